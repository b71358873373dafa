// Over a whole step, with the move, the remeshing and the volume correction, the energy can rise only by the work of the drives:
//
//   ΔE − W − φ ΔM ≤ 0
//
// φ is the potential at the free surface. Fluid that a step gains or loses there is a fault of mass, and gives the flow nothing
// to spend. So the verdict does not depend on where height 0 is.

import { isFree } from '../../bodies/body.js';
import type { Box, Point } from '../../geometry/points.js';
import type { Archive } from '../../linalg/archive.js';
import { AUDIT, STEP } from '../../thresholds.js';
import { inWords, NOWHERE, persistSpot, roughestSpot, type Spot } from '../spot.js';
import type { Stepper } from '../stepper.js';
import { brief } from '../words.js';
import type { Totals } from './totals.js';
import { Work } from './work.js';

/** In J, or in 2D in J/m. */
export interface EnergyBudget {
  /** What prescribed motions, held velocities and changes of gravity have put in. */
  readonly work: number;
  /** The most that the flow and the bodies have had in motion, or have lost from a peak: what they had to spend. */
  readonly available: number;
  /** The largest climb of energy that nothing supplied. */
  readonly gain: number;
}

const NUMBERS = [
  'energy',
  'mass',
  'moved',
  'outflow',
  'ahead',
  'work',
  'fall',
  'available',
  'climb',
  'since',
  'gain',
  'gainFrom',
  'gainUntil',
] as const;

export class EnergyAudit {
  /** As of the last step. `moved` is the volume but for remeshing and correction, and `ahead` is the work of its forces on the move that follows. */
  private energy = NaN;
  private mass = NaN;
  private moved = NaN;
  private outflow = NaN;
  private ahead = NaN;

  private work = 0;
  /** How far the energy is below its highest so far. */
  private fall = 0;
  private available = 0;
  /** How far the energy is above its lowest so far, and when and where that began to matter, as the largest climb yet. */
  private climb = 0;
  private since = NaN;
  private origin: Spot = NOWHERE;
  /** The same of the largest climb. */
  private gain = 0;
  private gainFrom = NaN;
  private gainUntil = NaN;
  private gainOrigin: Spot = NOWHERE;

  private readonly drives: Work;
  private readonly density: number;
  private readonly noise: number;

  constructor(private readonly stepper: Stepper) {
    const { fluids, gravity, spacing, space, occupied, filled } = stepper.model;
    this.drives = new Work(stepper);
    this.density = Math.max(0, ...fluids.map(({ density }) => density));
    const particle = this.density * space.unitVolume(occupied.max[0] / 2, spacing);
    const { min, max } = filled.bounds;
    const head =
      fluids.length > 0 ? gravity.reduce((sum, g, axis) => sum + Math.abs(g) * (max[axis] - min[axis]), 0) : 0;
    const free = stepper.walls.moving.reduce((sum, { body, struckMass }) => sum + (isFree(body) ? struckMass : 0), 0);
    this.noise = AUDIT.remeshingNoise * particle * head + AUDIT.contactNoise * free * Math.hypot(...gravity) * spacing;
  }

  get budget(): EnergyBudget {
    return { work: this.work, available: this.available, gain: this.gain };
  }

  update({ energy: own, omitted, active, blur, mass, volume }: Totals): void {
    const { stepper, drives } = this;
    const { outflow, scene } = stepper.domain;
    const { occupied, gravity } = stepper.model;
    const energy = own + omitted;
    const moved = volume + outflow - stepper.volumeChange.remeshing - stepper.volumeChange.correction;
    drives.measure();
    this.available = Math.max(this.available, active);
    if (!Number.isNaN(this.energy)) {
      const work = this.ahead + drives.behind;
      const level = this.surfacePotential();
      // What has left the scene took at least the potential of its lowest corner along.
      const spilt = this.density * (outflow - this.outflow);
      const carriedOff = spilt > 0 ? spilt * Math.min(0, lowestPotential(scene, gravity) - level) : 0;
      const change = energy - this.energy - level * (mass - this.mass) + carriedOff;
      this.work += work;
      this.fall = Math.max(0, this.fall - change);
      this.available = Math.max(this.available, this.fall);
      // Chords that slide along a curved wall sweep a volume that no load works on, at no more than the deepest pressure.
      const depth = Math.max(0, level - lowestPotential(occupied, gravity));
      const missed = STEP.workError * Math.abs(work) + this.density * depth * Math.abs(this.moved - moved);
      this.add(change - work - missed - this.lateWork(), blur);
    }
    this.energy = energy;
    this.mass = mass;
    this.moved = moved;
    this.outflow = outflow;
    this.ahead = drives.ahead;
  }

  warnings(): string[] {
    const { model } = this.stepper;
    if (!this.matters(this.gain)) return [];
    const energy = (value: number): string => `${brief(value, 2)} ${model.space.perMetre ? 'J/m' : 'J'}`;
    const times = [this.gainFrom, this.gainUntil].map((time) => `${brief(time, 3)} s`);
    const when = times[0] === times[1] ? `At ${times[0]}` : `From ${times[0]} to ${times[1]}`;
    return [
      `${when} the run gained ${energy(this.gain)} of energy that nothing supplied, against ${energy(this.available)} that it had in play. That began ${inWords(this.gainOrigin, model)}. Look at the frames there, and try a finer spacing near that place, or a shorter time.maxStep.`,
    ];
  }

  persist(archive: Archive): void {
    const { dimension } = this.stepper.walls;
    for (const key of NUMBERS) this[key] = archive.number(key, this[key]);
    this.origin = persistSpot(archive, 'origin', this.origin, dimension);
    this.gainOrigin = persistSpot(archive, 'gainOrigin', this.gainOrigin, dimension);
  }

  private add(gained: number, blur: number): void {
    const { stepper } = this;
    this.climb = Math.max(0, this.climb * (1 - 1 / AUDIT.memory) + gained);
    const certain = this.climb - blur;
    if (this.climb === 0) this.since = NaN;
    if (!(certain > this.gain)) return;
    if (Number.isNaN(this.since) && this.matters(certain))
      [this.since, this.origin] = [stepper.time, roughestSpot(stepper)];
    this.gain = certain;
    this.gainFrom = this.since;
    this.gainUntil = stepper.time;
    this.gainOrigin = this.origin;
  }

  private matters(gain: number): boolean {
    return gain > AUDIT.energy * this.available + this.noise;
  }

  /** Droplets and seepage give a free body its energy a step after the fluid has paid for it, or before. */
  private lateWork(): number {
    const { walls, flow } = this.stepper;
    let power = 0;
    for (const mover of walls.moving) {
      for (let item = 0; item < mover.velocity.length; item++)
        if (mover.isFree(item)) power += mover.lateLoad[item] * mover.velocity[item];
    }
    return Math.max(0, power) * flow.step.kick;
  }

  /** For each kilogram, on average. A sealed fluid has that of its whole boundary. */
  private surfacePotential(): number {
    const { mesh, particles } = this.stepper.domain;
    const { gravity } = this.stepper.model;
    const { position: x, dimension: d } = particles;
    const members = mesh.surface.length > 0 ? mesh.surface : mesh.faces.subarray(0, d * mesh.faceCount);
    let [sum, whole] = [0, 0];
    for (let k = 0; k < members.length; k++) {
      const i = members[k];
      for (let axis = 0; axis < d; axis++) sum -= mesh.volume[i] * gravity[axis] * x[d * i + axis];
      whole += mesh.volume[i];
    }
    return whole > 0 ? sum / whole : 0;
  }
}

/** In a box, for each kilogram. */
function lowestPotential({ min, max }: Box, gravity: Point): number {
  return gravity.reduce((sum, g, axis) => (g === 0 ? sum : sum - g * (g < 0 ? min : max)[axis]), 0);
}
