// Running a case, and the page that shows how some cases came out.
import type { Chart } from '../report/chart.js';
import { html, type Markup, page, plot, table } from '../report/html.js';
import { SimulationError } from '../simulation/stepper.js';
import { CHECK_HEADER, type Check, cellsOf, isCheck, type ValidationCase } from './case.js';
import { withSoundness } from './soundness.js';

export interface Outcome extends Omit<ValidationCase, 'run'> {
  readonly passed: boolean;
  readonly checks: readonly Check[];
  readonly charts: readonly Chart[];
  /** Why its runs should not be trusted. */
  readonly warnings: readonly string[];
  /** Why its simulation could not go on. */
  readonly error?: string;
}

export function outcomeOf({ name, description, run }: ValidationCase, coarse = false): Outcome {
  try {
    const { findings, warnings } = withSoundness(() => run(coarse));
    const checks = findings.filter(isCheck);
    const charts = findings.filter((finding): finding is Chart => !isCheck(finding));
    return {
      name,
      description,
      checks,
      charts,
      warnings,
      passed: checks.every(({ passed, disputed }) => passed || disputed),
    };
  } catch (error) {
    if (!(error instanceof SimulationError)) throw error;
    return { name, description, checks: [], charts: [], warnings: [], passed: false, error: error.message };
  }
}

export function tally(outcomes: readonly Outcome[]): string {
  const passed = outcomes.filter((outcome) => outcome.passed).length;
  return `${passed} passed, ${outcomes.length - passed} failed`;
}

export function validationPage(outcomes: readonly Outcome[]): readonly string[] {
  const row = (check: Check): (string | Markup)[] => {
    const cells = cellsOf(check);
    return [...cells.slice(0, -1), html`<span class="${check.passed ? 'pass' : 'fail'}">${cells.at(-1)}</span>`];
  };
  const section = ({ name, description, checks, charts, warnings, error }: Outcome): Markup =>
    html`<section id="${name}"><h2>${name}</h2><p>${description}.</p>
${error ? html`<div class="alarm">${error}</div>` : table(CHECK_HEADER, checks.map(row))}${warnings.map((warning) => html`<div class="alarm">${warning}</div>`)}
<div class="pair">${charts.map(plot)}</div></section>\n`;
  const links = outcomes.map(
    ({ name, passed }) => html` · <a class="${passed ? 'pass' : 'fail'}" href="#${name}">${name}</a>`,
  );
  return page(
    'Validation',
    html`<header><h1>Validation</h1><p>${tally(outcomes)}${links}</p></header>${outcomes.map(section)}`,
  );
}
