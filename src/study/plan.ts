// The folder of a sweep. Planning gives each run its own folder with its resolved scenario, so that
// doing a run is resuming it, on any machine and whatever has become of the scenario's file.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { FILES, FORMAT_VERSION, writeJson } from '../run/folder.js';
import { claimFolder } from '../run/run.js';
import { holdsRun, readRecord } from '../run/stored-run.js';
import { InputError } from '../scenario/errors.js';
import { loadStored, loadVariant } from '../scenario/load.js';
import type { MemoryLimit } from '../scenario/machine.js';
import { memoryOf, totalParticles } from '../scenario/resources.js';
import type { Scenario } from '../simulation/model.js';
import { VERSION } from '../version.js';
import { outcomeOf } from './task.js';
import { combinations, folderNameOf, type Value, type Variation } from './variations.js';

export const SWEEP_FILES = {
  plan: 'sweep.json',
  table: 'sweep.csv',
  convergence: 'convergence.csv',
  page: 'sweep.html',
} as const;

export interface PlannedRun {
  /** Within the sweep's. */
  readonly folder: string;
  readonly values: readonly Value[];
  /** Why its scenario is not valid. It then has no folder. */
  readonly invalid?: string;
  /** About in proportion to its CPU time. */
  readonly cost: number;
  /** In bytes. */
  readonly memory: number;
}

/** What sweep.json holds. */
export interface Plan {
  readonly formatVersion: number;
  readonly version: string;
  readonly name: string;
  readonly paths: readonly string[];
  readonly runs: readonly PlannedRun[];
}

export interface Request {
  readonly source: string;
  readonly set: readonly string[];
  readonly variations: readonly Variation[];
  readonly frames: boolean;
  /** Whether to replace the runs whose scenario has changed. */
  readonly force: boolean;
  /** What a run must fit in, where it is to be done. */
  readonly limit: MemoryLimit;
}

export interface Checked {
  readonly plan: Plan;
  readonly warnings: readonly string[];
}

function load({ source, set, variations }: Request, values: readonly Value[], limit?: MemoryLimit): Scenario {
  return loadVariant(
    source,
    set,
    variations.map(({ path }, k) => `${path}=${values[k].text}`),
    limit,
  );
}

/** Checks every combination, and writes nothing. A fault that all have is bad input. One that some have fails only those. */
export async function checkSweep(folder: string, request: Request): Promise<Checked & { changed: Set<string> }> {
  const paths = request.variations.map(({ path }) => path);
  const given = [...request.set.map((assignment) => assignment.split('=')[0].trim()), ...paths];
  const twice = paths.find((path) => given.indexOf(path) !== given.lastIndexOf(path));
  if (twice) throw new InputError(`${twice} is given more than once. Keep one --vary for it, and no --set.`);
  refuseForeignFiles(folder);

  const runs: PlannedRun[] = [];
  const warnings = new Set<string>();
  const changed = new Set<string>();
  let name: string | undefined;
  let readingBytes = 0;
  for (const values of combinations(request.variations)) {
    const own = `runs/${folderNameOf(paths, values)}`;
    try {
      // A run that a larger machine has completed stays in the table.
      const isComplete = outcomeOf(join(folder, own)).status === 'complete';
      const scenario = load(request, values, isComplete ? undefined : request.limit);
      const { model } = scenario;
      // Later runs read the same files within the peak that the first has set.
      readingBytes = Math.max(readingBytes, scenario.readingBytes ?? 0);
      const particles = totalParticles(model);
      runs.push({
        folder: own,
        values,
        cost: ((particles + 1) * model.end) / model.finest,
        memory: memoryOf({ ...scenario, readingBytes }),
      });
      for (const warning of scenario.warnings) warnings.add(warning);
      if (holdsRun(join(folder, own)) && !holdsSame(join(folder, own), scenario)) changed.add(own);
      name ??= scenario.name;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      runs.push({ folder: own, values, invalid: error.message, cost: 0, memory: 0 });
    }
    await setImmediate();
  }
  if (name === undefined) throw new InputError(runs[0].invalid);
  if (changed.size > 0 && !request.force)
    throw new InputError(
      `${folder} holds ${changed.size} of these runs, made from a scenario that has changed since. Add --force to replace them, or choose another folder with --out.`,
    );
  return {
    plan: { formatVersion: FORMAT_VERSION, version: VERSION, name, paths, runs },
    warnings: [...warnings],
    changed,
  };
}

function holdsSame(folder: string, { resolved }: Scenario): boolean {
  const same = (stored: object): boolean => JSON.stringify(stored) === JSON.stringify(resolved);
  try {
    const { scenario } = readRecord(folder);
    // An earlier version may have stored it without a default that has been added since.
    return same(scenario) || same(loadStored(scenario, FILES.run).resolved);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function refuseForeignFiles(folder: string): void {
  if (existsSync(join(folder, SWEEP_FILES.plan))) {
    readPlan(folder);
    return;
  }
  const file = [...Object.values(SWEEP_FILES), FILES.run].find((name) => existsSync(join(folder, name)));
  if (file)
    throw new InputError(`${folder} holds ${file}, and is not the folder of a sweep. Choose another with --out.`);
}

/** Makes the folders that are missing, and replaces those that have `changed`. */
export async function layOut(
  folder: string,
  request: Request,
  plan: Plan,
  changed: ReadonlySet<string>,
): Promise<void> {
  writeJson(join(folder, SWEEP_FILES.plan), plan);
  for (const run of plan.runs) {
    if (run.invalid !== undefined) continue;
    const own = join(folder, run.folder);
    if (holdsRun(own) && !changed.has(run.folder)) {
      const record = readRecord(own);
      if (record.frames !== request.frames) writeJson(join(own, FILES.run), { ...record, frames: request.frames });
    } else {
      (await claimFolder(own, load(request, run.values), request.frames, true)).lock.release();
    }
  }
}

export function readPlan(folder: string): Plan {
  const path = join(folder, SWEEP_FILES.plan);
  let plan: Plan | undefined;
  try {
    plan = JSON.parse(readFileSync(path, 'utf8'));
  } catch {
    plan = undefined;
  }
  if (plan && plan.formatVersion > FORMAT_VERSION)
    throw new InputError(
      `${path} has format version ${plan.formatVersion}. This pfem reads up to version ${FORMAT_VERSION}, so upgrade it.`,
    );
  if (plan?.formatVersion !== FORMAT_VERSION || !Array.isArray(plan.runs))
    throw new InputError(`${path} is not the plan of a sweep. Move it, or choose another folder with --out.`);
  return plan;
}
