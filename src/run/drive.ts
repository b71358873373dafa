// Takes a simulation to its end in a folder that is ready for it, with checkpoints on the way.
import { mkdirSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { SavedState } from '../linalg/archive.js';
import type { Resolved } from '../scenario/resolve.js';
import type { Scenario } from '../simulation/model.js';
import type { Simulation } from '../simulation/simulation.js';
import { type Checkpoint, fingerprint, writeCheckpoint } from './checkpoint.js';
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
  /** Stops the run after one more step, at which it writes a checkpoint. */
  readonly signal?: AbortSignal | undefined;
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
  readonly cpuBefore: { readonly user: number; readonly system: number };
}

/** The run lets other work in, such as a signal, this often. */
const PAUSE_EVERY_MS = 100;
/** Room for a summary, and for what each probe adds to it. */
const RESERVE_BYTES = { base: 16_000, column: 1000 };

const REASONS: Record<string, string> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it has reached the largest size that is allowed',
};

export async function drive(sitting: Sitting, controls: Controls): Promise<RunSummary> {
  const { folder, lock, record, simulation, from } = sitting;
  const { seconds } = simulation.stepper.stopwatch;
  for (const [phase, spent] of Object.entries(from?.phaseSeconds ?? {})) seconds[phase] = spent + (seconds[phase] ?? 0);

  let recorder: Recorder | undefined;
  let drawing: Drawing | undefined;
  const { threads } = controls;
  const helpers = new Helpers(
    simulation,
    Math.min(availableParallelism(), (threads ?? Infinity) - Number(record.frames)),
  );
  let ending: Pick<Outcome, 'status' | 'error'>;
  try {
    writeWhole(
      join(folder, FILES.reserve),
      Buffer.alloc(RESERVE_BYTES.base + RESERVE_BYTES.column * simulation.columns.length),
    );
    recorder = new Recorder(simulation, folder, from?.recorded);
    if (record.frames) {
      mkdirSync(join(folder, 'frames'), { recursive: true });
      drawing = startDrawing(folder, threads);
    }
    await takeSteps(sitting, controls, recorder, helpers, drawing);
    ending = { status: simulation.done ? 'complete' : 'interrupted' };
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

  const summary = summarise(simulation, {
    ...ending,
    time: recorder?.time ?? 0,
    cpuSeconds: cpuSecondsOf(sitting),
    probes: recorder?.extremes.byName ?? {},
  });
  try {
    rmSync(join(folder, FILES.reserve), { force: true });
    writeJson(join(folder, FILES.summary), summary);
    await drawing?.finish(ending.status === 'interrupted');
  } catch (error) {
    await drawing?.abandon();
    // The reason why the run failed matters more than what failed after it.
    if (ending.status !== 'failed') throw error;
  }
  return summary;
}

async function takeSteps(
  sitting: Sitting,
  controls: Controls,
  recorder: Recorder,
  helpers: Helpers,
  drawing?: Drawing,
): Promise<void> {
  const { folder, lock, record, simulation } = sitting;
  const { stepper } = simulation;
  const interval = 1000 * (sitting.scenario.resolved as Resolved).output.checkpointSeconds;
  const scenario = fingerprint(record.scenario);
  let keptAt = performance.now();
  const keep = (state: SavedState): void =>
    stepper.stopwatch.time('checkpoints', () => {
      lock.confirm();
      const spent = { cpuSeconds: cpuSecondsOf(sitting), phaseSeconds: stepper.stopwatch.seconds };
      writeCheckpoint(folder, { scenario, recorded: recorder.mark(), ...spent, state });
      keptAt = performance.now();
    });

  recorder.record();
  recorder.flush();
  for (let stopping = false; !simulation.done && !stopping; await setImmediate()) {
    helpers.update();
    const pauseAt = performance.now() + PAUSE_EVERY_MS;
    stopping = controls.signal?.aborted ?? false;
    try {
      do {
        simulation.stepKeeping(
          stopping || stepper.isLastStep || performance.now() - keptAt >= interval ? keep : undefined,
        );
        lock.confirm();
        recorder.record();
      } while (!simulation.done && !stopping && performance.now() < pauseAt);
    } finally {
      if (lock.isHeld) recorder.flush();
    }
    drawing?.update(recorder.snapshots);
    controls.onProgress?.(simulation);
  }
}

function cpuSecondsOf({ cpuBefore, from }: Sitting): number {
  const { user, system } = process.cpuUsage(cpuBefore);
  return (from?.cpuSeconds ?? 0) + (user + system) / 1e6;
}

function explain(error: unknown, folder: string): string {
  if (!(error instanceof Error)) return String(error);
  const { code = '', syscall, path = folder, message } = error as NodeJS.ErrnoException;
  return syscall ? `Cannot write ${path}: ${REASONS[code] ?? message}. Mend that, and then resume the run.` : message;
}
