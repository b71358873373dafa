import { degrees } from './degrees.js';

export const SEED = {
  /** Lattice points nearer than this to the outline would make flat triangles. */
  clearance: 0.55,
  /** A corner of the fluid's outline that turns by more than this always gets a particle. */
  sharpCorner: degrees(20),
  /** A gentler corner gets one if it turns by this much and has room. Less is a sampled curve. */
  gentleCorner: degrees(3),
  /** Curves are sampled this finely, which leaves their error far below the mesh's own. */
  curveStep: 0.125,
  /** A fluid that starts thinner than this, on average, is refused: it would be a single row of flat triangles. */
  thinnestFluid: 0.4,
  /** Where the spacing is graded, one lattice is at most this many times finer than the next. */
  bandRatio: 1.6,
  /** Rounds of smoothing that blend the lattice into the outline. */
  smoothingRounds: 6,
  /** In space each round costs far more, and the lattice may come nearer to the boundary. */
  smoothingRoundsInSpace: 2,
  clearanceInSpace: 0.5,
  /** Edges are then split and merged until none is left to do, or for this many rounds in all. */
  mostRounds: 8,
  /** The room that a particle needs along a crease, and on a face. */
  roomInCrease: 0.93,
  roomOnFace: 0.6,
  /** One that is this near to a wall is put on it, since two drawings of a curved surface differ. */
  snap: 0.05,
  /** Lattice points are moved by this share of a cube. */
  disorder: 1e-3,
} as const;
