import { statSync } from 'node:fs';
import { dirname, parse } from 'node:path';
import { explained, MemoryError, setHost } from '../linalg/reservation.js';
import type { Fluid, Scenario } from '../simulation/model.js';
import { buildModel } from './build.js';
import { bundledNames, bundledPath } from './bundled.js';
import { Fault, InputError, suggestion } from './errors.js';
import { LIMITS } from './limits.js';
import { type MemoryLimit, memoryForRun, peakBytes } from './machine.js';
import { NODE_HOST } from './node-host.js';
import { buildLook } from './picture.js';
import { resolved } from './resolve.js';
import { MemoryFault } from './resources.js';
import type { ScenarioDefinition } from './schema.js';
import { checkSchema } from './schema-faults.js';
import { Source } from './source.js';
import { readText } from './text-file.js';

// Every simulation begins with a scenario from here.
setHost(NODE_HOST);

export interface LoadOptions {
  /** Overrides in the form of `pfem run --set`, such as `spacing=0.005`. */
  readonly set?: readonly string[];
}

/**
 * Reads and checks a scenario: a YAML or JSON file, the name of a bundled one, or plain data with
 * the same keys. Throws an `InputError` that says what is wrong, and where.
 */
export function loadScenario(scenario: string | ScenarioDefinition, { set = [] }: LoadOptions = {}): Scenario {
  return loadVariant(scenario, set, [], memoryForRun());
}

/** With the overrides of a sweep, which come after the others. Without a `limit`, its memory is not judged. */
export function loadVariant(
  scenario: string | ScenarioDefinition,
  set: readonly string[],
  varied: readonly string[],
  limit: MemoryLimit | undefined,
): Scenario {
  const file = typeof scenario === 'string' ? findFile(scenario) : undefined;
  const read = file === undefined ? undefined : { file, ...readText(file, LIMITS.scenarioBytes) };
  const source = read ? Source.fromText(read.text, read.file) : Source.fromData(scenario, 'scenario');
  for (const assignment of set) source.override(assignment);
  for (const assignment of varied) source.override(assignment, '--vary');
  const peakBefore = peakBytes();
  const built = { ...build(source, file, limit), readingBytes: peakBytes() - peakBefore };
  const [letters] = (read?.guessed && /[^\s"]*[^ -~][^\s"]*/.exec(JSON.stringify(source.data))) || [];
  if (letters === undefined) return built;
  const doubt = `${file} is not in UTF-8, and was read as Windows-1252. If "${letters}" looks wrong, save it as UTF-8.`;
  return { ...built, warnings: [doubt, ...built.warnings] };
}

/** From the resolved scenario that a run has stored in `label`. A smaller machine may read what it could not `run`. */
export function loadStored(data: unknown, label: string, run = false): Scenario {
  return build(Source.fromData(data, label), undefined, run ? memoryForRun() : undefined);
}

function build(source: Source, file: string | undefined, limit: MemoryLimit | undefined): Scenario {
  const spec = checkSchema(source.data);
  if (Array.isArray(spec)) throw source.error(spec);

  const placed = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      if (error instanceof MemoryFault) throw source.error([error.under(limit)]);
      if (error instanceof Fault) throw source.error([error]);
      const cause = explained(error);
      throw cause instanceof MemoryError ? new InputError(cause.message, { cause }) : cause;
    }
  };
  const plain = placed(() => resolved(spec, file === undefined ? 'scenario' : parse(file).name, dirname(file ?? '.')));
  // A limit that is not known still asks for what no machine could run to be refused.
  const memory = limit ? Math.min(limit.bytes, Number.MAX_VALUE) : Infinity;
  const { model, doubts } = placed(() => buildModel(plain, memory));
  placed(() => buildLook(plain.picture, model));
  // A velocity shows its faults only when the particles are placed.
  const fluids = model.fluids.map(
    (fluid): Fluid => ({ ...fluid, velocity: (position) => placed(() => fluid.velocity(position)) }),
  );
  const warnings = doubts.map((doubt) => source.message(doubt));
  return { name: model.name, end: model.end, warnings, model: { ...model, fluids }, resolved: plain };
}

function findFile(name: string): string {
  const entry = statSync(name, { throwIfNoEntry: false });
  if (entry && !entry.isDirectory()) return name;
  const bundled = bundledPath(name);
  if (bundled !== undefined) return bundled;
  if (entry || /[./\\]/.test(name)) return name;
  throw new InputError(
    `There is no file and no bundled scenario called "${name}". ${suggestion(name, bundledNames())}`,
  );
}
