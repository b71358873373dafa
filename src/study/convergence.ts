// Richardson's extrapolation. If f(h) = f₀ + C hᵖ, then three spacings h₁ > h₂ > h₃ give the order p by
//
//   (f₁ − f₂) / (f₂ − f₃) = (h₁ᵖ − h₂ᵖ) / (h₂ᵖ − h₃ᵖ),
//
// whose right side grows with p, and then f₀ = f₃ + (f₃ − f₂) / ((h₂/h₃)ᵖ − 1).
import { groupsAlong, peaksOf, type Result } from './results.js';

const ORDERS = { least: 1e-3, most: 30 };
/** Below this order the extrapolation is many times the last change, and is not to be relied on. */
const SLOW = 0.5;
/** Differences under this share of a value are round-off. */
const ROUND_OFF = 1e-9;

export interface Estimate {
  readonly order?: number;
  readonly extrapolated?: number;
  /** Why there is no order, or why to doubt it. */
  readonly note: string;
}

export interface Convergence extends Estimate {
  /** The spacing that varies, and the other parameters' values. */
  readonly path: string;
  readonly fixed: string;
  readonly quantity: string;
  readonly isProbe: boolean;
  /** The three finest, from coarse to fine. */
  readonly spacings: readonly number[];
  readonly values: readonly number[];
}

export function extrapolate([h1, h2, h3]: readonly number[], [f1, f2, f3]: readonly number[]): Estimate {
  if (Math.max(Math.abs(f1 - f2), Math.abs(f2 - f3)) <= ROUND_OFF * Math.abs(f3))
    return { extrapolated: f3, note: 'does not change' };
  const ratio = (f1 - f2) / (f2 - f3);
  const ratioAt = (p: number): number => ((h1 / h2) ** p - 1) / (1 - (h3 / h2) ** p);
  if (ratio < 0) return { note: 'rises and falls, so it has no order' };
  if (!(ratio > ratioAt(ORDERS.least))) return { note: 'its changes do not shrink, so it has no order' };
  let [low, high] = [ORDERS.least, ORDERS.most];
  while (high - low > 1e-12) {
    const p = (low + high) / 2;
    [low, high] = ratioAt(p) < ratio ? [p, high] : [low, p];
  }
  return {
    order: low,
    extrapolated: f3 + (f3 - f2) / ((h2 / h3) ** low - 1),
    note: low < SLOW ? 'too slow to rely on' : '',
  };
}

/** For each parameter that is a spacing, and each group of complete runs in which it takes three values or more. */
export function convergenceOf(paths: readonly string[], results: readonly Result[]): Convergence[] {
  const peaks = peaksOf(results);
  const complete = results.filter(({ status }) => status === 'complete');
  return paths.flatMap((path, k) => {
    if (path.split('.').at(-1) !== 'spacing') return [];
    return [...groupsAlong(paths, complete, k)].flatMap(([fixed, group]) => {
      const spacingOf = ({ values }: Result): number => Number(values[k].data);
      const finest = group.toSorted((a, b) => spacingOf(b) - spacingOf(a)).slice(-3);
      if (finest.length < 3) return [];
      const spacings = finest.map(spacingOf);
      return peaks.map(({ name, column }): Convergence => {
        const values = finest.map(({ measures }) => measures.get(name)?.value ?? NaN);
        return {
          path,
          fixed,
          quantity: name,
          isProbe: column.section === 'Probes',
          spacings,
          values,
          ...extrapolate(spacings, values),
        };
      });
    });
  });
}

/** Varying the main spacing says little if a refinement, which has its own, holds where the action is. */
export function doubtsAboutConvergence(paths: readonly string[], results: readonly Result[]): string[] {
  const k = paths.indexOf('spacing');
  const refined = k >= 0 && results.some(({ finest = Infinity, values }) => finest < Number(values[k].data));
  if (!refined || paths.some((path) => path.startsWith('refine'))) return [];
  return [
    'The refinement keeps its own spacing, so this tests only the coarse part. To test the fine part, vary refine.0.spacing.',
  ];
}
