import { accessSync, constants } from 'node:fs';
import { dirname, join } from 'node:path';
import { makeFolder, reasonOf } from '../output/disk.js';
import { writeWhole } from '../run/folder.js';
import { InputError, suggestion } from '../scenario/errors.js';
import { CHECK_HEADER, cellsOf, type ValidationCase } from '../validation/case.js';
import { CASES } from '../validation/cases.js';
import { type Outcome, outcomeOf, tally, validationPage } from '../validation/outcome.js';
import { EXIT, type Terminal, table } from './terminal.js';

export function validate(
  names: readonly string[],
  { list, coarse, out = join('out', 'validation.html') }: { list?: boolean; coarse?: boolean; out?: string },
  { stdout }: Terminal,
): number {
  const cases = names.length > 0 ? names.map(caseNamed) : CASES;
  if (list) {
    stdout.write(table(cases.map(({ name, description }) => [name, description])));
    return EXIT.done;
  }
  checkWritable(out);
  const outcomes: Outcome[] = [];
  for (const validation of cases) {
    stdout.write(`${validation.name}: ${validation.description}\n`);
    const outcome = outcomeOf(validation, coarse);
    const { error, checks, warnings } = outcome;
    stdout.write(error ? `  FAIL: ${error}\n\n` : `${table([CHECK_HEADER, ...checks.map(cellsOf)], '  ')}\n`);
    for (const warning of warnings) stdout.write(`  ${warning}\n\n`);
    outcomes.push(outcome);
    writeWhole(out, validationPage(outcomes));
  }
  stdout.write(`The curves are in ${out}\n${tally(outcomes)}\n`);
  return outcomes.every(({ passed }) => passed) ? EXIT.done : EXIT.failed;
}

function checkWritable(page: string): void {
  if (!/\.html?$/i.test(page)) throw new InputError(`--out ${page}: the page is an HTML file. End its name in .html.`);
  try {
    makeFolder(dirname(page));
    accessSync(dirname(page), constants.W_OK);
  } catch (error) {
    throw new InputError(`Cannot write ${page}: ${reasonOf(error)}. Choose another file with --out.`);
  }
}

function caseNamed(name: string): ValidationCase {
  const found = CASES.find((candidate) => candidate.name === name);
  if (found) return found;
  const known = CASES.map((candidate) => candidate.name);
  throw new InputError(`There is no validation case called "${name}". ${suggestion(name, known)}`);
}
