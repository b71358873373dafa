// V8 goes on doubling its young generation for as long as a program runs, although a step leaves little garbage.
// That would be a fifth of the memory of a small run, and buys no speed.
import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';

export const YOUNG_MEGABYTES = 16;

/** Call it now and then. It changes a setting of the whole process, so the library leaves it to the commands. */
export function restrainHeap(): void {
  const young = getHeapSpaceStatistics().find(({ space_name }) => space_name === 'new_space');
  const grown = (young?.space_size ?? 0) >= 1e6 * YOUNG_MEGABYTES;
  setFlagsFromString(`--semi-space-growth-factor=${grown ? 1 : 2}`);
}
