// The page of a sweep: its peaks against its parameters.
import { type Chart, type Curve, figure } from '../report/chart.js';
import { html, type Markup, page, plot, table } from '../report/html.js';
import type { Convergence } from './convergence.js';
import type { Plan } from './plan.js';
import { groupsAlong, type Peak, peaksOf, type Result } from './results.js';
import type { Value } from './variations.js';

const MOST_CURVES = 8;
const MOST_ROWS = 500;
/** The table of runs has this many of the peaks. sweep.csv has all. */
const PEAKS_IN_TABLE = 4;

interface Axis {
  readonly label: string;
  readonly categories?: readonly string[];
  at(value: Value): number;
}

/** Numbers stand at their values, and so do vectors that differ in one component. Anything else stands in a row. */
function axisOf(path: string, all: readonly Value[]): Axis {
  const vectors = all.map(({ data }) => [data].flat());
  const varying = vectors[0].flatMap((first, c) => (vectors.some((vector) => vector[c] !== first) ? [c] : []));
  const numeric = vectors.every(
    (vector) => vector.length === vectors[0].length && vector.every((part) => typeof part === 'number'),
  );
  if (numeric && varying.length === 1)
    return {
      label: vectors[0].length > 1 ? `${path}.${varying[0]}` : path,
      at: ({ data }) => [data].flat()[varying[0]] as number,
    };
  const categories = [...new Set(all.map(({ text }) => text))];
  return { label: path, categories, at: ({ text }) => categories.indexOf(text) };
}

function sectionFor(plan: Plan, k: number, results: readonly Result[], peaks: readonly Peak[]): Markup {
  const axis = axisOf(
    plan.paths[k],
    results.map(({ values }) => values[k]),
  );
  const groups = [...groupsAlong(plan.paths, results, k)];
  const charts = peaks.map(({ name, unit }): Chart => {
    const curves = groups.slice(0, MOST_CURVES).map(([label, group]): Curve => {
      const points = group
        .flatMap(({ values, measures }) =>
          measures.has(name) ? [[axis.at(values[k]), measures.get(name)?.value ?? NaN]] : [],
        )
        .sort(([a], [b]) => a - b);
      return { label: label || name, x: points.map(([x]) => x), y: points.map(([, y]) => y), style: 'line and points' };
    });
    return {
      title: name,
      x: axis.label,
      y: unit,
      categories: axis.categories,
      curves: curves.filter(({ x }) => x.length > 0),
    };
  });
  const cut =
    groups.length > MOST_CURVES &&
    html`<p class="faint">These are the first ${MOST_CURVES} of ${groups.length} combinations of the other parameters.</p>`;
  return html`<section><h2>Against ${plan.paths[k]}</h2>${cut}<div class="pair">${charts.filter(({ curves }) => curves.length > 0).map(plot)}</div></section>`;
}

export function convergenceTable(convergence: readonly Convergence[]): string[][] {
  const anyFixed = convergence.some(({ fixed }) => fixed !== '');
  const shown = (value: number | undefined, digits?: number): string =>
    value === undefined ? '' : figure(value, digits);
  return [
    ['', ...(anyFixed ? ['with'] : []), 'coarse', 'middle', 'fine', 'order', 'extrapolated', ''],
    ...convergence.map(({ quantity, fixed, values, order, extrapolated, note }) => [
      quantity,
      ...(anyFixed ? [fixed] : []),
      ...values.map((value) => shown(value, 5)),
      shown(order, 3),
      shown(extrapolated, 5),
      note,
    ]),
  ];
}

function limited(header: readonly string[], rows: Parameters<typeof table>[1], file: string): Markup {
  const more = rows.length > MOST_ROWS && html`<p class="faint">${file} has ${rows.length - MOST_ROWS} more rows.</p>`;
  return html`${table(header, rows.slice(0, MOST_ROWS))}${more}`;
}

export interface Study {
  readonly plan: Plan;
  readonly results: readonly Result[];
  readonly convergence: readonly Convergence[];
  readonly doubts: readonly string[];
}

export function sweepPage(
  { plan, results, convergence, doubts }: Study,
  hasReport: (result: Result) => boolean,
): readonly string[] {
  const peaks = peaksOf(results);
  const listed = peaks.slice(0, PEAKS_IN_TABLE);
  const complete = results.filter(({ status }) => status === 'complete').length;
  const rows = results.map((result) => {
    const link = `${result.folder.split('/').map(encodeURIComponent).join('/')}/report.html`;
    const sound = result.status === 'complete' && result.note === '';
    return [
      ...result.values.map(({ text }) => text),
      ...listed.map(({ name }) => (result.measures.has(name) ? figure(result.measures.get(name)?.value ?? NaN) : '')),
      html`<span class="${sound ? 'pass' : 'fail'}">${result.status}</span>${result.note && `: ${result.note}`}`,
      hasReport(result) && html`<a href="${link}">report</a>`,
    ];
  });
  const [header, ...body] = convergenceTable(convergence);
  const varied = plan.paths.flatMap((_, k) =>
    new Set(results.map(({ values }) => values[k].text)).size > 1 ? [k] : [],
  );
  return page(
    `${plan.name}: sweep`,
    html`<header><h1>${plan.name}</h1><p>A sweep of ${results.length} runs, of which ${complete} are complete.</p></header>
<section><h2>Runs</h2>${limited([...plan.paths, ...listed.map(({ name, unit }) => `${name} [${unit}]`), '', ''], rows, 'sweep.csv')}</section>
${body.length > 0 && html`<section><h2>Convergence</h2><p class="faint">From the three finest values of ${convergence[0].path}.</p>${doubts.map((doubt) => html`<div class="notice">${doubt}</div>`)}${limited(header, body, 'convergence.csv')}</section>`}
${varied.map((k) => sectionFor(plan, k, results, peaks))}`,
  );
}
