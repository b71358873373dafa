import { brief } from '../scenario/errors.js';

/** One computed figure, held against its reference. */
export interface Check {
  readonly quantity: string;
  readonly computed: string;
  readonly reference: string;
  readonly error: string;
  readonly target: string;
  /** Undefined for a figure that is only reported. */
  readonly passed: boolean | undefined;
  /** Set on a miss whose reference is shown in docs/validation.md to be at fault. It does not fail the case. */
  readonly disputed?: true;
}

export interface ValidationCase {
  readonly name: string;
  readonly description: string;
  run(): Check[];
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

export function reported(quantity: string, computed: number, reference: number): Check {
  return { ...compared(quantity, computed, reference), target: 'none', passed: undefined };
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
