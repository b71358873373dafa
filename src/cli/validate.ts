import { InputError, suggestion } from '../scenario/errors.js';
import { SimulationError } from '../simulation/stepper.js';
import type { Check, ValidationCase } from '../validation/case.js';
import { CASES } from '../validation/cases.js';
import { EXIT, type Terminal, table } from './terminal.js';

const HEADER = ['', 'computed', 'reference', 'error', 'target', ''];

export function validate(names: readonly string[], options: { list?: boolean }, { stdout }: Terminal): number {
  const cases = names.length > 0 ? names.map(caseNamed) : CASES;
  if (options.list) {
    stdout.write(table(cases.map(({ name, description }) => [name, description])));
    return EXIT.done;
  }
  let failed = 0;
  for (const { name, description, run } of cases) {
    stdout.write(`${name}: ${description}\n`);
    try {
      const checks = run();
      if (checks.some(({ passed, disputed }) => passed === false && !disputed)) failed++;
      stdout.write(`${table([HEADER, ...checks.map(row)], '  ')}\n`);
    } catch (error) {
      if (!(error instanceof SimulationError)) throw error;
      failed++;
      stdout.write(`  FAIL: ${error.message}\n\n`);
    }
  }
  stdout.write(`${cases.length - failed} passed, ${failed} failed\n`);
  return failed > 0 ? EXIT.failed : EXIT.done;
}

function caseNamed(name: string): ValidationCase {
  const found = CASES.find((candidate) => candidate.name === name);
  if (found) return found;
  throw new InputError(
    `There is no validation case called "${name}". ${suggestion(
      name,
      CASES.map((known) => known.name),
    )}`,
  );
}

function row({ quantity, computed, reference, error, target, passed, disputed }: Check): string[] {
  return [
    quantity,
    computed,
    reference,
    error,
    target,
    passed === undefined ? '' : passed ? 'pass' : disputed ? 'miss (reference disputed)' : 'FAIL',
  ];
}
