import type { SavedState } from '../linalg/archive.js';
import type { Scenario } from './model.js';
import { seriesColumns, seriesRow } from './series.js';
import { type Snapshot, takeSnapshot } from './snapshot.js';
import { State } from './state.js';
import { Stepper } from './stepper.js';

/** Where the fluid's volume has gone: `final = initial + solver + remeshing + correction − outflow`. */
export interface VolumeBudget {
  readonly initial: number;
  readonly final: number;
  /** The change made by moving the particles, real compression included. */
  readonly solver: number;
  /** The change made by rebuilding the mesh. */
  readonly remeshing: number;
  /** What the volume correction has given back. */
  readonly correction: number;
  /** What has left the scene. */
  readonly outflow: number;
}

/** A scenario in motion. It starts at time 0 with its pressure solved, and touches no files. */
export class Simulation {
  /** @internal */
  readonly stepper: Stepper;
  /** @internal */
  readonly columns: readonly string[];
  private readonly state: State;
  private readonly doubts: readonly string[];

  constructor(scenario: Scenario) {
    this.stepper = new Stepper(scenario.model, scenario.saved);
    this.doubts = scenario.warnings;
    this.columns = seriesColumns(scenario.model);
    this.state = new State(this.stepper);
    this.state.update();
  }

  /** In seconds. */
  get time(): number {
    return this.stepper.time;
  }

  get steps(): number {
    return this.stepper.steps;
  }

  /** Whether the scenario's end has been reached. */
  get done(): boolean {
    return this.time >= this.stepper.model.end;
  }

  get volumeBudget(): VolumeBudget {
    const { initialVolume, domain, volumeChange } = this.stepper;
    return { initial: initialVolume, final: domain.volume, ...volumeChange, outflow: domain.outflow };
  }

  /** The scenario's warnings, and then why the results so far should not be trusted. It is empty for a sound run. */
  get warnings(): string[] {
    return [...this.doubts, ...this.stepper.audit.warnings()];
  }

  /** Takes one time step, of a length that it chooses. Throws a `SimulationError` if no step is sound. */
  step(): void {
    this.stepKeeping(undefined);
  }

  /** @internal A scenario that has the state given to `keep` as `saved` starts where this step ends. */
  stepKeeping(keep: ((state: SavedState) => void) | undefined): void {
    this.stepper.step(keep);
    this.state.update();
  }

  /** The values that series.csv has for this step, by the names of its columns. */
  readings(): Record<string, number> {
    return Object.fromEntries(this.row().map((value, k) => [this.columns[k], value]));
  }

  /** @internal */
  row(): number[] {
    return this.stepper.stopwatch.time('probes', () => seriesRow(this.state));
  }

  snapshot(): Snapshot {
    return takeSnapshot(this.state);
  }

  /** Runs to the end, and yields a snapshot at every `output.every` seconds on the way and at the end. */
  *snapshots(): Generator<Snapshot, void, undefined> {
    if (this.stepper.atSnapshot) yield this.snapshot();
    while (!this.done) {
      this.step();
      if (this.stepper.atSnapshot) yield this.snapshot();
    }
  }
}
