// How long a step may be, and whether one that has been solved may be taken.

import type { Mover } from '../bodies/mover.js';
import type { Walls } from '../bodies/walls.js';
import type { Flow } from '../fluid/flow.js';
import { soundSpeed } from '../fluid/material.js';
import { grown } from '../linalg/buffers.js';
import { MOST_PARTS } from '../linalg/division.js';
import type { Domain } from '../mesh/domain.js';
import { ELASTIC, FLOW, STEP } from '../thresholds.js';
import type { VaryingGravity } from './model.js';

export const OBJECTIONS = [
  'did not converge',
  'moved too far',
  'strained a body too far',
  'inverted an element',
  'created energy',
] as const;
export type Objection = (typeof OBJECTIONS)[number];

/** The rates of the fastest particles are told apart this finely. */
const RATE_BINS = 64;

/** The longest step, at most `limit`, that divides `interval` evenly. */
export function evenStep(interval: number, limit: number): number {
  return interval / Math.max(1, Math.ceil(interval / limit - STEP.timeRoundOff));
}

/** How many steps with explicit viscosity cost as much as one in which it is factored. */
export function dearestExplicit(particles: number, dimension: number): number {
  return Math.max(STEP.dearestExplicit, (particles / STEP.cheaplyFactored) ** ((dimension - 1) / 2));
}

export class StepControl {
  private moved = new Float64Array(0);
  private readonly g: number;

  constructor(
    private readonly domain: Domain,
    private readonly flow: Flow,
    private readonly walls: Walls,
    private readonly varying: VaryingGravity | undefined,
  ) {
    domain.particles.arena.adopt(this);
    this.g = varying?.strongest ?? Math.hypot(...flow.gravity);
  }

  /** The longest step that the flow and the bodies allow. */
  longestStep(time: number): number {
    const { particles, mesh, sizes } = this.domain;
    const { velocity: v, size, count } = particles;
    const { materials } = this.flow.properties;
    const { g } = this;
    let onSurface = sizes.coarsest;
    for (const i of mesh.surface) onSurface = Math.min(onSurface, size[i]);
    const rate = Math.max(this.bulkRate(this.topRate(v)), this.bodyRate('before')) / STEP.courant;

    const extent = this.extent();
    const ν = Math.min(...materials.map(({ viscosity, density }) => viscosity / density));
    const creep = count > 0 && ν > 0 ? (STEP.creep * ν) / (g * extent.alongGravity) : 0;
    const wave = STEP.wave * Math.sqrt(onSurface / g) + creep;
    const inviscid = 1 / Math.hypot(rate, 1 / wave);
    const explicit =
      (FLOW.implicitViscosity * sizes.finest ** 2) /
      (STEP.growth * Math.max(...materials.map(({ viscosity, density }) => viscosity / density)));
    const affordable = count > 0 && explicit * dearestExplicit(count, particles.dimension) > inviscid;
    const flowStep = affordable ? Math.min(inviscid, explicit) : inviscid;
    const step = Math.min(
      this.varying?.longestStep(time, flowStep) ?? flowStep,
      ...this.walls.moving.map((mover) =>
        mover.longestStep(count > 0 ? flowStep : flowStep / STEP.dryRefinement, time),
      ),
    );
    if (!this.flow.resolvesSound || count === 0) return step;
    const acousticPeriod = (4 * extent.longest) / Math.min(...materials.map(soundSpeed));
    return Math.min(step, acousticPeriod / STEP.stepsPerAcousticPeriod);
  }

  /** Why the step that was just solved should not be taken, if there is a reason. */
  objection(): Objection | undefined {
    const { velocity, step } = this.flow;
    const furthest = step.dt * Math.max(this.topRate(velocity), this.bodyRate('velocity'));
    if (!(furthest <= STEP.furthestMove)) return 'moved too far';
    const strains = this.walls.moving.map((mover) => this.flow.step.dt * mover.deformationRate(mover.velocity));
    if (strains.some((strain) => strain > ELASTIC.mostStrain)) return 'strained a body too far';
    if (this.invertsElement(velocity, step.dt)) return 'inverted an element';
    return this.createsEnergy() || this.flow.collisions.overrun ? 'created energy' : undefined;
  }

  /** The spacings in a second that all but the jets keep under, where the fastest particle covers `top`. A jet counts as it stretches. */
  private bulkRate(top: number): number {
    const { velocity: v, size, count, dimension: d, arena } = this.domain.particles;
    const allowance = Math.min(STEP.jetSpeed, Math.sqrt(count / STEP.fewestForJets));
    if (allowance <= 1) return top;
    const least = top / allowance;
    const rows = arena.borrow((RATE_BINS + 1) * MOST_PARTS).fill(0, 0, (RATE_BINS + 1) * MOST_PARTS);
    arena.kernels.countRates(count, d, v, size, least, top, RATE_BINS, rows);
    const counts = new Int32Array(RATE_BINS + 1);
    for (let k = 0; k < counts.length * MOST_PARTS; k++) counts[k % counts.length] += rows[k];
    let bin = 0;
    for (let faster = counts[0]; bin < RATE_BINS && faster <= STEP.jetShare * count; faster += counts[bin]) bin++;
    return Math.max(top - ((top - least) * bin) / RATE_BINS, Math.min(top, this.stretchRate(v, least)));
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
    const { position: x, dimension } = this.domain.particles;
    const { faces, faceCount } = this.domain.mesh;
    let alongGravity = 0;
    let longest = 0;
    for (let axis = 0; axis < dimension; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let f = 0; f < faceCount; f++) {
        const k = dimension * faces[dimension * f] + axis;
        if (x[k] < low) low = x[k];
        if (x[k] > high) high = x[k];
      }
      longest = Math.max(longest, high - low);
      alongGravity += (high - low) * (this.g > 0 && !this.varying ? Math.abs(this.flow.gravity[axis]) / this.g : 1);
    }
    return { alongGravity, longest };
  }

  /** The most spacings in a second by which an edge grows, at the particles that cover more than `least`. */
  private stretchRate(v: Float64Array, least: number): number {
    const { position, count, dimension, size, arena } = this.domain.particles;
    const { start, column } = this.domain.mesh.pattern;
    arena.kernels.topStretch(count, dimension, position, v, size, least, start, column);
    return arena.team.most();
  }

  private topRate(v: Float64Array): number {
    const { count, dimension, size, arena } = this.domain.particles;
    arena.kernels.topRate(count, dimension, v, size);
    return arena.team.most();
  }

  private invertsElement(v: Float64Array, dt: number): boolean {
    const { particles, mesh } = this.domain;
    const { position, size, count, dimension, arena } = particles;
    const { cells, corners, cellCount } = mesh;
    this.moved = grown(this.moved, dimension * count);
    arena.kernels.combineVectors(dimension * count, this.moved, 1, position, dt, v);
    const inverted = arena.list(cellCount, (list) =>
      arena.kernels.findInverted(cellCount, dimension, position, this.moved, size, cells, STEP.invertedArea, list),
    );
    // A particle that slides into a corner is stopped there, and merged.
    return inverted.some(
      (cell) => !cells.subarray(corners * cell, corners * (cell + 1)).some((i) => particles.isInCorner(i)),
    );
  }

  /** Whether the kinetic energy grows by more than gravity, the walls and the fluid's springiness can give. */
  private createsEnergy(): boolean {
    const { velocity: before, compression, size, count, dimension, arena } = this.domain.particles;
    const { velocity: v, step, gravity, properties } = this.flow;
    const { density, bulkModulus } = properties;
    const [gx, gy, gz = 0] = gravity.map((g) => step.kick * g);
    // A longer chord of the same curved path is no gain, so a step that grows is judged by the velocity at the whole step.
    const share = Math.min(0.5, 1 - step.dt / (2 * step.kick));
    let gain = arena.kernels.energyGained(
      count,
      dimension,
      density,
      this.domain.mesh.volume,
      before,
      v,
      share,
      size,
      bulkModulus,
      compression,
      gx,
      gy,
      gz,
    );
    const [kinetic, spacing, elastic] = [1, 2, 3].map((item) => arena.team.sum(item));
    // The unresolved flow round sharp edges gives back what it has been given.
    gain -= step.kick * Math.abs(arena.kernels.dotProduct(count, this.flow.pressure, this.domain.particles.subscale));
    for (const { load, before, velocity } of this.walls.moving) {
      for (let item = 0; item < load.length; item++) {
        const work = step.kick * load[item] * (before[item] + share * (velocity[item] - before[item]));
        gain += work - STEP.workError * Math.abs(work);
      }
    }
    return gain > STEP.energyGain * (kinetic + this.g * spacing) + elastic;
  }
}
