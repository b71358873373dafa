import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Scenario } from '../simulation/model.js';
import { Simulation } from '../simulation/simulation.js';
import { VERSION } from '../version.js';
import { startDrawing } from './drawing.js';
import { defaultFolder, FILES, FORMAT_VERSION, prepareFolder, refuseToOverwrite, writeWhole } from './folder.js';
import { Recorder } from './recorder.js';
import { type Outcome, type RunSummary, summarise } from './summary.js';

export interface RunOptions {
  /** The folder for the results. `out/NAME` by default. */
  readonly out?: string;
  /** Whether to draw PNG frames and write report.html. True by default. */
  readonly frames?: boolean;
  /** The most threads to use. With one, the frames are drawn after the run, and not beside it. */
  readonly threads?: number;
  /** Whether to replace a run that the folder holds. */
  readonly force?: boolean;
  /** Stops the run after the step that it is in. */
  readonly signal?: AbortSignal;
  /** Called several times a second, and at the end. */
  readonly onProgress?: (simulation: Simulation) => void;
}

/** The run lets other work in, such as a signal, this often. */
const PAUSE_EVERY_MS = 100;

/**
 * Runs a scenario and streams its results to a folder. A run that fails or is interrupted keeps what
 * it has written, and says so in the `status` of its summary. Bad input throws an `InputError`.
 */
export async function runScenario(scenario: Scenario, options: RunOptions = {}): Promise<RunSummary> {
  const {
    out = defaultFolder(scenario.name),
    frames = true,
    force = false,
    threads = Infinity,
    signal,
    onProgress,
  } = options;
  const cpuBefore = process.cpuUsage();
  if (!force) refuseToOverwrite(out);
  // An earlier run is removed only once the new one is known to start.
  const simulation = new Simulation(scenario);
  prepareFolder(out, frames);
  writeJson(join(out, FILES.run), {
    formatVersion: FORMAT_VERSION,
    version: VERSION,
    frames,
    scenario: scenario.resolved,
  });
  const drawing = frames ? startDrawing(out, threads) : undefined;

  const recorder = new Recorder(simulation, out);
  let ending: Pick<Outcome, 'status' | 'error'>;
  try {
    try {
      recorder.record();
      while (!simulation.done && !signal?.aborted) {
        const pauseAt = performance.now() + PAUSE_EVERY_MS;
        do {
          simulation.step();
          recorder.record();
        } while (!simulation.done && performance.now() < pauseAt);
        recorder.flush();
        drawing?.update(recorder.snapshots);
        onProgress?.(simulation);
        await setImmediate();
      }
    } finally {
      recorder.close();
    }
    ending = { status: simulation.done ? 'complete' : 'interrupted' };
  } catch (error) {
    ending = { status: 'failed', error: error instanceof Error ? error.message : String(error) };
  }

  const { user, system } = process.cpuUsage(cpuBefore);
  const summary = summarise(simulation, {
    ...ending,
    time: recorder.time,
    cpuSeconds: (user + system) / 1e6,
    probes: recorder.extremes.byName,
  });
  writeJson(join(out, FILES.summary), summary);
  await drawing?.finish();
  return summary;
}

function writeJson(path: string, value: object): void {
  writeWhole(path, `${JSON.stringify(value, null, 2)}\n`);
}
