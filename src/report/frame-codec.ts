// Frames as bytes, for the player. Each list is its length, and then the differences between its values
// in whole steps, at seven bits a byte. A spike of any height is kept.
import type { Point } from '../geometry/polygon.js';
import type { Frame, FrameBody } from '../render/frame.js';
import type { Look } from '../render/look.js';
import type { Ranges } from '../render/survey.js';

/** The least difference that is kept. */
export type Steps = Readonly<Record<'length' | 'velocity' | 'pressure' | 'vorticity' | 'stress', number>>;

/** All that the player needs. */
export interface Reel {
  readonly look: Look;
  readonly ranges: Ranges;
  readonly steps: Steps;
  /** Each has its bytes deflated, in base 64. */
  readonly frames: readonly { readonly time: number; readonly bytes: string }[];
}

export function encodeFrame(frame: Frame, steps: Steps): Uint8Array {
  const bytes: number[] = [];
  const whole = (value: number): void => {
    let rest = value < 0 ? -2 * value - 1 : 2 * value;
    for (; rest >= 128; rest = Math.floor(rest / 128)) bytes.push(128 + (rest % 128));
    bytes.push(rest);
  };
  const list = (values: ArrayLike<number>, step: number, stride: number): void => {
    whole(values.length);
    for (let k = 0; k < values.length; k++)
      whole(Math.round(values[k] / step) - (k < stride ? 0 : Math.round(values[k - stride] / step)) || 0);
  };
  const lines = (all: readonly (readonly Point[])[]): void => {
    whole(all.length);
    for (const line of all) list(line.flat(), steps.length, 2);
  };
  list(frame.position, steps.length, 2);
  list(frame.velocity, steps.velocity, 2);
  list(frame.pressure, steps.pressure, 1);
  list(frame.vorticity, steps.vorticity, 1);
  list(frame.radius, steps.length, 1);
  list(frame.cells, 1, 1);
  lines(frame.probes.map((place) => (place.every(Number.isFinite) ? [place] : [])));
  for (const body of frame.bodies) {
    lines(body.lines);
    whole(body.mesh?.corners ?? 0);
    if (!body.mesh) continue;
    list(body.mesh.position, steps.length, 2);
    list(body.mesh.stress, steps.stress, 1);
    list(body.mesh.cells, 1, 1);
  }
  return Uint8Array.from(bytes);
}

export function decodeFrame(bytes: Uint8Array, time: number, steps: Steps): Frame {
  let at = 0;
  const whole = (): number => {
    let [value, weight] = [0, 1];
    for (; bytes[at] >= 128; weight *= 128) value += weight * (bytes[at++] - 128);
    value += weight * bytes[at++];
    return value % 2 === 1 ? -(value + 1) / 2 : value / 2;
  };
  const list = (step: number, stride: number): Float64Array => {
    const values = new Float64Array(whole());
    for (let k = 0; k < values.length; k++) values[k] = whole() + (k < stride ? 0 : values[k - stride]);
    return values.map((value) => value * step);
  };
  const lines = (): Point[][] =>
    Array.from({ length: whole() }, () => {
      const flat = list(steps.length, 2);
      return Array.from({ length: flat.length / 2 }, (_, k) => [flat[2 * k], flat[2 * k + 1]]);
    });
  const fluid = {
    position: list(steps.length, 2),
    velocity: list(steps.velocity, 2),
    pressure: list(steps.pressure, 1),
    vorticity: list(steps.vorticity, 1),
    radius: list(steps.length, 1),
    cells: Int32Array.from(list(1, 1)),
    probes: lines().map(([place]) => place ?? [NaN, NaN]),
  };
  const bodies: FrameBody[] = [];
  while (at < bytes.length) {
    const [outline, corners] = [lines(), whole()];
    const mesh =
      corners > 0
        ? {
            corners,
            position: list(steps.length, 2),
            stress: list(steps.stress, 1),
            cells: Int32Array.from(list(1, 1)),
          }
        : undefined;
    bodies.push({ lines: outline, mesh });
  }
  return { time, ...fluid, bodies };
}
