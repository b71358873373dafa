import { closest, distance } from 'fastest-levenshtein';

export { brief, briefPoint } from '../simulation/words.js';

/** Something that the user gave is wrong. The message says where, and how to mend it. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** Keys and list indices, from the top of a scenario down to one value. */
export type Path = readonly (string | number)[];

/** A fault in a scenario, before it is known which file and line hold the value at `path`. */
export class Fault extends Error {
  constructor(
    readonly path: Path,
    message: string,
  ) {
    super(message);
  }
}

/** Advice for a word that is not among `known`: the one that it resembles, or else all of them. */
export function suggestion(word: string, known: readonly string[]): string {
  if (known.length === 0) return 'There are none.';
  const lower = known.map((name) => name.toLowerCase());
  const best = closest(word.toLowerCase(), lower);
  if (distance(word.toLowerCase(), best) <= Math.max(1, word.length / 3))
    return `Did you mean "${known[lower.indexOf(best)]}"?`;
  return `Use one of: ${known.join(', ')}.`;
}
