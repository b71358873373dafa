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
  /** A step that the scenario holds under this share of what the flow allows spreads the impulses of remeshing. */
  shortStep: 0.5,
  /** That may misplace this share of a particle's volume. Any more is taken out at once. */
  largestBacklog: 0.2,
  /** The preconditioner is factored again when a particle with less volume than this gains or loses a contact. */
  refactorBelow: 0.05,
  /** The compliance left in the incompressible first solve, as a share of the Laplacian, to fix the level in a sealed tank. */
  sealedCompliance: 1e-12,
} as const;
