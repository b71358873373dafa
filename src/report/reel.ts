// Chooses and packs the frames that a report has room for.
import { deflateRawSync } from 'node:zlib';
import type { Frame } from '../render/frame.js';
import type { Look } from '../render/look.js';
import type { Ranges } from '../render/survey.js';
import { hollowed } from './3d/hollowing.js';
import { coarsened } from './coarsening.js';
import { encodeFrame, encodeSurfaces, type Reel } from './frame-codec.js';

/** Nobody scrubs more finely. */
export const MOST_FRAMES = 600;
/** With more particles than this, too few frames would fit to make a film. */
const MOST_PARTICLES = 15_000;
/** Places are kept to this share of the finest spacing. */
const PRECISION = 1 / 128;
/** What the list of frames adds to each. */
const BYTES_OF_ENTRY = 60;

export interface Footage {
  readonly look: Look;
  readonly ranges: Ranges;
  readonly times: readonly number[];
  frame(index: number): Frame;
  /** The first frames, if they have been packed already. */
  readonly packed?: readonly PackedFrame[];
}

export interface PackedFrame {
  readonly bytes: string;
  readonly coarse: boolean;
}

function asText(bytes: Uint8Array): string {
  return deflateRawSync(bytes, { level: 3 }).toString('base64');
}

export function packFrame(whole: Frame, look: Look, finest: number): PackedFrame {
  const step = PRECISION * finest;
  const { playerCut } = look;
  // Rounding moves a particle by less than a step, and may take it across the cut.
  const frame = playerCut ? hollowed(whole, playerCut, step) : coarsened(whole, MOST_PARTICLES);
  return { bytes: asText(encodeFrame(frame, look, step)), coarse: !playerCut && frame !== whole };
}

export interface Packed {
  readonly reel: Reel;
  /** Whether any frame has fewer particles than its snapshot. */
  readonly coarsened: boolean;
}

/** The first and last frames and those nearest to `peaks` come first. The room that is left is spread evenly over the run. */
export function packReel(footage: Footage, finest: number, peaks: readonly number[], allRoom: number): Packed {
  const { look, ranges, times } = footage;
  const frames = new Map<number, string>();
  const surfaces = look.camera ? asText(encodeSurfaces(footage.frame(0), PRECISION * finest)) : '';
  const room = allRoom - surfaces.length;
  let [used, anyCoarsened] = [0, false];
  const pack = (index: number): void => {
    if (frames.has(index)) return;
    const { bytes, coarse } = footage.packed?.[index] ?? packFrame(footage.frame(index), look, finest);
    if (used + bytes.length + BYTES_OF_ENTRY > room) return;
    used += bytes.length + BYTES_OF_ENTRY;
    anyCoarsened ||= coarse;
    frames.set(index, bytes);
  };
  const nearest = (time: number): number =>
    times.reduce((best, other, k) => (Math.abs(other - time) < Math.abs(times[best] - time) ? k : best), 0);
  const last = times.length - 1;
  for (const index of [0, last, ...peaks.map(nearest)]) pack(index);

  // Each stride is judged afresh, since frames grow and shrink.
  for (let at = 0; at < last && frames.size > 0; pack(Math.min(last, Math.round(at)))) {
    const affordable = Math.min(MOST_FRAMES - frames.size, (room - used) / (used / frames.size));
    at += Math.max(1, (last - at) / Math.max(1, affordable));
  }
  const inOrder = [...frames].sort(([a], [b]) => a - b).map(([index, bytes]) => ({ time: times[index], bytes }));
  return { reel: { look, ranges, surfaces, frames: inOrder }, coarsened: anyCoarsened };
}
