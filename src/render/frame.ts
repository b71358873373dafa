// What a picture is made from. Nothing in this folder but canvas.ts and film/ needs Node, so the report's player runs it too.

import { areaOf } from '../geometry/3d/triangle.js';
import type { Point } from '../geometry/points.js';
import { between, distance } from '../geometry/points.js';
import { squaredLength, triangleArea } from '../geometry/space.js';
import { asPoint, combine, norm, read, scaled, vectors } from '../geometry/vector.js';
import type { BodyMesh, BodySurface, Snapshot } from '../simulation/snapshot.js';
import { type Skin, skinOf } from './3d/skin.js';
import { vorticityInSpace } from './3d/vorticity.js';

export type Lines = readonly (readonly Point[])[];

export interface FrameBody {
  readonly lines: Lines;
  /** In 3D, in place of the lines. */
  readonly surface?: BodySurface | undefined;
  readonly mesh?: Pick<BodyMesh, 'position' | 'stress' | 'corners' | 'cells'> | undefined;
}

/** The part of a snapshot that can be seen. */
export interface Scene
  extends Pick<Snapshot, 'time' | 'dimension' | 'position' | 'velocity' | 'pressure' | 'radius' | 'cells'> {
  /** In 3D only. */
  readonly skin?: Skin | undefined;
  readonly bodies: readonly FrameBody[];
  readonly probes: readonly Point[];
}

export interface Frame extends Scene {
  readonly vorticity: Float64Array;
}

export function frameOf(snapshot: Snapshot): Frame {
  return withVorticity({ ...snapshot, skin: snapshot.dimension === 3 ? skinOf(snapshot) : undefined });
}

/** It is worked out when it is first asked for, since most pictures show something else. */
export function withVorticity(scene: Scene): Frame {
  let vorticity: Float64Array | undefined;
  return {
    ...scene,
    get vorticity() {
      vorticity ??= scene.dimension === 3 ? vorticityInSpace(scene) : vorticityInPlane(scene);
      return vorticity;
    },
  };
}

/** ω = ∂v/∂x − ∂u/∂y at each particle: the circulation round its triangles, over their area. */
function vorticityInPlane({ position: x, velocity: v, cells }: Scene): Float64Array {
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
  return circulation;
}

export type FluidQuantity = 'pressure' | 'speed' | 'vorticity';

export function valuesOf(frame: Frame, quantity: FluidQuantity): Float64Array {
  if (quantity !== 'speed') return frame[quantity];
  const { velocity, dimension } = frame;
  const speed = new Float64Array(velocity.length / dimension);
  for (let i = 0; i < speed.length; i++) speed[i] = Math.sqrt(squaredLength(velocity, i, dimension));
  return speed;
}

/** The centre of a body's lines by length, or of its surface by area. It is a fixed point of a rigid body, however that turns. */
export function middleOf({ lines, surface }: FrameBody): Point {
  if (surface) return middleOfSurface(surface);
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

function middleOfSurface({ position, triangles }: BodySurface): Point {
  const [sum, part] = vectors(2);
  let total = 0;
  for (let t = 0; 3 * t < triangles.length; t++) {
    const area = norm(areaOf(part, position, triangles, t));
    for (let e = 3 * t; e < 3 * t + 3; e++) combine(sum, sum, area, read(part, position, triangles[e], 3));
    total += 3 * area;
  }
  return asPoint(scaled(sum, 1 / total, sum), 3);
}
