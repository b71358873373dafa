import { degrees } from './degrees.js';

export const ELASTIC = {
  /** By default a solid has this many quadratic elements across its mean thickness, */
  elementsAcross: 2,
  /** and between these many round its outline: enough for its curves, and few enough that a thin plate stays cheap. */
  elementsAround: [48, 400],
  /** In a fluid they need be no smaller than this many of its spacings, as long as this many go round. */
  leastUseful: 0.7,
  fewestAround: 20,
  /** But above this Poisson's ratio, one element across a plate is a few per cent too stiff. */
  rubbery: 0.42,
  /** A membrane's elements are this many fluid spacings long by default, so that each is sure to be pressed on, */
  membraneSpacing: 1.4,
  /** unless that leaves it fewer than this. */
  fewestMembraneElements: 16,
  /** The end of a clamp gets no node of its own nearer than this many elements to a corner. */
  shortestPiece: 0.3,
  /** In space a solid is coarsened to about this many nodes by default, since its matrix is factored at every step. */
  usualNodes: 1000,
  /** In a fluid its elements need be no shorter than a membrane's, as long as this many go along it, */
  fewestAlong: 6,
  /** and this many round the section of an extrusion. */
  fewestAroundInSpace: 8,
  /** Along an extrusion, or along its clamps, they are this many times longer. */
  elongation: 2,
  /** In any other shape they are at most this many times its mean thickness, since Delaunay's mesh would lose its surface. */
  longestOverThickness: 1.5,
  /** The factor of a larger mesh would not fit in memory. */
  mostElementsInSpace: 30_000,
  /** By default a membrane in space has between these many triangles: enough for its curves, and few enough to factor. */
  membraneTriangles: [320, 2000],
  /** A mesh that misses this share of its shape's volume, or of a membrane's area, is refused. */
  lostVolume: 0.1,
  /** No triangle of a new surface is turned further than this from the drawn one. */
  steepestChord: degrees(45),
  /** Its edges are halved at most this many times, which is far more than the limit on elements allows. */
  mostHalvings: 20,
  /** A tetrahedron with less than this share of a regular one's volume is a sliver. Its corners are shaken, */
  sliver: 0.15,
  /** by this share of an element, */
  shake: 0.15,
  /** up to this many times. */
  shakes: 40,
  /** A curved tetrahedron is made straight if any part of it has less than this share of its straight volume. */
  leastCurvedVolume: 0.3,
  /** λ acts at each point up to this many times μ (ν = 0.49), and beyond that on the element's mean. More would lock. */
  pointwiseBulk: 50,
  /** Under this share of its volume an element stiffens steeply. */
  crushed: 0.3,
  /** An element may turn or strain this much in a step, since its stress is linearised. */
  strainInStep: 0.15,
  /** A membrane gets less: the volume that it encloses errs by the square of the turn. */
  membraneStrainInStep: 0.075,
  /** A step that comes out at more than this is rejected. So no element can be turned inside out. */
  mostStrain: 0.3,
  /** The stress is linearised again until the strain that this misses has under this share of the body's energy. */
  missedEnergy: 1e-3,
  /** The memory of how long the steps usually are fades by this factor at each. */
  stepMemory: 0.95,
  /** A solid's lowest vibration is followed if that takes at most this many times the steps that the flow needs. */
  dearestRinging: 8,
  /** It is followed if that leaves this many steps in its period. With fewer it is lost whatever is paid. */
  fewestRingingSteps: 10,
  /** It then gets at least this many, which keep its frequency within 2 %, and lose under 1 % in a cycle. */
  coarsestRinging: 16,
  /** The mass that the fluid adds to it is found again after this many steps, since that costs an iteration of the solve. */
  movesBetweenWeighings: 4,
} as const;
