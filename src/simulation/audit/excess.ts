import type { Archive } from '../../linalg/archive.js';
import { inWords, NOWHERE, persistSpot, type Spot } from '../spot.js';
import type { Stepper } from '../stepper.js';
import { brief } from '../words.js';

/** An error that is watched: its worst value, and when and where it first passed its limit either way. */
export class Excess {
  worst = 0;
  private worstTime = NaN;
  private since = NaN;
  private spot: Spot = NOWHERE;

  constructor(
    private readonly stepper: Stepper,
    private readonly limit: number,
  ) {}

  note(error: number, locate: (stepper: Stepper) => Spot): void {
    if (!(Math.abs(error) > Math.abs(this.worst))) return;
    this.worst = error;
    this.worstTime = this.stepper.time;
    if (Math.abs(error) <= this.limit || !Number.isNaN(this.since)) return;
    this.since = this.stepper.time;
    this.spot = locate(this.stepper);
  }

  /** None if it has kept to its limit. */
  warning(describe: (worst: number) => string, advice: string): string[] {
    if (Number.isNaN(this.since)) return [];
    const onset = `That first showed after ${brief(this.since, 3)} s, ${inWords(this.spot, this.stepper.model)}`;
    return [`By ${brief(this.worstTime, 3)} s ${describe(this.worst)}. ${onset}. ${advice}`];
  }

  persist(archive: Archive): void {
    for (const key of ['worst', 'worstTime', 'since'] as const) this[key] = archive.number(key, this[key]);
    this.spot = persistSpot(archive, 'spot', this.spot, this.stepper.walls.dimension);
  }
}
