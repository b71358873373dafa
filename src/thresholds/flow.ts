export const FLOW = {
  /** The sub-grid viscosity is (this × h)² × |vorticity|. It vanishes in waves and other irrotational flow. */
  mixingLength: 0.4,
  /** It acts in full where this share of the velocity's gradient varies from cell to cell, and fades as the fourth power of less. */
  brokenGradient: 0.15,
  /** An explicit viscous term is capped where ν Δt |∇N|² reaches this, well inside its stability limit. */
  explicitViscosityCap: 0.05,
  /** The strain that varies from cell to cell has a viscosity of this × (mixing length)² × |∇v|, which damps it before the flow can build it up. */
  noiseViscosity: 4,
  /** Or this, at the free surface, whose ripples are quicker than the flow under them. */
  surfaceNoiseViscosity: 40,
  /** Its cap, in the same terms. The two together stay under the limit of 1/6. */
  noiseViscosityCap: 0.1,
  /** Splits and merges interpolate linearly where a linear velocity misses this share of its variance round a particle. */
  roughFit: 0.2,
  /** They do so too where its neighbours span under this share of the squared area or volume that they would all round it. */
  flatFit: 0.05,
  /** The unresolved flow round a sharp edge is forgotten as the particles there travel this far past it. */
  subscaleTravel: 0.5,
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
