// Frames as bytes, for the player. Each list is its length, its step, and then the differences between its values
// in whole steps, at seven bits a byte. A spike of any height is kept.
import type { Point } from '../geometry/points.js';
import { grown } from '../linalg/buffers.js';
import type { Frame, FrameBody } from '../render/frame.js';
import type { Look, Quantity } from '../render/look.js';
import type { Ranges } from '../render/survey.js';

/** A field is kept to this share of a value that nine in ten of its points stay under. */
const FIELD_PRECISION = 1 / 256;
/** That value is found from about this many points. */
const SAMPLES = 200;

/** All that the player needs. */
export interface Reel {
  readonly look: Look;
  readonly ranges: Ranges;
  /** Each has its bytes deflated, in base 64. */
  readonly frames: readonly { readonly time: number; readonly bytes: string }[];
}

/** A step is a power of two, and is stored as its exponent. */
function exponentFor(step: number): number {
  return step > 0 ? Math.max(-200, Math.floor(Math.log2(step))) : 0;
}

function usualSize(values: Float64Array): number {
  const stride = Math.ceil(values.length / SAMPLES) | 1;
  const sizes = new Float64Array(Math.ceil(values.length / stride)).map((_, k) => Math.abs(values[k * stride])).sort();
  return sizes[Math.floor(0.9 * sizes.length)] || values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

class Writer {
  bytes = new Uint8Array(1 << 16);
  length = 0;

  whole(value: number): void {
    // No number needs more than 147 bytes.
    if (this.length + 147 > this.bytes.length) this.bytes = grown(this.bytes, 2 * this.length);
    let rest = value < 0 ? -2 * value - 1 : 2 * value;
    while (rest >= 128) {
      const higher = Math.floor(rest / 128);
      this.bytes[this.length++] = 128 + (rest - 128 * higher);
      rest = higher;
    }
    this.bytes[this.length++] = rest;
  }

  list(values: Float64Array, step: number, stride: number): void {
    const exponent = exponentFor(step);
    const scale = 2 ** -exponent;
    this.whole(values.length);
    this.whole(exponent);
    for (let k = 0; k < values.length; k++)
      this.whole(Math.floor(scale * values[k] + 0.5) - (k < stride ? 0 : Math.floor(scale * values[k - stride] + 0.5)));
  }
}

/** Places are kept to `lengthStep`, and the look's field finely enough for its range if that is given. */
export function encodeFrame(frame: Frame, { field, range }: Look, lengthStep: number): Uint8Array {
  const writer = new Writer();
  const values = (quantity: Quantity, all: Float64Array, stride: number): void => {
    const span = quantity === field && range ? range[1] - range[0] : Infinity;
    writer.list(all, FIELD_PRECISION * Math.min(span, usualSize(all)), stride);
  };
  const lines = (all: readonly (readonly Point[])[]): void => {
    writer.whole(all.length);
    for (const line of all) writer.list(Float64Array.from(line.flat()), lengthStep, 2);
  };
  writer.list(frame.position, lengthStep, 2);
  values('speed', frame.velocity, 2);
  values('pressure', frame.pressure, 1);
  values('vorticity', frame.vorticity, 1);
  writer.list(frame.radius, lengthStep, 1);
  writer.list(new Float64Array(frame.cells), 1, 1);
  lines(frame.probes.map((place) => (place.every(Number.isFinite) ? [place] : [])));
  for (const { lines: outline, mesh } of frame.bodies) {
    lines(outline);
    writer.whole(mesh?.corners ?? 0);
    if (!mesh) continue;
    writer.list(mesh.position, lengthStep, 2);
    values('stress', mesh.stress, 1);
    writer.list(new Float64Array(mesh.cells), 1, 1);
  }
  return writer.bytes.subarray(0, writer.length);
}

export function decodeFrame(bytes: Uint8Array, time: number): Frame {
  let at = 0;
  const whole = (): number => {
    let [value, weight] = [0, 1];
    for (; bytes[at] >= 128; weight *= 128) value += weight * (bytes[at++] - 128);
    value += weight * bytes[at++];
    return value % 2 === 1 ? -(value + 1) / 2 : value / 2;
  };
  const list = (stride: number): Float64Array => {
    const values = new Float64Array(whole());
    const step = 2 ** whole();
    for (let k = 0; k < values.length; k++) values[k] = whole() + (k < stride ? 0 : values[k - stride]);
    return values.map((value) => value * step);
  };
  const lines = (): Point[][] =>
    Array.from({ length: whole() }, () => {
      const flat = list(2);
      return Array.from({ length: flat.length / 2 }, (_, k) => [flat[2 * k], flat[2 * k + 1]]);
    });
  const fluid = {
    position: list(2),
    velocity: list(2),
    pressure: list(1),
    vorticity: list(1),
    radius: list(1),
    cells: Int32Array.from(list(1)),
    probes: lines().map(([place]) => place ?? [NaN, NaN]),
  };
  const bodies: FrameBody[] = [];
  while (at < bytes.length) {
    const [outline, corners] = [lines(), whole()];
    const mesh =
      corners > 0
        ? {
            corners,
            position: list(2),
            stress: list(1),
            cells: Int32Array.from(list(1)),
          }
        : undefined;
    bodies.push({ lines: outline, mesh });
  }
  return { time, ...fluid, bodies };
}
