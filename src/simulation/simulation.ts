import type { SavedState } from '../linalg/archive.js';
import { explained, freeDeadMemories, MemoryError } from '../linalg/reservation.js';
import type { Model, Scenario } from './model.js';
import { seriesColumns, seriesRow } from './series.js';
import { type Snapshot, takeSnapshot } from './snapshot.js';
import { State } from './state.js';
import { SimulationError, Stepper } from './stepper.js';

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

/** All that a finished simulation keeps, which is about a tenth of what it took to run. */
interface Remains {
  readonly time: number;
  readonly steps: number;
  readonly volumeBudget: VolumeBudget;
  readonly warnings: readonly string[];
  readonly row: readonly number[];
  readonly snapshot: Snapshot;
  /** For going on past the end. */
  readonly saved: SavedState;
}

/** A scenario in motion. It starts at time 0 with its pressure solved, and touches no files. */
export class Simulation {
  /** @internal */
  readonly columns: readonly string[];
  private readonly model: Model;
  private readonly doubts: readonly string[];
  /** It has one of these two. */
  private running: State | undefined;
  private remains: Remains | undefined;

  constructor(scenario: Scenario) {
    const { model, saved, warnings } = scenario;
    this.model = model;
    this.doubts = warnings;
    this.columns = seriesColumns(model);
    this.start(saved);
  }

  /** @internal A finished simulation has to make it again. */
  get stepper(): Stepper {
    return this.state.stepper;
  }

  /** In seconds. */
  get time(): number {
    return (this.remains ?? this.stepper).time;
  }

  get steps(): number {
    return (this.remains ?? this.stepper).steps;
  }

  /** Whether the scenario's end has been reached. */
  get done(): boolean {
    return this.time >= this.model.end;
  }

  get volumeBudget(): VolumeBudget {
    if (this.remains) return { ...this.remains.volumeBudget };
    const { initialVolume, domain, volumeChange } = this.stepper;
    return { initial: initialVolume, final: domain.volume, ...volumeChange, outflow: domain.outflow };
  }

  /** The scenario's warnings, and then why the results so far should not be trusted. It is empty for a sound run. */
  get warnings(): string[] {
    return this.remains ? [...this.remains.warnings] : [...this.doubts, ...this.stepper.audit.warnings()];
  }

  /**
   * Takes one time step, of a length that it chooses. Throws a `SimulationError` if no step is sound, or if the memory
   * runs out. The step that reaches the end frees most of the memory.
   */
  step(): void {
    const saved = this.stepSavingLast();
    if (!saved) return;
    this.retire(saved);
    freeDeadMemories();
  }

  /** @internal A scenario that has the state given to `keep` as `saved` starts where this step ends. */
  stepKeeping(keep: ((state: SavedState) => void) | undefined): void {
    const { state } = this;
    try {
      state.stepper.step(keep);
      state.update();
    } catch (error) {
      throw asSimulationError(error);
    }
  }

  /** The values that series.csv has for this step, by the names of its columns. */
  readings(): Record<string, number> {
    return Object.fromEntries(this.row().map((value, k) => [this.columns[k], value]));
  }

  /** @internal */
  row(): number[] {
    return this.remains ? [...this.remains.row] : this.stepper.stopwatch.time('probes', () => seriesRow(this.state));
  }

  snapshot(): Snapshot {
    return this.remains ? structuredClone(this.remains.snapshot) : takeSnapshot(this.state);
  }

  /** Runs to the end, and yields a snapshot at every `output.every` seconds on the way and at the end. */
  *snapshots(): Generator<Snapshot, void, undefined> {
    if (this.atSnapshot) yield this.snapshot();
    while (!this.done) {
      this.step();
      if (this.atSnapshot) yield this.snapshot();
    }
  }

  private get atSnapshot(): boolean {
    return this.remains !== undefined || this.stepper.atSnapshot;
  }

  private get state(): State {
    return this.running ?? this.start(this.remains?.saved);
  }

  private start(saved: SavedState | undefined): State {
    freeDeadMemories();
    try {
      const state = new State(new Stepper(this.model, saved));
      state.update();
      [this.running, this.remains] = [state, undefined];
      return state;
    } catch (error) {
      throw asSimulationError(error);
    }
  }

  /** Returns a copy of the state, if the step has reached the end. */
  private stepSavingLast(): SavedState | undefined {
    let saved: SavedState | undefined;
    const keep = (state: SavedState): void => {
      saved = Object.fromEntries(Object.entries(state).map(([name, array]) => [name, array.slice()]));
    };
    this.stepKeeping(this.stepper.isLastStep ? keep : undefined);
    return saved;
  }

  private retire(saved: SavedState): void {
    const { time, steps, volumeBudget, warnings } = this;
    this.remains = { time, steps, volumeBudget, warnings, row: this.row(), snapshot: this.snapshot(), saved };
    this.running = undefined;
  }
}

function asSimulationError(error: unknown): unknown {
  const cause = explained(error);
  return cause instanceof MemoryError ? new SimulationError(cause.message, { cause }) : error;
}
