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
  /** After this many of them, it takes up every contact that is in touch, which passes the blow right through. */
  hastyRounds: 3,
  /** They have run away if they take the bodies this many times further than the first did, and further than a step may. */
  runaway: 4,
  /** Rounds that find no new contact, and only follow the bodies' curved paths more closely. */
  idleRounds: 4,
  /** Coulomb's law is solved until no contact misses it by more than this in a step, */
  tolerance: 1e-11,
  /** or by more than this, which is a twentieth of the slop, */
  enough: 1e-4,
  /** if this many more iterations have done no better. */
  patience: 70,
  /** More contacts than this are a pile. It has less patience, and its gaps are closed only as well as that allows. */
  few: 60,
  patienceInPile: 8,
  /** Only a jam takes this many. */
  iterations: 300,
  /** The limits of friction follow the normal forces ever more slowly after this many, and not at all after this. */
  dampedAfter: 20,
  frozenAfter: 60,
  /** A contact's spring is this many times its mass while its state is in doubt, which suits piles some ten deep, */
  stiffness: 4,
  /** and at most this many times more or less. Stiffer ones would lose the bodies' inertia in round-off. */
  stiffest: 1e7,
  /** It is in doubt unless its force or its rate is this many times the error. */
  doubt: 10,
  /** The springs are fitted, and the matrix factored, when the error has changed by this factor, or after this many iterations. */
  refit: 10,
  springLife: 15,
  /** A contact that gives less than this share as much one way as in all is locked that way. */
  leastMobility: 1e-12,
} as const;
