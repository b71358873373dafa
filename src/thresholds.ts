// Every number that steers the method, with its reason. None depends on a scenario.
// Lengths are in local particle spacings h, areas in h², angles in radians.

const degrees = (angle: number): number => (angle * Math.PI) / 180;

export const WALL = {
  /** Particles stay this far off a wall, so that even one of no thickness has two distinct sides. */
  skin: 1e-6,
  /** Distances under this are round-off. It is well below the skin. */
  roundOff: 1e-8,
  /** A hollow sharper than this stops a sliding particle; a 45° chamfer does not. */
  hollowCorner: degrees(50),
  /** A jutting corner sharper than this is an edge, at which the flow may separate. */
  juttingCorner: degrees(25),
  /** The mesh's boundary may cut a wall this deep, as any chord of a curve does, before a particle is anchored there. */
  deepestCut: 0.06,
  /** A boundary edge lies on a wall if the way along the wall is at most this many times its length, */
  detourRatio: 1.5,
  /** plus this much, which takes it round the tip of a thin plate. */
  detourSlack: 0.15,
  /** In space, a face lies on a wall only if it is turned less than this from facing it. */
  facing: degrees(60),
  /** A particle that would end less deep than this in a wall is stopped there without solving again. */
  toleratedOvershoot: 0.01,
  /** A wall lets go of a particle once it pulls with this share of a particle's weight. */
  release: 0.01,
  /** An anchored particle lets go when its velocity is within this angle of the wall's normal. */
  liftOff: degrees(45),
  /** A corner between two bodies that move apart takes its particle along, this far out of its way in a step. */
  cornerReach: 1,
  /** The sine of the narrowest such corner that the solve follows. In a narrower one the particle would race. */
  narrowestCorner: 0.25,
  /** The facets of an elastic body overlap by this share of a path that meets them. */
  chink: 0.15,
  /** Fluid is not pressed into a gap between two bodies that is narrower than this. */
  narrowestGap: 0.1,
  /** Coordinates stay within this many spacings of the origin, where their round-off is still far below the skin. */
  furthest: 1e6,
  /** Outlines reach this far behind the axis, so that they cross it cleanly. */
  behindAxis: 1e-4,
} as const;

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
  /** To stay within that, its period may have as few steps as this. With fewer it is lost whatever is paid. */
  fewestRingingSteps: 10,
} as const;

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
  /** A particle on a wall that comes this near to an edge between two anchors is removed, or it would take that edge's place. */
  nearestToEdge: 0.3,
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

export const FLOW = {
  /** The sub-grid viscosity is (this × h)² × |vorticity|. It vanishes in waves and other irrotational flow. */
  mixingLength: 0.4,
  /** An explicit viscous term is capped where ν Δt |∇N|² reaches this, well inside its stability limit. */
  explicitViscosityCap: 0.05,
  /** The strain that varies from cell to cell has a viscosity of this × h × speed, which damps it within a few steps. */
  noiseViscosity: 0.04,
  /** Its cap, in the same terms. The two together stay under the limit of 1/6. */
  noiseViscosityCap: 0.1,
  /** Viscosity is implicit once ν Δt / h² passes this, before the cap can touch a well-shaped triangle. */
  implicitViscosity: 0.012,
  /**
   * K in the pressure K ρ Q² / V of a closing pocket. The water that rushes in has an inertia of about ρ,
   * so from K = 1/2 up it comes to rest with a bounded pressure. Twice that gives peaks like those measured in sloshing.
   */
  pocketLoss: 1,
  /** A pocket that would slow the particles round it by less than this share in a step is left alone. */
  weakestCushion: 1e-2,
  /** A small trapped pool bursts at this strain, which in water is 22 MPa. */
  burstingStrain: 0.01,
  /** A fluid whose sound is slower than this, in m/s, is softer than any pure liquid, so its sound is resolved. */
  slowSound: 500,
} as const;

export const SOLVER = {
  /** The error left in the pressure, as a share of the pressure, in the energy norm. */
  pressureTolerance: 2e-3,
  /** The error left in the velocity, as a share of the velocity, so that slow flow under a large pressure is right too. */
  velocityTolerance: 5e-4,
  /** Errors under this share of the pressure are round-off. */
  roundOff: 1e-11,
  /** The first pass only finds the contacts and the second-order term, so its tolerance is this many times looser. */
  firstPassSlack: 10,
  /** Conjugate-gradient iterations in one pass, beyond which the step is rejected. */
  iterations: 400,
  /** Passes over the contacts in one step. Particles that still meet a wall after these are stopped by it. */
  passes: 6,
  /** Another pass follows while the second-order term misses this much of a particle's volume, as it may in a thin jet. */
  missedVolume: 0.05,
  /** The preconditioner is factored again when a particle with less volume than this gains or loses a contact. */
  refactorBelow: 0.05,
  /** The compliance left in the incompressible first solve, as a share of the Laplacian, to fix the level in a sealed tank. */
  sealedCompliance: 1e-12,
} as const;

export const STEP = {
  /** Spacings that a body, or the bulk of the particles, may travel in a step. */
  courant: 0.9,
  /** This share of them may be faster, by up to this factor, so that one thin jet does not set everyone's step. */
  jetShare: 0.1,
  jetSpeed: 2,
  /** The factor grows from 1 as the root of the particles over this. Among few, a jet holds much of the volume, and steps are cheap. */
  fewestForJets: 1000,
  /** A step lasts this share of √(h / g), which gives the shortest gravity wave about six in its period. Leapfrog needs π. */
  wave: 0.55,
  /** A viscous layer of depth H relaxes at a rate of at most 0.16 g H / ν; a step lasts this share of ν / (g H). */
  creep: 1,
  /** A step is shortened to keep viscosity explicit if that takes at most this many times the steps. A factor would cost more. */
  dearestExplicit: 3,
  /** Or more, among many particles: n times this many make a factor cost √n steps in the plane, and n in space. */
  cheaplyFactored: 1000,
  /** Steps in the longest period of resolved sound. This many keep that period within 0.5 %. */
  stepsPerAcousticPeriod: 80,
  /** Steps in the period of a prescribed motion, or of a body on its springs. This many keep it within 0.1 %. */
  stepsPerBodyPeriod: 40,
  /** With no fluid to pay for, a structure's vibration is worth this many times more steps. */
  dryRefinement: 8,
  /** This share of a step is an instant, in which only an impulse has any effect. */
  instant: 1e-4,
  /** A step is at most this many times the last, since leapfrog is accurate only while steps change slowly. */
  growth: 1.2,
  /** A step is rejected if it turns a triangle inside out by more than this area, */
  invertedArea: 0.1,
  /** or moves a particle further than this, which is half as far again as a jet may be set to go, */
  furthestMove: 2.7,
  /** or if it creates this share of the flow's energy. */
  energyGain: 2e-4,
  /** The work of moving walls is known to within this share of it. */
  workError: 0.05,
  /** A rejected step is repeated at this share of its length, */
  retreat: 0.5,
  /** up to this many times. */
  retries: 12,
  /** Energy that is still created after this many is not the step's doing, and is let through and counted. */
  energyRetries: 4,
  /** A run whose step falls under this share of its longest so far is getting nowhere, and fails. */
  stalled: 1e-7,
  /** Times that differ by this share of a step are the same. */
  timeRoundOff: 1e-6,
} as const;

export const PROBE = {
  /** A probe this near to a wetted wall reads the wall's value, since the mesh follows a curve by its chords. */
  wallReach: 0.25,
  /** One this near is taken to be on it, which saves searching the cells. */
  onWall: 1e-5,
  /** No face of the mesh is longer than this. */
  longestFace: 6,
  /** A probe this near to the mesh is on it. */
  margin: 1e-3,
  /** Points across a sensor's face at which its pressure is averaged. */
  sensorPoints: 7,
} as const;
