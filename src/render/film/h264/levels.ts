// A block's quantised coefficients, in context-adaptive variable-length code (CAVLC).
import type { Bits } from './bits.js';
import {
  CHROMA_MEAN_TOKENS,
  CHROMA_MEAN_ZEROS,
  type Code,
  DENSE_TOKENS,
  MIDDLING_TOKENS,
  RUNS,
  SPARSE_TOKENS,
  ZEROS,
} from './code-tables.js';

/** The `context` of the four means of a chroma block. */
export const CHROMA_MEANS = -1;

const places = new Int32Array(16);

function tokenOf(context: number, count: number, ones: number): Code {
  if (context === CHROMA_MEANS) return CHROMA_MEAN_TOKENS[count][ones];
  if (context >= 8) return [6, count === 0 ? 3 : 4 * (count - 1) + ones];
  return (context < 2 ? SPARSE_TOKENS : context < 4 ? MIDDLING_TOKENS : DENSE_TOKENS)[count][ones];
}

function writeLevel(bits: Bits, code: number, suffix: number): void {
  const escaped = suffix === 0 ? 30 : 15 << suffix;
  if (code >= escaped) bits.put(16, 1).put(12, code - escaped);
  else if (suffix === 0 && code >= 14) bits.put(15, 1).put(4, code - 14);
  else bits.put((code >> suffix) + 1, 1).put(suffix, code & ((1 << suffix) - 1));
}

/** Writes those `from` one index `to` another, and returns how many are not 0. `context` is that number in the blocks nearby. */
export function writeLevels(bits: Bits, levels: Int32Array, from: number, to: number, context: number): number {
  let count = 0;
  for (let k = to - 1; k >= from; k--) if (levels[k] !== 0) places[count++] = k;
  let ones = 0;
  while (ones < Math.min(3, count) && Math.abs(levels[places[ones]]) === 1) ones++;
  bits.put(...tokenOf(context, count, ones));
  if (count === 0) return 0;

  for (let k = 0; k < ones; k++) bits.put(1, Number(levels[places[k]] < 0));
  for (let k = ones, suffix = Number(count > 10 && ones < 3); k < count; k++) {
    const level = levels[places[k]];
    // After fewer than three ones, the next level is known to be larger.
    const code = (level > 0 ? 2 * level - 2 : -2 * level - 1) - (k === ones && ones < 3 ? 2 : 0);
    writeLevel(bits, code, suffix);
    suffix ||= 1;
    if (suffix < 6 && Math.abs(level) > 3 << (suffix - 1)) suffix++;
  }

  let zeros = places[0] - from + 1 - count;
  if (count < to - from) bits.put(...(context === CHROMA_MEANS ? CHROMA_MEAN_ZEROS : ZEROS)[count - 1][zeros]);
  for (let k = 1; k < count && zeros > 0; k++) {
    const run = places[k - 1] - places[k] - 1;
    bits.put(...RUNS[Math.min(zeros, RUNS.length) - 1][run]);
    zeros -= run;
  }
  return count;
}
