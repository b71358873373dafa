// What a picture is made from. Nothing in this folder but canvas.ts and film/ needs Node, so the report's player runs it too.

import type { Point } from '../geometry/points.js';
import { between, distance } from '../geometry/points.js';
import { triangleArea } from '../geometry/space.js';
import type { BodyMesh, Snapshot } from '../simulation/snapshot.js';

export type Lines = readonly (readonly Point[])[];

export interface FrameBody {
  readonly lines: Lines;
  readonly mesh?: Pick<BodyMesh, 'position' | 'stress' | 'corners' | 'cells'> | undefined;
}

/** The part of a snapshot that can be seen. */
export interface Scene extends Pick<Snapshot, 'time' | 'position' | 'velocity' | 'pressure' | 'radius' | 'cells'> {
  readonly bodies: readonly FrameBody[];
  readonly probes: readonly Point[];
}

export interface Frame extends Scene {
  readonly vorticity: Float64Array;
}

/** ω = ∂v/∂x − ∂u/∂y at each particle: the circulation round its triangles, over their area. */
export function withVorticity(scene: Scene): Frame {
  const { position: x, velocity: v, cells } = scene;
  const circulation = new Float64Array(x.length / 2);
  const area = new Float64Array(x.length / 2);
  const along = (a: number, b: number): number =>
    ((v[2 * a] + v[2 * b]) * (x[2 * b] - x[2 * a]) + (v[2 * a + 1] + v[2 * b + 1]) * (x[2 * b + 1] - x[2 * a + 1])) / 2;
  for (let e = 0; e < cells.length; e += 3) {
    const a = cells[e];
    const b = cells[e + 1];
    const c = cells[e + 2];
    const round = along(a, b) + along(b, c) + along(c, a);
    const size = triangleArea(x, a, b, c);
    for (let k = e; k < e + 3; k++) {
      circulation[cells[k]] += round;
      area[cells[k]] += size;
    }
  }
  for (let i = 0; i < area.length; i++) circulation[i] = area[i] > 0 ? circulation[i] / area[i] : 0;
  return { ...scene, vorticity: circulation };
}

export type FluidQuantity = 'pressure' | 'speed' | 'vorticity';

export function valuesOf(frame: Frame, quantity: FluidQuantity): Float64Array {
  if (quantity !== 'speed') return frame[quantity];
  const v = frame.velocity;
  const speed = new Float64Array(v.length / 2);
  for (let i = 0; i < speed.length; i++) speed[i] = Math.sqrt(v[2 * i] ** 2 + v[2 * i + 1] ** 2);
  return speed;
}

/** The centre of some lines, by length. It is a fixed point of a rigid body, however that turns. */
export function middleOf(lines: Lines): Point {
  let [x, y, total] = [0, 0, 0];
  for (const line of lines) {
    for (let k = 1; k < line.length; k++) {
      const length = distance(line[k - 1], line[k]);
      const middle = between(line[k - 1], line[k], 0.5);
      [x, y, total] = [x + length * middle[0], y + length * middle[1], total + length];
    }
  }
  return [x / total, y / total];
}
