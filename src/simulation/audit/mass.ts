// Whether the fluid is all there, and each fluid still itself.

import { distance, meanOf, pointAt } from '../../geometry/points.js';
import type { Archive } from '../../linalg/archive.js';
import { AUDIT } from '../../thresholds.js';
import { isSameMaterial } from '../model.js';
import { roughestSpot, type Spot, spotAt } from '../spot.js';
import type { Stepper } from '../stepper.js';
import { briefShare } from '../words.js';
import { Excess } from './excess.js';

export class MassAudit {
  /** The uncompressed volume at the start, with the outflow. */
  private initial = NaN;
  /** What the volume correction had given back by the last step, and the share of the volume that it has of late. */
  private corrected = NaN;
  private churn = 0;
  private readonly missing: Excess;
  private readonly churned: Excess;
  /** For each fluid, the first that has the same properties. Nothing tells those apart, so they count as one. */
  private readonly kinds: readonly number[];
  /** By kind: its share of the fluid at the start, and the share of itself by which it has grown or shrunk. */
  private readonly shares: Float64Array;
  private readonly converted: readonly Excess[];

  constructor(private readonly stepper: Stepper) {
    const { fluids } = stepper.model;
    this.missing = new Excess(stepper, AUDIT.volume);
    this.churned = new Excess(stepper, AUDIT.correction);
    this.kinds = fluids.map((fluid) => fluids.findIndex((other) => isSameMaterial(fluid, other)));
    const mixed = this.kinds.some((kind) => kind > 0);
    this.shares = new Float64Array(mixed ? fluids.length : 0).fill(NaN);
    this.converted = Array.from(this.shares, () => new Excess(stepper, AUDIT.conversion));
  }

  /** `volume` is uncompressed. */
  update(volume: number): void {
    const { stepper } = this;
    const whole = volume + stepper.domain.outflow;
    const { correction } = stepper.volumeChange;
    if (Number.isNaN(this.initial)) [this.initial, this.corrected] = [whole, correction];
    if (!(this.initial > 0)) return;
    this.churn = this.churn * (1 - 1 / AUDIT.memory) + (correction - this.corrected) / this.initial;
    this.corrected = correction;
    this.missing.note(whole / this.initial - 1, roughestSpot);
    this.churned.note(this.churn, roughestSpot);
  }

  /** Weighs each fluid. Which of them has left the scene is not known, so any may have. */
  survey(): void {
    const { shares, kinds } = this;
    if (shares.length === 0) return;
    const { particles, mesh, droplets, outflow } = this.stepper.domain;
    const { material, air, compression, count } = particles;
    const volumes = new Float64Array(shares.length);
    for (let i = 0; i < count; i++) volumes[kinds[material[i]]] += (mesh.volume[i] - air[i]) * (1 + compression[i]);
    for (const droplet of droplets.list) volumes[kinds[droplet.material]] += droplet.volume;
    const whole = volumes.reduce((sum, volume) => sum + volume, outflow);
    const { space, spacing, occupied } = this.stepper.model;
    const least = AUDIT.fewestParticles * space.unitVolume(occupied.max[0] / 2, spacing);
    for (const [kind, volume] of volumes.entries()) {
      if (Number.isNaN(shares[kind])) shares[kind] = volume / whole;
      const due = shares[kind] * whole;
      const error = volume > due ? volume - due : Math.min(0, volume + outflow - due);
      if (due > 0 && Math.abs(error) > least) this.converted[kind].note(error / due, () => this.interfaceOf(kind));
    }
  }

  warnings(): string[] {
    const { fluids, volumeCorrection } = this.stepper.model;
    const changed = (share: number): string => `${share > 0 ? 'gained' : 'lost'} ${briefShare(Math.abs(share))}`;
    const worst = this.converted.reduce(
      (most, { worst }, kind) => (Math.abs(worst) > Math.abs(this.converted[most].worst) ? kind : most),
      0,
    );
    return [
      ...this.missing.warning(
        (share) => `the fluid had ${changed(share)} of its mass, outflow aside`,
        volumeCorrection ? 'Use a finer spacing.' : 'Turn solver.volumeCorrection on, or use a finer spacing.',
      ),
      ...this.churned.warning(
        (share) =>
          `the fluid had ${changed(-share)} of its volume in a short time, which the volume correction had to make up`,
        'Use a finer spacing there.',
      ),
      ...(this.converted[worst]?.warning(
        (share) =>
          `"${fluids[worst].name}" had ${changed(share)} of its mass, as remeshing turned one fluid into another`,
        'Keep the fluids apart, or end the run before then.',
      ) ?? []),
    ];
  }

  persist(archive: Archive): void {
    for (const key of ['initial', 'corrected', 'churn'] as const) this[key] = archive.number(key, this[key]);
    this.missing.persist(archive.part('missing'));
    this.churned.persist(archive.part('churned'));
    archive.array('shares', this.shares);
    for (const [kind, excess] of this.converted.entries()) excess.persist(archive.part(`converted${kind}`));
  }

  /** The middle of where a kind of fluid meets others. */
  private interfaceOf(kind: number): Spot {
    const { particles, mesh } = this.stepper.domain;
    const { position, material, count, dimension } = particles;
    const { start, column } = mesh.pattern;
    const isOwn = (i: number): boolean => this.kinds[material[i]] === kind;
    const points = Array.from({ length: count }, (_, i) => i)
      .filter((i) => isOwn(i) && !column.subarray(start[i], start[i + 1]).every(isOwn))
      .map((i) => pointAt(position, i, dimension));
    if (points.length === 0) return roughestSpot(this.stepper);
    const middle = meanOf(points);
    return spotAt(
      this.stepper,
      points.reduce((best, point) => (distance(point, middle) < distance(best, middle) ? point : best)),
    );
  }
}
