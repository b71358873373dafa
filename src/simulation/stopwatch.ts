/** Sums the time spent in each named phase. */
export class Stopwatch {
  readonly seconds: Record<string, number> = {};

  time<T>(phase: string, work: () => T): T {
    const start = performance.now();
    const result = work();
    this.seconds[phase] = (this.seconds[phase] ?? 0) + (performance.now() - start) / 1000;
    return result;
  }
}
