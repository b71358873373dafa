import { statSync } from 'node:fs';
import { dirname, parse } from 'node:path';
import type { Fluid, Scenario } from '../simulation/model.js';
import { buildModel, doubtsAbout } from './build.js';
import { bundledNames, bundledPath } from './bundled.js';
import { Fault, InputError, suggestion } from './errors.js';
import { buildLook } from './picture.js';
import { resolved } from './resolve.js';
import type { ScenarioDefinition } from './schema.js';
import { checkSchema } from './schema-faults.js';
import { Source } from './source.js';
import { readText } from './text-file.js';

export interface LoadOptions {
  /** Overrides in the form of `pfem run --set`, such as `spacing=0.005`. */
  readonly set?: readonly string[];
}

/**
 * Reads and checks a scenario: a YAML or JSON file, the name of a bundled one, or plain data with
 * the same keys. Throws an `InputError` that says what is wrong, and where.
 */
export function loadScenario(scenario: string | ScenarioDefinition, { set = [] }: LoadOptions = {}): Scenario {
  const file = typeof scenario === 'string' ? findFile(scenario) : undefined;
  const source = file === undefined ? Source.fromData(scenario, 'scenario') : Source.fromText(readText(file), file);
  for (const assignment of set) source.override(assignment);
  return build(source, file);
}

/** From the resolved scenario that a run has stored in `label`. */
export function loadStored(data: unknown, label: string, set: readonly string[] = []): Scenario {
  const source = Source.fromData(data, label);
  for (const assignment of set) source.override(assignment);
  return build(source, undefined);
}

function build(source: Source, file: string | undefined): Scenario {
  const spec = checkSchema(source.data);
  if (Array.isArray(spec)) throw source.error(spec);

  const placed = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      throw error instanceof Fault ? source.error([error]) : error;
    }
  };
  const plain = placed(() => resolved(spec, file === undefined ? 'scenario' : parse(file).name, dirname(file ?? '.')));
  const model = placed(() => buildModel(plain));
  placed(() => buildLook(plain.picture, model));
  // A velocity shows its faults only when the particles are placed.
  const fluids = model.fluids.map(
    (fluid): Fluid => ({ ...fluid, velocity: (position) => placed(() => fluid.velocity(position)) }),
  );
  const warnings = doubtsAbout(model).map((doubt) => source.message(doubt));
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
