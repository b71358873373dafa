// Threads that wait for each other are slower than one alone once other programs want their cores.

/** In s. */
const WINDOW = 0.4;
/** A thread is crowded if it runs for less than this share of the time, and is put off its core this often in a second. */
const CROWDED = { share: 0.75, interruptions: 30 };
/** All the threads are tried again after this many windows. */
const RETRY = 12;

/** What the process has had so far. */
export interface Usage {
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly interruptions: number;
}

export function usage(): Usage {
  const { userCPUTime, systemCPUTime, involuntaryContextSwitches } = process.resourceUsage();
  return {
    seconds: performance.now() / 1000,
    cpuSeconds: (userCPUTime + systemCPUTime) / 1e6,
    interruptions: involuntaryContextSwitches,
  };
}

/** Says how many threads the machine has room for. */
export class Crowding {
  private room = Infinity;
  private quietWindows = 0;
  private last: Usage | undefined;

  roomFor(threads: number, now: Usage): number {
    const working = Math.min(threads, this.room);
    this.last ??= now;
    const { last } = this;
    if (now.seconds - last.seconds < WINDOW) return working;
    const offered = working * (now.seconds - last.seconds);
    const crowded =
      working > 1 &&
      now.cpuSeconds - last.cpuSeconds < CROWDED.share * offered &&
      now.interruptions - last.interruptions > CROWDED.interruptions * offered;
    this.last = now;
    this.quietWindows = crowded ? 0 : this.quietWindows + 1;
    if (crowded) this.room = working >> 1;
    else if (this.quietWindows >= RETRY) this.room = Infinity;
    return Math.min(threads, this.room);
  }
}
