import { degrees } from './degrees.js';

export const AUDIT = {
  /** A run is not to be trusted if its energy climbs by this share of what it had to spend, */
  energy: 0.1,
  /** and by more than lifts this share of a particle through the fluid's depth, as one remeshing at an edge may, */
  remeshingNoise: 0.1,
  /** and the free bodies this far, as mending their overlaps may. */
  contactNoise: 1e-3,
  /** What has been gained or corrected fades over this many steps, so that errors which do no harm do not add up with time. */
  memory: 500,
  /** Nor is it if the volume correction must give back this share of the volume within that memory, */
  correction: 0.05,
  /** if this share of the whole is unaccounted for, */
  volume: 0.02,
  /** if fluid that is drawn at rest moves at this share of √(g h), */
  stirring: 0.01,
  /** if this share has got out of a closed container, */
  leak: 1e-4,
  /** if this share of one fluid has turned into another, */
  conversion: 0.05,
  /** or if the surface under a pocket of air has moved this far into it, or out. */
  flooding: 1.5,
  /** When a pool with this share of the fluid joins another, the mesh is searched for a way through a wall. */
  largePool: 0.02,
  /** Air stays under a roof only while its surface is within this angle of level. */
  level: degrees(30),
  /** A free face this near to the top of its pool is level with it. The drawing is asked this far in front of a lower one. */
  flat: 1e-4,
  beyondFace: 0.05,
  /** Fewer particles' volumes than this are no measure of a fluid. */
  fewestParticles: 4,
  /** Fluids and pockets are surveyed once in this many steps. They change slowly, and a survey is dear. */
  surveyEvery: 5,
  /** Fluid that has got out stays out, so it is looked for once in this many, and at the end. */
  searchEvery: 25,
} as const;
