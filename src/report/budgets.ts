// Whether a run's volume and energy say that it can be trusted.

import { type Body, isFree } from '../bodies/body.js';
import { brief } from '../scenario/errors.js';
import { draftingFor } from '../scenario/spaces.js';
import type { Model } from '../simulation/model.js';
import type { VolumeBudget } from '../simulation/simulation.js';
import { Thinner } from './chart.js';

/** Shares beyond which a run is doubtful. The validation cases stay under half of each. */
const DOUBTFUL = {
  /** Of the volume: what remeshing changed before any correction, and what is unaccounted for at the end. */
  remeshing: 0.05,
  volume: 0.02,
  /** Of the energy that the run had to spend. */
  energy: 0.02,
};

const percent = (share: number): string => `${Number((100 * share).toPrecision(2))} %`;

export function doubtsAboutVolume({ initial, final, remeshing, outflow }: VolumeBudget): string[] {
  const [churned, missing] = [Math.abs(remeshing / initial), (final + outflow) / initial - 1];
  const doubts: string[] = [];
  if (churned > DOUBTFUL.remeshing)
    doubts.push(`Remeshing changed the volume by ${percent(churned)} before any correction. Use a finer spacing.`);
  if (Math.abs(missing) > DOUBTFUL.volume)
    doubts.push(
      `The fluid has ${missing > 0 ? 'gained' : 'lost'} ${percent(Math.abs(missing))} of its volume, outflow aside. Unless it is that compressible, use a finer spacing, with solver.volumeCorrection on.`,
    );
  return doubts;
}

function isDriven({ motion, dynamics }: Body): boolean {
  return motion !== undefined || (dynamics?.velocity.some((rate, c) => rate !== 0 && !dynamics.free[c]) ?? false);
}

/** The energy, less the work that prescribed motion has done on the fluid, can only fall. */
export class EnergyBudget {
  readonly total: Thinner;
  /** The first energy plus the work. */
  readonly supplied: Thinner;
  /** The series has no work done through contacts and clamps, so it cannot judge a run in which a driven body may push a free one. */
  readonly judged: boolean;
  work = 0;
  first = NaN;
  last = NaN;
  /** The furthest that the energy less the work has risen above its lowest so far, and when. */
  private climb = 0;
  private climbTime = 0;
  private lowest = Infinity;
  /** The most energy that there has been to spend. */
  private scale = 0;
  private readonly energyAt: number;
  private readonly volumeAt: number;
  /** The columns of a load, and of the rate that it works at. */
  private readonly powers: { load: number; rate: number; factor: number }[];

  constructor(
    private readonly model: Model,
    columns: readonly string[],
    mostPoints: number,
  ) {
    this.total = new Thinner(mostPoints);
    this.supplied = new Thinner(mostPoints);
    this.judged = !(model.bodies.some(isDriven) && model.bodies.some(isFree));
    [this.energyAt, this.volumeAt] = [columns.indexOf('energy'), columns.indexOf('volume')];
    const axes = [...'xyz'.slice(0, model.space.dimension)];
    const turning = axes.length === 2 ? [['mz', 'angularVelocity']] : axes.map((axis) => [`m${axis}`, `w${axis}`]);
    const pairs = [
      ...axes.map((axis) => [`f${axis}`, `v${axis}`, 1] as const),
      ...turning.map(([moment, spin]) => [moment, spin, Math.PI / 180] as const),
    ];
    this.powers = model.bodies
      .filter(({ motion }) => motion)
      .flatMap(({ name }) =>
        pairs.map(([load, rate, factor]) => ({
          load: columns.indexOf(`${name}.${load}`),
          rate: columns.indexOf(`${name}.${rate}`),
          factor,
        })),
      );
  }

  add(before: readonly number[], row: readonly number[]): void {
    const [time] = row;
    const energy = row[this.energyAt];
    if (Number.isNaN(this.first)) {
      this.first = energy;
      this.scale = Math.abs(energy - this.massOf(row[this.volumeAt]) * this.potentialAt(this.model.occupied));
    }
    for (const { load, rate, factor } of this.powers)
      this.work -= (factor * (time - before[0]) * (before[load] * before[rate] + row[load] * row[rate])) / 2;
    this.last = energy;
    this.scale = Math.max(this.scale, Math.abs(this.work), Math.abs(energy - this.first));
    this.lowest = Math.min(this.lowest, energy - this.work);
    if (energy - this.work - this.lowest > this.climb)
      [this.climb, this.climbTime] = [energy - this.work - this.lowest, time];
    this.total.add(time, energy);
    this.supplied.add(time, this.first + this.work);
  }

  /** The climb as a share of the energy to spend. Fluid that leaves from below height 0 takes negative energy along, which is no fault. */
  gain(outflow: number): number {
    const { fluids, scene } = this.model;
    const density = Math.max(0, ...fluids.map((fluid) => fluid.density));
    const excused = outflow > 0 ? outflow * density * Math.max(0, -this.potentialAt(scene)) : 0;
    return this.scale > 0 ? Math.max(0, this.climb - excused) / this.scale : 0;
  }

  doubts(outflow: number): string[] {
    const gain = this.gain(outflow);
    if (!this.judged || !(gain > DOUBTFUL.energy)) return [];
    return [
      `By ${brief(this.climbTime)} s the energy had grown by ${percent(gain)} with nothing to supply it. Use a finer spacing, or a shorter time.maxStep.`,
    ];
  }

  /** The lowest potential in a box, for each kilogram. */
  private potentialAt({ min, max }: Model['scene']): number {
    return this.model.gravity.reduce((sum, g, axis) => (g === 0 ? sum : sum - g * (g < 0 ? min : max)[axis]), 0);
  }

  private massOf(volume: number): number {
    const { fluids, bodies, space } = this.model;
    const volumes = fluids.map(({ region }) => region.volume);
    const whole = volumes.reduce((sum, part) => sum + part, 0);
    const ofFluid = fluids.reduce((sum, { density }, k) => sum + (density * volume * volumes[k]) / whole, 0);
    const ofBody = (body: Body): number =>
      body.dynamics?.mass ??
      (body.structure && !body.structure.thickness
        ? body.structure.density * draftingFor(space).massOf(body).volume
        : 0);
    return bodies.reduce((sum, body) => sum + ofBody(body), ofFluid);
  }
}
