import { degrees } from './degrees.js';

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
  /** The lens between such chords and the wall takes at most this share of a particle's volume, as it may in a film. */
  largestLens: 0.5,
  /** A boundary edge lies on a wall if the way along the wall is at most this many times its length, */
  detourRatio: 1.5,
  /** plus this much, which takes it round the tip of a thin plate. */
  detourSlack: 0.15,
  /** In space, a face lies on a wall only if it is turned less than this from facing it. */
  facing: degrees(60),
  /** A particle that would end less deep than this in a wall is stopped there without solving again. */
  toleratedOvershoot: 0.01,
  /** A particle begins to land this far ahead of the contact line, so that the loads of two in a row overlap. */
  landingReach: 2,
  /** K in the pressure that slows it. With half of this, it still has speed when it lands. */
  landingLoss: 2,
  /** γ. A plate whose last particles have peeled off acts as if it were about this much narrower at each edge. */
  liftingLayer: 0.3,
  /** A contact line peels back once a particle pulls with this share of a particle's weight. */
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
  /** In space they may lie this many times further, as on a map. The skin and the round-off then grow in proportion. */
  coarsestGrain: 100,
  /** Outlines reach this far behind the axis, so that they cross it cleanly. */
  behindAxis: 1e-4,
} as const;
