import { boundaryOf } from '../render/boundary.js';
import { type Frame, valuesOf } from '../render/frame.js';

/**
 * The frame with about `most` particles, if its inside has enough to spare. Particles take in their
 * neighbours. The outline, the droplets and the extremes of pressure and speed stay as they are.
 */
export function coarsened(frame: Frame, most: number): Frame {
  const { cells } = frame;
  const count = frame.radius.length;
  if (count <= most) return frame;
  const fixed = new Uint8Array(count);
  for (const i of boundaryOf(cells, count)) fixed[i] = 1;
  for (const values of [frame.pressure, valuesOf(frame, 'speed')]) {
    for (const pick of [Math.min, Math.max]) fixed[values.indexOf(values.reduce((a, b) => pick(a, b)))] = 1;
  }

  const FREE = -1;
  const host = new Int32Array(count).fill(FREE);
  let left = count;
  for (let k = 0; k < cells.length && left > most; k++) {
    const [a, b] = [cells[k], cells[k % 3 === 2 ? k - 2 : k + 1]];
    if (fixed[a] || fixed[b] || host[b] !== FREE || (host[a] !== FREE && host[a] !== a)) continue;
    host[a] = host[b] = a;
    left--;
  }
  if (left === count) return frame;

  const kept = host.map((_, i) => i).filter((i) => host[i] === FREE || host[i] === i);
  const renumbered = new Int32Array(count);
  for (const [index, i] of kept.entries()) renumbered[i] = index;
  const moved = cells.map((i) => renumbered[host[i] === FREE ? i : host[i]]);
  const whole = (e: number): boolean =>
    moved[e] !== moved[e + 1] && moved[e + 1] !== moved[e + 2] && moved[e + 2] !== moved[e];
  return coarsened({ ...withParticles(frame, kept), cells: moved.filter((_, k) => whole(k - (k % 3))) }, most);
}

/** The frame with only some of its particles, in their order. The caller must renumber its cells. */
export function withParticles(frame: Frame, kept: ArrayLike<number>): Frame {
  const pick = (values: Float64Array, stride: number): Float64Array =>
    new Float64Array(stride * kept.length).map((_, k) => values[stride * kept[Math.floor(k / stride)] + (k % stride)]);
  return {
    ...frame,
    position: pick(frame.position, frame.dimension),
    velocity: pick(frame.velocity, frame.dimension),
    pressure: pick(frame.pressure, 1),
    vorticity: pick(frame.vorticity, 1),
    radius: pick(frame.radius, 1),
  };
}
