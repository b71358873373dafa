// Takes a simulation to its end in a folder that is ready for it, with checkpoints on the way.
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { SavedState } from '../linalg/archive.js';
import { discard, makeFolder, reasonOf } from '../output/disk.js';
import { availableCores } from '../scenario/machine.js';
import type { Resolved } from '../scenario/resolve.js';
import type { Scenario } from '../simulation/model.js';
import type { Simulation } from '../simulation/simulation.js';
import { type Checkpoint, fingerprint, writeCheckpoint } from './checkpoint.js';
import { HeldCheckpoint, outlastsCtrlC } from './ctrl-c.js';
import { type Drawing, startDrawing } from './drawing.js';
import { FILES, writeJson, writeWhole } from './folder.js';
import { Helpers } from './helpers.js';
import type { Lock } from './lock.js';
import { Recorder } from './recorder.js';
import type { RunRecord } from './stored-run.js';
import { type Outcome, type RunSummary, summarise } from './summary.js';

export interface Controls {
  /** The most threads to use, which changes no result. By default the steps may use every core, and the frames a thread more. */
  readonly threads?: number | undefined;
  /** Stops the run within one more step, at which it writes a checkpoint. */
  readonly signal?: AbortSignal | undefined;
  /** @internal Called when the set-up is over and there is something to lose. If it is given, Ctrl-C cuts a long step off. */
  readonly hearCtrlC?: (() => void) | undefined;
  /** Called several times a second, and at the end. */
  readonly onProgress?: ((simulation: Simulation) => void) | undefined;
}

export interface Sitting {
  readonly folder: string;
  readonly lock: Lock;
  readonly record: RunRecord;
  /** As this version reads it. The record has it as it was stored. */
  readonly scenario: Scenario;
  readonly simulation: Simulation;
  /** That from which the simulation was restored. */
  readonly from?: Checkpoint | undefined;
  /** How many of the snapshots from before cannot be read, and so get no frame. */
  readonly lostSnapshots?: number;
  readonly cpuBefore: { readonly user: number; readonly system: number };
}

/** The run lets other work in, such as a signal, this often. */
const PAUSE_EVERY_MS = 100;
/** After a step this long, the next can be cut off. So Ctrl-C waits two seconds only if a step takes twenty times the last. */
const LONG_STEP_MS = 50;
/** Room for a summary, and for what each probe adds to it. */
const RESERVE_BYTES = { base: 16_000, column: 1000 };

export async function drive(sitting: Sitting, controls: Controls): Promise<RunSummary> {
  const { folder, lock, record, simulation, from } = sitting;
  const { seconds } = simulation.stepper.stopwatch;
  for (const [phase, spent] of Object.entries(from?.phaseSeconds ?? {})) seconds[phase] = spent + (seconds[phase] ?? 0);

  let recorder: Recorder | undefined;
  let drawing: Drawing | undefined;
  const { threads } = controls;
  const helpers = new Helpers(simulation, Math.min(availableCores(), (threads ?? Infinity) - Number(record.frames)));
  let ending: Pick<Outcome, 'status' | 'error'>;
  const summaryAs = (how: typeof ending): RunSummary =>
    summarise(simulation, {
      ...how,
      time: recorder?.time ?? 0,
      cpuSeconds: cpuSecondsOf(sitting),
      probes: recorder?.extremes.byName ?? {},
    });
  /** A step that has been cut off leaves the simulation unfit to be read. */
  let beforeCut: RunSummary | undefined;
  try {
    controls.hearCtrlC?.();
    writeWhole(
      join(folder, FILES.reserve),
      Buffer.alloc(RESERVE_BYTES.base + RESERVE_BYTES.column * simulation.columns.length),
    );
    recorder = new Recorder(simulation, folder, from?.recorded);
    if (record.frames) {
      makeFolder(join(folder, 'frames'));
      drawing = startDrawing(folder, threads);
    }
    beforeCut = await takeSteps(sitting, controls, recorder, helpers, drawing, () =>
      summaryAs({ status: 'interrupted' }),
    );
    ending = { status: simulation.done && !beforeCut ? 'complete' : 'interrupted' };
  } catch (error) {
    if (!lock.isHeld) {
      await drawing?.abandon();
      throw error;
    }
    ending = { status: 'failed', error: explain(error, folder) };
  } finally {
    recorder?.close();
    await helpers.dismiss();
  }

  const summary = beforeCut ?? summaryAs(ending);
  try {
    discard(join(folder, FILES.reserve));
    writeJson(join(folder, FILES.summary), summary);
    await drawing?.finish(ending.status === 'interrupted');
  } catch (error) {
    await drawing?.abandon();
    // The reason why the run failed matters more than what failed after it.
    if (ending.status !== 'failed') throw error;
  }
  return summary;
}

/** If Ctrl-C cuts a step off, it returns the summary from before that step. */
async function takeSteps(
  sitting: Sitting,
  controls: Controls,
  recorder: Recorder,
  helpers: Helpers,
  drawing: Drawing | undefined,
  summary: () => RunSummary,
): Promise<RunSummary | undefined> {
  const { folder, lock, record, simulation } = sitting;
  const { stepper } = simulation;
  const interval = 1000 * (sitting.scenario.resolved as Resolved).output.checkpointSeconds;
  const scenario = fingerprint(record.scenario);
  let keptAt = performance.now();
  const held = new HeldCheckpoint();
  const checkpointOf = (state: SavedState): Checkpoint => ({
    scenario,
    recorded: structuredClone(recorder.mark(false)),
    cpuSeconds: cpuSecondsOf(sitting),
    phaseSeconds: stepper.stopwatch.seconds,
    state,
  });
  const write = (checkpoint: Checkpoint | undefined): void => {
    if (!checkpoint) return;
    lock.confirm();
    recorder.mark();
    writeCheckpoint(folder, checkpoint);
    keptAt = performance.now();
  };
  /** How long the last step took, or the set-up. */
  let lastMs = 1000 * (stepper.stopwatch.seconds.setup ?? 0);
  const isLong = (): boolean => controls.hearCtrlC !== undefined && lastMs > LONG_STEP_MS;
  /** It can be cut off if it is given the summary from `before` it, which it then returns. */
  const step = (stopping: boolean, holds: boolean, before: RunSummary | undefined): RunSummary | undefined => {
    const began = performance.now();
    const due = stopping || stepper.isLastStep || began - keptAt >= interval;
    const keep = (state: SavedState): void =>
      stepper.stopwatch.time('checkpoints', () => {
        if (controls.hearCtrlC) held.hold(checkpointOf(state));
        if (due) write(checkpointOf(state));
      });
    const work = (): void => simulation.stepKeeping(due || holds ? keep : undefined);
    if (!before) work();
    else if (!outlastsCtrlC(work)) return before;
    lastMs = performance.now() - began;
    return undefined;
  };

  recorder.record();
  recorder.flush();
  for (let stopping = false; !simulation.done && !stopping; ) {
    helpers.update();
    const before = isLong() ? structuredClone(summary()) : undefined;
    // A signal that is still waiting when a long step begins would be lost, so nothing slow comes between. Only a
    // second turn of the event loop is sure to have polled for it.
    await setImmediate();
    if (before) await setImmediate();
    const pauseAt = performance.now() + PAUSE_EVERY_MS;
    stopping = controls.signal?.aborted ?? false;
    try {
      let holds = controls.hearCtrlC !== undefined;
      do {
        const beforeCut = stopping && before ? before : step(stopping, holds, isLong() ? before : undefined);
        holds = false;
        if (beforeCut) {
          write(held.latest);
          return beforeCut;
        }
        lock.confirm();
        recorder.record();
      } while (!simulation.done && !stopping && !isLong() && performance.now() < pauseAt);
    } finally {
      if (lock.isHeld) recorder.flush();
    }
    drawing?.update(recorder.snapshots - (sitting.lostSnapshots ?? 0));
    controls.onProgress?.(simulation);
  }
  return undefined;
}

function cpuSecondsOf({ cpuBefore, from }: Sitting): number {
  const { user, system } = process.cpuUsage(cpuBefore);
  return (from?.cpuSeconds ?? 0) + (user + system) / 1e6;
}

function explain(error: unknown, folder: string): string {
  if (!(error instanceof Error)) return String(error);
  const { syscall, path = folder, message } = error as NodeJS.ErrnoException;
  return syscall ? `Cannot write ${path}: ${reasonOf(error)}. Mend that, and then resume the run.` : message;
}
