export const TERRAIN = {
  /** Its triangles follow its heights to within this, */
  tolerance: 0.02,
  /** unless that takes more than this many. Every snapshot holds them. */
  mostTriangles: 100_000,
  /** Heights that lie closer than this are averaged. What they show between them, the flow cannot feel. */
  finestCell: 0.25,
  /** Where they are closer than the spacing, the ground is rounded to at least this radius. */
  leastRadius: 1.2,
  /** A surface is rough if short, sharp edges line this share of it, a spacing wide. */
  roughShare: 0.01,
  /** A surface is read on a grid of at most about this many nodes. */
  mostNodes: 2e6,
  /** Of Gauss and Seidel's method: to round the ground off, and on each level of the grid to fill the cells that have no data. */
  sweeps: 30,
  /** Its base is twice this far under its lowest point. */
  underside: 1,
} as const;
