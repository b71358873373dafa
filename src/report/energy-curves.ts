import type { Model } from '../simulation/model.js';
import { Thinner } from './chart.js';

/** The energy in a series, and the work that prescribed motion has done on the fluid. */
export class EnergyCurves {
  readonly total: Thinner;
  /** The first energy plus the work. */
  readonly supplied: Thinner;
  work = 0;
  first = NaN;
  last = NaN;
  private readonly energyAt: number;
  /** The columns of a load, and of the rate that it works at. */
  private readonly powers: { load: number; rate: number; factor: number }[];

  constructor(model: Model, columns: readonly string[], mostPoints: number) {
    this.total = new Thinner(mostPoints);
    this.supplied = new Thinner(mostPoints);
    this.energyAt = columns.indexOf('energy');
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
    if (Number.isNaN(this.first)) this.first = energy;
    for (const { load, rate, factor } of this.powers)
      this.work -= (factor * (time - before[0]) * (before[load] * before[rate] + row[load] * row[rate])) / 2;
    this.last = energy;
    this.total.add(time, energy);
    this.supplied.add(time, this.first + this.work);
  }
}
