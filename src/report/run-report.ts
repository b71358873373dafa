// The page of one run.
import { Document, isMap, visit } from 'yaml';
import type { EnergyBudget } from '../simulation/audit/energy.js';
import type { Scenario } from '../simulation/model.js';
import type { VolumeBudget } from '../simulation/simulation.js';
import { type Chart, figure, thinned } from './chart.js';
import type { Comparison } from './comparison.js';
import type { History, Signal } from './history.js';
import { html, type Markup, page, player, plot, table } from './html.js';
import { type Footage, packReel } from './reel.js';
import { silentProbes, spill, unfollowedRinging } from './remarks.js';

/** A little under 25 MB, which is what mail servers take. */
export const MOST_BYTES = 24.5e6;
/** Room for the words and the settings that go with the frames. */
const BYTES_OF_NOTES = 20_000;
const CURVES_IN_A_PLOT = 8;
const MOST_MEASURED_POINTS = 4000;
/** Measurements that have more points than this are drawn as a line. */
const MOST_MARKERS = 150;
/** Longer lists in the scenario are cut, since a table or an outline may be megabytes. */
const LONGEST_LIST = 200;
/** A body's signal that varies by less than this share of the largest in its unit is round-off, and is left out. */
export const NEGLIGIBLE = 1e-7;
const TIME = 'time [s]';

/** How the run ended, as summary.json says it. */
export interface Ending {
  readonly status: 'complete' | 'interrupted' | 'failed';
  readonly error?: string;
  readonly warnings: readonly string[];
  readonly unsoundSteps: number;
  readonly cpuSeconds: number;
  readonly volume: VolumeBudget;
  /** Older summaries have none. */
  readonly energy?: EnergyBudget;
  readonly periods?: Readonly<Record<string, number>>;
}

export interface Findings {
  readonly scenario: Scenario;
  /** There is none while the run goes on, or if it was killed. */
  readonly ending: Ending | undefined;
  readonly history: History;
  readonly comparisons: readonly Comparison[];
  /** The warnings about snapshots that cannot be read. */
  readonly losses?: readonly string[];
}

/** The warnings that are the run's own, and not its scenario's: why it should not be trusted. */
function doubtsAbout({ scenario, ending }: Findings): string[] {
  return (ending?.warnings ?? []).slice(scenario.warnings.length);
}

/** What may surprise in a run that is complete. */
export function remarksOn({ scenario, ending, history }: Findings): string[] {
  if (ending?.status !== 'complete') return [];
  return [
    ...silentProbes(scenario.model, history),
    ...spill(ending.volume),
    ...unfollowedRinging(ending.periods ?? {}, history),
  ];
}

/** With no `footage` it has no player. */
export function runReport(findings: Findings, footage: Footage | undefined, mostBytes = MOST_BYTES): readonly string[] {
  const { scenario, history, comparisons } = findings;
  const signals = notable(history.signals);
  const [heading, details] = [headingOf(findings), detailsOf(findings, signals)];
  const plots = html`${comparisons.length > 0 && html`<h2>Against measurements</h2>${comparisons.map((comparison) => compared(comparison, history))}`}${sectionsOf(signals)}`;
  const whole = (film: Markup): readonly string[] =>
    page(
      scenario.name,
      html`${heading}<main class="run"><section class="film">${film}</section><section class="plots">${plots}</section></main>${details}`,
    );
  if (!footage) return whole(html``);

  const peaks = signals
    .filter(({ section }) => section !== 'Motion')
    .map(({ min, max, minTime, maxTime }) => (Math.abs(min) > Math.abs(max) ? minTime : maxTime));
  const empty = whole(html``).reduce((bytes, piece) => bytes + Buffer.byteLength(piece), 0);
  const { reel, coarsened } = packReel(
    footage,
    scenario.model.finest,
    peaks,
    mostBytes - empty - JSON.stringify(footage.look).length - BYTES_OF_NOTES,
  );
  const left = footage.times.length - reel.frames.length;
  const notes = [
    reel.look.camera !== undefined && 'Drag to turn the view, or with Shift to move it. The wheel zooms.',
    left > 0 &&
      `To keep this page small, the player has ${reel.frames.length} of the ${footage.times.length} snapshots, with those at the peaks first.`,
    coarsened && 'Inside the fluid its mesh is coarser than that of the run.',
  ].filter((note) => note !== false);
  return whole(
    html`${reel.frames.length > 0 && player(reel)}${notes.length > 0 && html`<p class="faint">${notes.join(' ')}</p>`}`,
  );
}

function notable(signals: readonly Signal[]): Signal[] {
  const size = ({ min, max }: Signal): number => Math.max(Math.abs(min), Math.abs(max));
  return signals.filter((signal) => {
    const largest = signals.reduce(
      (most, other) => (other.unit === signal.unit ? Math.max(most, size(other)) : most),
      0,
    );
    const variation =
      signal.section === 'Motion' && signal.quantity === 'length' ? signal.max - signal.min : size(signal);
    return signal.section === 'Probes' || variation > NEGLIGIBLE * largest;
  });
}

function headingOf(findings: Findings): Markup {
  const { scenario, ending, history } = findings;
  const { model } = scenario;
  const { description } = scenario.resolved as { description?: string };
  const spacing = model.finest < model.spacing ? `${model.finest} to ${model.spacing}` : model.spacing;
  const facts = [
    model.space.perMetre ? '2D, for each metre of depth' : model.space.axisymmetric ? 'Axisymmetric' : '3D',
    `up to ${history.mostParticles} particles at a spacing of ${spacing} m`,
    `${figure(history.time)} s in ${history.rows - 1} steps`,
    ...(ending ? [`${figure(ending.cpuSeconds, 2)} s of CPU`] : []),
  ];
  const reached = `${figure(history.time)} of ${figure(scenario.end)} s`;
  const unfinished = {
    complete: [],
    interrupted: [`The run was interrupted at ${reached}.`],
    failed: [`The run failed at ${reached}. ${ending?.error}`],
    going: [`The run had reached ${reached} when this page was made. It is judged once it ends.`],
  }[ending?.status ?? 'going'];
  const doubts = doubtsAbout(findings);
  const notes = [...unfinished, ...scenario.warnings, ...remarksOn(findings), ...(findings.losses ?? [])];
  const list = (items: readonly string[]): Markup => html`<ul>${items.map((item) => html`<li>${item}</li>`)}</ul>`;
  return html`<header><h1>${scenario.name}</h1>${description && html`<p>${description}</p>`}<p class="faint">${facts.join(' · ')}</p>
${doubts.length > 0 && html`<div class="alarm" role="alert"><strong>Do not trust this run.</strong>${list(doubts)}</div>`}
${notes.length > 0 && html`<div class="notice">${list(notes)}</div>`}</header>`;
}

function compared({ column, curve, verdict }: Comparison, { signals }: History): Markup {
  const measured = thinned(
    { ...curve, style: curve.x.length > MOST_MARKERS ? undefined : 'points' },
    MOST_MEASURED_POINTS,
  );
  const computed = signals.filter(({ name }) => name === column.name).map((signal) => signal.curve);
  return html`${plot({ title: column.name, x: TIME, y: column.unit, curves: [...computed, measured] })}<p class="verdict">${verdict}</p>`;
}

function sectionsOf(signals: readonly Signal[]): Markup[] {
  return (['Probes', 'Forces', 'Motion'] as const).map((section) => {
    const own = signals.filter((signal) => signal.section === section);
    const charts = [...new Set(own.map((signal) => signal.plot))].flatMap((title): Chart[] => {
      const members = own.filter((signal) => signal.plot === title);
      return Array.from({ length: Math.ceil(members.length / CURVES_IN_A_PLOT) }, (_, k) => ({
        title,
        x: TIME,
        y: members[0].unit,
        curves: members.slice(k * CURVES_IN_A_PLOT, (k + 1) * CURVES_IN_A_PLOT).map(({ curve }) => curve),
      }));
    });
    return html`${charts.length > 0 && html`<h2>${section}</h2>${charts.map(plot)}`}`;
  });
}

function detailsOf(findings: Findings, signals: readonly Signal[]): Markup {
  const rows = signals.map(({ min, max, minTime, maxTime, integral, ...column }) => [
    column.name,
    column.unit,
    ...[max, maxTime, min, minTime].map((value) => figure(value)),
    column.hasImpulse ? figure(integral) : '',
  ]);
  const shortened = (_: unknown, value: unknown): unknown =>
    Array.isArray(value) && value.length > LONGEST_LIST
      ? [...value.slice(0, LONGEST_LIST), `and ${value.length - LONGEST_LIST} more, in run.json`]
      : value;
  return html`<section><h2>Peaks and impulses</h2>
<p class="faint">From every step, unfiltered. An impulse is the integral over the whole run, in the unit times seconds.</p>
${table(['', 'unit', 'highest', 'at [s]', 'lowest', 'at [s]', 'impulse'], rows)}</section>
<section><h2>Budgets</h2><div class="pair">${volumeOf(findings)}${energyOf(findings)}</div></section>
<section><h2>Scenario</h2><pre>${scenarioText(JSON.parse(JSON.stringify(findings.scenario.resolved, shortened)))}</pre></section>`;
}

/** YAML, with each list of numbers on a line. */
function scenarioText(data: object): string {
  const document = new Document(data);
  visit(document, {
    Seq(_, list) {
      list.flow = list.items.every((item) => !isMap(item));
    },
  });
  return document.toString({ lineWidth: 110, flowCollectionPadding: false });
}

function volumeOf({ scenario, ending, history }: Findings): Markup {
  const { x, y } = history.volume;
  if (!(y[0] > 0)) return html``;
  const unit = scenario.model.space.perMetre ? 'm²' : 'm³';
  const change = { label: 'change', x, y: y.map((volume) => 100 * (volume / y[0] - 1)) };
  const budget = ending?.volume;
  const parts = Object.entries({
    'at the start': y[0],
    ...(budget && {
      'moving the particles, and compression': budget.solver,
      remeshing: budget.remeshing,
      correction: budget.correction,
      outflow: -budget.outflow,
    }),
    'at the end': budget?.final ?? y[y.length - 1],
  });
  const rows = parts.map(([part, volume]) => [part, figure(volume, 6), figure((100 * volume) / y[0], 6)]);
  return html`<div>${plot({ title: 'Volume', x: TIME, y: '%', curves: [change] })}${table(['volume', unit, '%'], rows)}</div>`;
}

function energyOf({ scenario, ending, history: { energy } }: Findings): Markup {
  const unit = scenario.model.space.perMetre ? 'J/m' : 'J';
  const budget = ending?.energy;
  const work = budget?.work ?? energy.work;
  const curves = [
    energy.total.curve('energy'),
    ...(energy.work !== 0 ? [energy.supplied.curve('start + work on the fluid', 'dashed')] : []),
  ];
  const rows = [
    ['at the start', figure(energy.first, 6)],
    ...(work !== 0 ? [['work of prescribed motion', figure(work, 6)]] : []),
    ['dissipated, or carried out', figure(energy.last - energy.first - work, 6)],
    ['at the end', figure(energy.last, 6)],
  ];
  const verdict = budget
    ? `The largest gain with nothing to supply it is ${figure(budget.gain, 2)} ${unit}, against ${figure(budget.available, 2)} ${unit} that the run had in play.`
    : 'The energy of this run has not been audited.';
  const unsound = ending?.unsoundSteps ? ` ${ending.unsoundSteps} steps were taken although they created energy.` : '';
  return html`<div>${plot({ title: 'Energy', x: TIME, y: unit, curves })}${table(['energy', unit], rows)}<p class="faint">${verdict}${unsound}</p></div>`;
}
