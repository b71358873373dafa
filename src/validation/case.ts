import { type Chart, type Curve, thinned } from '../report/chart.js';
import { brief } from '../scenario/errors.js';

/** One computed figure, held against its reference. */
export interface Check {
  readonly quantity: string;
  readonly computed: string;
  readonly reference: string;
  readonly error: string;
  readonly target: string;
  readonly passed: boolean;
  /** Set on a miss whose reference is shown in docs/validation.md to be at fault. It does not fail the case. */
  readonly disputed?: true;
}

/** A figure, or a plot of computed against reference curves. */
export type Finding = Check | Chart;

export function isCheck(finding: Finding): finding is Check {
  return 'computed' in finding;
}

const MOST_POINTS = 1500;
export const TIME = 'time [s]';

export function chart(title: string, x: string, y: string, ...curves: Curve[]): Chart {
  return { title, x, y, curves: curves.map((curve) => thinned(curve, MOST_POINTS)) };
}

export function line(x: readonly number[], y: readonly number[], label = 'pfem'): Curve {
  return { label, x, y };
}

/** A reference that is known everywhere. */
export function theory(label: string, x: readonly number[], at: (x: number) => number): Curve {
  return { label, x, y: x.map((value) => at(value)), style: 'dashed' };
}

/** A reference that is known at some points, each an x and a y. */
export function points(label: string, pairs: readonly (readonly number[])[]): Curve {
  return { label, x: pairs.map(([x]) => x), y: pairs.map(([, y]) => y), style: 'points' };
}

/** What a check says, as the cells of a table under `CHECK_HEADER`. */
export function cellsOf({ quantity, computed, reference, error, target, passed, disputed }: Check): string[] {
  const verdict = passed ? 'pass' : disputed ? 'miss (reference disputed)' : 'FAIL';
  return [quantity, computed, reference, error, target, verdict];
}

export const CHECK_HEADER = ['', 'computed', 'reference', 'error', 'target', ''];

export interface ValidationCase {
  readonly name: string;
  readonly description: string;
  /** A long case has a `coarse` form, with fewer particles or less time. It has the same targets, or wider ones for figures that it cannot resolve. */
  run(coarse: boolean): Finding[];
}

export function percent(share: number): string {
  return `${shown(100 * share, 2)} %`;
}

function shown(value: number, digits: number): string {
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

function compared(quantity: string, computed: number, reference: number): Omit<Check, 'target' | 'passed'> {
  const error = computed / reference - 1;
  return {
    quantity,
    computed: shown(computed, 5),
    reference: shown(reference, 5),
    error: (error > 0 ? '+' : '') + percent(error),
  };
}

/** A figure that must be within a share of its reference. */
export function within(quantity: string, computed: number, reference: number, share: number): Check {
  const passed = Math.abs(computed / reference - 1) <= share;
  return { ...compared(quantity, computed, reference), target: `± ${percent(share)}`, passed };
}

export function inBand(
  quantity: string,
  computed: number,
  reference: number,
  [low, high]: readonly [number, number],
): Check {
  const passed = computed >= low && computed <= high;
  return { ...compared(quantity, computed, reference), target: `${brief(low)} to ${brief(high)}`, passed };
}

/** A figure that should be zero, and may be at most `limit`. */
export function atMost(
  quantity: string,
  computed: number,
  limit: number,
  show = (value: number): string => shown(value, 2),
): Check {
  return {
    quantity,
    computed: show(computed),
    reference: '0',
    error: show(computed),
    target: `≤ ${show(limit)}`,
    passed: computed <= limit,
  };
}

export function atLeast(quantity: string, computed: number, reference: number, limit: number): Check {
  return { ...compared(quantity, computed, reference), target: `≥ ${limit}`, passed: computed >= limit };
}
