/** Between bodies. Lengths are in the finest spacing. */
export const CONTACT = {
  /** Coulomb's coefficient where neither body has one: about that of wood on wood, or of dry steel. */
  friction: 0.5,
  /** Bodies that overlap by less than this only touch, and a corner this near to the end of a facet is on it. */
  slop: 2e-3,
  /** A corner that is further than this behind a facet is not taken to have passed through it. */
  deepestOverlap: 0.01,
  /** The share of a deeper overlap, which only a jam can cause, that is undone in a step. */
  recovery: 0.2,
  /** Rigid bodies that a driven one has pushed this far into each other, and pushes further, are jammed. */
  jam: 0.03,
  /** A corner counts against a facet unless the sine of the angle at which one of its sides dips into it passes this. */
  lean: 0.5,
  /** Facets that turn by less than this are one flat face. */
  flat: 1e-4,
  /** Edges that are more nearly parallel than this sine have no steady normal, and touch at their ends. */
  parallel: 0.02,
  /** A ball or a rim stands out from its facets by less than this share of the body's size. */
  bulge: 1e-3,
  /** A gap narrower than this many local spacings is a seam, into which water seeps. */
  seam: 0.5,
  /** Gaps are closed to within this. */
  roundOff: 1e-9,
  /** Rounds of finding contacts and solving for their forces, in one pass. A pile passes a blow on by one body a round. */
  rounds: 50,
  /** Rounds that find no new contact, and only follow the bodies' curved paths more closely. */
  idleRounds: 4,
  /** Gauss-Seidel sweeps stop when no rate changes by this share of the largest, */
  tolerance: 1e-10,
  /** or after this many. */
  sweeps: 400,
  /** After this many sweeps, the rates that look held are solved for directly. */
  sweepsBetweenSolves: 8,
  /** Friction within this share of its limit has reached it. */
  slipping: 1e-9,
  /** A contact that gives less than this share as much one way as in all is locked that way. */
  leastMobility: 1e-12,
} as const;
