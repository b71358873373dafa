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
