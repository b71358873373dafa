/** Bounds on the work of mending, so that a tangle is refused at once and does not hang. */
export const MOST = {
  pieces: 5000,
  /** Triangles at one edge. */
  atEdge: 100,
  /** Loose edges whose boxes hold a loose corner, on average. */
  nearCorner: 200,
  /** Pairs of triangles whose boxes overlap, pairs that cut, and cuts in one triangle. */
  neighbours: 1e8,
  cuts: 100_000,
  cutsInOne: 5000,
};

/** Says which of those was passed. */
export class TooTangled extends Error {}
