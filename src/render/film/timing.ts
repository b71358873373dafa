// Which snapshot each frame of a film shows.

const DEFAULT_FPS = 25;
/** Browsers slow down a GIF that is faster. */
export const FASTEST_GIF = 50;

export interface Timing {
  readonly fps: number;
  /** How many times slower than life it is. */
  readonly slow: number;
  /** In order: a snapshot, and the number of frames that show it. */
  readonly shots: readonly { readonly index: number; readonly frames: number }[];
}

/**
 * With no `slow`, each snapshot is one frame. With it, each frame shows the snapshot that is nearest
 * in time, and the default rate is that at which the frames fall on snapshots.
 */
export function timeFilm(times: readonly number[], every: number, fps?: number, slow?: number): Timing {
  if (slow === undefined) {
    const rate = fps ?? DEFAULT_FPS;
    return { fps: rate, slow: 1 / (rate * every), shots: times.map((_, index) => ({ index, frames: 1 })) };
  }
  const natural = 1 / (every * slow);
  const rate = fps ?? Math.max(1, Math.round(natural / Math.ceil(natural / FASTEST_GIF - 1e-9)));
  const frameAt = (time: number): number => (time - times[0]) * slow * rate;
  const count = Math.round(frameAt(times[times.length - 1])) + 1;
  const firstFrameOf = (index: number): number => {
    if (index === 0 || index === times.length) return index === 0 ? 0 : count;
    return Math.min(count, Math.ceil(frameAt((times[index - 1] + times[index]) / 2) - 1e-9));
  };
  const shots = times.map((_, index) => ({ index, frames: firstFrameOf(index + 1) - firstFrameOf(index) }));
  return { fps: rate, slow, shots: shots.filter(({ frames }) => frames > 0) };
}

export function describePace(slow: number): string {
  const times = Number(Math.max(slow, 1 / slow).toPrecision(3));
  return times === 1 ? 'real time' : `${times}× ${slow > 1 ? 'slower' : 'faster'} than life`;
}
