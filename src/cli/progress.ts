import type { Stream } from './terminal.js';

const BAR_WIDTH = 24;
/** Where a line cannot be redrawn, as in a log, one is written at each of this many stages. */
const STAGES = 10;

export function duration(seconds: number): string {
  if (seconds < 100) return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

export class ProgressBar {
  private readonly started = performance.now();
  private stage = 0;
  /** When it was first shown, and how much was done by then, perhaps in an earlier sitting. */
  private first: { seconds: number; share: number } | undefined;

  constructor(private readonly stream: Stream) {}

  get seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  /** `share` is how much is done, from 0 to 1. */
  show(share: number, detail: string): void {
    const { stream } = this;
    const filled = Math.floor(share * BAR_WIDTH);
    this.first ??= { seconds: this.seconds, share };
    const pace = (this.seconds - this.first.seconds) / (share - this.first.share);
    const left = share < 1 && share > this.first.share ? `  ${duration(pace * (1 - share))} left` : '';
    const line = `${'█'.repeat(filled)}${'░'.repeat(BAR_WIDTH - filled)} ${String(Math.floor(100 * share)).padStart(3)} %  ${detail}${left}`;
    const stage = Math.floor(share * STAGES);
    if (stream.isTTY) stream.write(`\r${line.slice(0, (stream.columns || Infinity) - 1)}\x1b[K`);
    else if (stage > this.stage) stream.write(`${line}\n`);
    this.stage = stage;
  }

  end(): void {
    if (this.stream.isTTY) this.stream.write('\r\x1b[K');
  }
}
