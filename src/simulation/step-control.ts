// How long a step may be, and whether one that has been solved may be taken.

import type { Mover } from '../bodies/mover.js';
import type { Walls } from '../bodies/walls.js';
import type { Flow } from '../fluid/flow.js';
import { soundSpeed } from '../fluid/material.js';
import { squaredLength } from '../geometry/space.js';
import { grown } from '../linalg/buffers.js';
import type { Domain } from '../mesh/domain.js';
import { ON_SURFACE } from '../mesh/mesh.js';
import { ELASTIC, STEP } from '../thresholds.js';

export const OBJECTIONS = [
  'did not converge',
  'moved too far',
  'strained a body too far',
  'inverted an element',
  'created energy',
] as const;
export type Objection = (typeof OBJECTIONS)[number];

/** The longest step, at most `limit`, that divides `interval` evenly. */
export function evenStep(interval: number, limit: number): number {
  return interval / Math.max(1, Math.ceil(interval / limit - STEP.timeRoundOff));
}

export class StepControl {
  private moved = new Float64Array(0);
  private readonly g: number;

  constructor(
    private readonly domain: Domain,
    private readonly flow: Flow,
    private readonly walls: Walls,
  ) {
    domain.particles.arena.adopt(this);
    this.g = Math.hypot(...flow.gravity);
  }

  /** The longest step that the flow and the bodies allow. */
  longestStep(): number {
    const { particles, mesh, sizes } = this.domain;
    const { velocity: v, size, count, dimension: d } = particles;
    const { materials } = this.flow.properties;
    const { g } = this;
    let onSurface = sizes.coarsest;
    let squaredRate = 0;
    for (let i = 0; i < count; i++) {
      if (mesh.role[i] & ON_SURFACE) onSurface = Math.min(onSurface, size[i]);
      squaredRate = Math.max(squaredRate, squaredLength(v, i, d) / size[i] ** 2);
    }
    const rate = Math.max(Math.sqrt(squaredRate), this.bodyRate('before')) / STEP.courant;

    const extent = this.extent();
    const ν = Math.min(...materials.map(({ viscosity, density }) => viscosity / density));
    const creep = count > 0 && ν > 0 ? (STEP.creep * ν) / (g * extent.alongGravity) : 0;
    const wave = STEP.wave * Math.sqrt(onSurface / g) + creep;
    const flowStep = 1 / Math.hypot(rate, 1 / wave);
    const step = Math.min(
      flowStep,
      ...this.walls.moving.map((mover) => mover.longestStep(count > 0 ? flowStep : flowStep / STEP.dryRefinement)),
    );
    if (!this.flow.resolvesSound || count === 0) return step;
    const acousticPeriod = (4 * extent.longest) / Math.min(...materials.map(soundSpeed));
    return Math.min(step, acousticPeriod / STEP.stepsPerAcousticPeriod);
  }

  /** Why the step that was just solved should not be taken, if there is a reason. */
  objection(): Objection | undefined {
    if (!(this.furthestMove() <= STEP.furthestMove)) return 'moved too far';
    const strains = this.walls.moving.map((mover) => this.flow.step.dt * mover.deformationRate(mover.velocity));
    if (strains.some((strain) => strain > ELASTIC.mostStrain)) return 'strained a body too far';
    if (this.invertsElement()) return 'inverted an element';
    return this.createsEnergy() || this.flow.collisions.overrun ? 'created energy' : undefined;
  }

  /** The most spacings that a body in the scene covers in a second, by the finest spacing that the fluid has. */
  private bodyRate(velocity: 'before' | 'velocity'): number {
    const { particles, sizes, scene } = this.domain;
    const inScene = ({ centre, radius }: Mover): boolean =>
      scene.min.every((low, axis) => centre[axis] + radius >= low && centre[axis] - radius <= scene.max[axis]);
    // A body whose solve has failed is nowhere, and counts.
    const speeds = this.walls.moving
      .filter((mover) => inScene(mover) || Number.isNaN(mover.topSpeed(mover[velocity])))
      .map((mover) => mover.topSpeed(mover[velocity]));
    if (speeds.length === 0) return 0;
    let finest = sizes.coarsest;
    for (let i = 0; i < particles.count; i++) finest = Math.min(finest, particles.size[i]);
    return Math.max(...speeds) / finest;
  }

  private extent(): { alongGravity: number; longest: number } {
    const { position: x, count, dimension } = this.domain.particles;
    let alongGravity = 0;
    let longest = 0;
    for (let axis = 0; axis < dimension; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let k = axis; k < dimension * count; k += dimension) {
        if (x[k] < low) low = x[k];
        if (x[k] > high) high = x[k];
      }
      longest = Math.max(longest, high - low);
      alongGravity += (high - low) * (this.g > 0 ? Math.abs(this.flow.gravity[axis]) / this.g : 1);
    }
    return { alongGravity, longest };
  }

  /** In spacings. Also leaves the positions after the move in `moved`. */
  private furthestMove(): number {
    const { position: x, size, count, dimension: d } = this.domain.particles;
    const { velocity: v, step } = this.flow;
    this.moved = grown(this.moved, d * count);
    let squaredRate = 0;
    for (let i = 0; i < count; i++) {
      for (let k = d * i; k < d * (i + 1); k++) this.moved[k] = x[k] + step.dt * v[k];
      squaredRate = Math.max(squaredRate, squaredLength(v, i, d) / size[i] ** 2);
    }
    return step.dt * Math.max(Math.sqrt(squaredRate), this.bodyRate('velocity'));
  }

  private invertsElement(): boolean {
    const { particles, mesh } = this.domain;
    const { position, size, dimension, arena } = particles;
    const { cells, corners, cellCount } = mesh;
    const next = (from: number): number =>
      arena.kernels.nextInverted(from, cellCount, dimension, position, this.moved, size, cells, STEP.invertedArea);
    for (let cell = next(0); cell < cellCount; cell = next(cell + 1)) {
      // A particle that slides into a corner is stopped there, and merged.
      if (!cells.subarray(corners * cell, corners * (cell + 1)).some((i) => particles.isInCorner(i))) return true;
    }
    return false;
  }

  /** Whether the kinetic energy grows by more than gravity, the walls and the fluid's springiness can give. */
  private createsEnergy(): boolean {
    const { velocity: old, compression, size, count, dimension: d } = this.domain.particles;
    const { volume } = this.domain.mesh;
    const { velocity: v, step, gravity, properties } = this.flow;
    let gain = 0;
    let scale = 0;
    let elastic = 0;
    for (let i = 0; i < count; i++) {
      const mass = properties.density[i] * volume[i];
      for (let axis = 0, k = d * i; axis < d; axis++, k++) {
        const mean = (v[k] + old[k]) / 2;
        gain += mass * mean * (v[k] - old[k] - step.kick * gravity[axis]);
        scale += (mass * mean * mean) / 2;
      }
      scale += mass * this.g * size[i];
      elastic += (volume[i] * properties.bulkModulus[i] * compression[i] ** 2) / 2;
    }
    for (const { load, before, velocity } of this.walls.moving) {
      for (let item = 0; item < load.length; item++) {
        const work = (step.kick * load[item] * (before[item] + velocity[item])) / 2;
        gain += work - STEP.workError * Math.abs(work);
      }
    }
    return gain > STEP.energyGain * scale + elastic;
  }
}
