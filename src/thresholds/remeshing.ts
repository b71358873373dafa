import { degrees } from './degrees.js';

export const REFINE = {
  /** Away from a refinement the spacing grows by this much for each unit of distance. */
  grading: 0.15,
  /** Boundary edges shorter than this are collapsed. It is under half of `longestBoundaryEdge`, so that no split is undone. */
  shortestBoundaryEdge: 0.45,
  longestBoundaryEdge: 1.35,
  /** Inner edges have a wider range, since a Delaunay flip mends most of them. */
  shortestInnerEdge: 0.6,
  longestInnerEdge: 1.75,
  /** A surface particle must come this near to one that cannot move to merge with it, as the volume between them is lost. */
  shortestEdgeToFixed: 0.2,
  /** Particles this near are merged whatever they are. It is under `WALL.deepestCut`, so that no anchor is undone. */
  coincident: 0.03,
  /** An inner particle this near to the boundary is removed before it can pass through. */
  shallowestParticle: 0.3,
  /** The furthest that a surface particle is moved to keep the volume in a merge, or to take in a droplet, in one pass. */
  largestSwell: 0.25,
  /** Two passes leave nothing of the second-order term. */
  swellPasses: 2,
  /** Particles that gain less volume than this for each spacing that they move, as on a curved wall, stay put. */
  leastSwellRate: 0.1,
  /** In space they move in proportion to what they gain, up to this. */
  fullSwellRate: 0.5,
  /** Less than this is not worth a pass. The volume correction picks it up. */
  negligibleVolume: 1e-7,
  /** A surface that turns by more than this along one edge is not resolved, and is split on the chord. */
  smoothTurn: degrees(30),
  /** Mass that changes hands takes all its momentum along where neighbours part by this much in a step. */
  roughStrain: 0.15,
} as const;

export const ALPHA = {
  /** A sheet in flight tears into droplets where a triangle across it is thinner than this. */
  thinnestSheet: 0.15,
  /** A film on a wall may be far thinner, as it is along a shore. */
  thinnestFilm: 0.025,
  /** Three particles that span less area than this are in line. A particle with so little mass would be flung away. */
  flatArea: 1e-4,
  /** Surfaces are joined if they will meet within this many steps like the last, since the next may be longer. */
  horizon: 1.5,
  /** An empty triangle can join two surfaces only if its edges are shorter than this. */
  join: 3,
  /** A particle meets an edge if it arrives no further than this share of its length beyond its ends. */
  joinMargin: 0.15,
  /** In space, two surfaces face each other if the cosine between their normals is under this. */
  opposed: -0.3,
  /** There the thickness is told from the particles' volumes, which are about this share of it in a sheet. */
  volumeOfThickness: 0.3,
  /** And a particle with less volume than this would be flung away. */
  leastVolume: 5e-4,
  /** A cell with less volume than this is peeled off a wall, or smoothed out of the boundary, in up to this many rounds. */
  sliverVolume: 0.02,
  smoothingRounds: 3,
} as const;

/** What differs in space, where a particle has twice as many neighbours and they are further off. */
export const SPATIAL = {
  shortestBoundaryEdge: 0.5,
  longestBoundaryEdge: 1.6,
  shortestInnerEdge: 0.65,
  longestInnerEdge: 2,
  /** A new particle needs this much room from others, so that no merge undoes it, */
  roomOnBoundary: 0.6,
  roomInside: 0.8,
  /** and this much under the boundary. */
  roomUnderBoundary: 0.45,
  /** Fluid is not pressed into a wedge between two walls that is narrower than this. */
  narrowestGap: 0.25,
  /** Jutting edges are looked at this often, to find where they need an anchor. */
  stationStep: 0.5,
  /** This far off a wall, or a corner, a point is clear of it. */
  lift: 1e-3,
  /** A rim that is thinner than this has one row of anchors. */
  thinRim: 0.25,
  /** Corners that are nearer than this share a particle. The cells between them would be too flat to keep. */
  sameCorner: 2e-3,
  /** A particle on a wall that comes this near to an edge between two anchors is removed, or it would take that edge's place. */
  nearestToEdge: 0.3,
  /** A face that is wrapped looks this far from its middle for a particle, and tries this many before it is left as a bump. */
  wrapReach: 2.2,
  wrapAttempts: 8,
  /** A hole is opened and wrapped again this many times. */
  wrapRounds: 4,
  /** A face that finds no particle is joined to a face that it all but lies against, by a cell that may be inside out by this volume. */
  foldedVolume: 5e-3,
  /** The cells of a fan that fills a hole may be inside out by this volume in all. */
  fanOverlap: 0.15,
  /** Less volume than this stays with its pool when a particle is torn off. */
  leastDroplet: 0.01,
  /** A cell with less than this share of the least volume of its particles is a sliver, and counts for less in the stabilisation. */
  sliver: 0.03,
} as const;

export const DROPLET = {
  /** A pool smaller than this is less than one well-shaped triangle, and becomes a droplet. */
  condense: 0.35,
  /** A droplet that has grown to this gets a mesh again. Twice `condense`, so that neither undoes the other. */
  expand: 0.7,
  /** A small pool whose volume changes by this share in a move has burst, and becomes a droplet too. */
  burst: 0.3,
  /** It stays a droplet while walls leave room for less than this share of its triangle. */
  leastRoom: 0.25,
} as const;

export const CORRECTION = {
  /** The furthest that the surface is offset in one pass. */
  largestOffset: 0.1,
  /** Next to triangles flatter than this the offset is scaled down, so that none inverts. */
  fullHeight: 0.5,
  /** The offset is repeated until this share of a pool's volume is left to give back, */
  tolerance: 1e-7,
  /** or this many times. */
  passes: 3,
  /** A pool that elastic walls seal gets this share of its debt back in a step. All at once would shake its pressure. */
  sealedShare: 0.3,
  /** A pool smaller than this hands on what it cannot take back, if that is over */
  smallPool: 10,
  /** this much. */
  smallDebt: 1e-3,
} as const;
