import type { Surface } from '../../../geometry/3d/surface.js';
import type { Point } from '../../../geometry/points.js';
import { distance } from '../../../geometry/points.js';
import type { Vector } from '../../../geometry/vector.js';
import { cross, subtract, vector } from '../../../geometry/vector.js';
import { WALL } from '../../../thresholds.js';

export type Face = readonly number[];

/** Triangles whose edges can be split, collapsed and flipped, with creases that survive that. Not for hot loops. */
export class EditableSurface {
  readonly points: Point[];
  /** For each point: its faces, and the other end of each of its creases. */
  readonly faces: Set<Face>[];
  readonly creases: Set<number>[];
  /** The points at which creases end, meet or turn, and the tips of cones. They stay where they are. */
  readonly corners: ReadonlySet<number>;

  constructor({ outline, triangles }: Surface, creases: readonly (readonly number[])[], corners?: readonly number[]) {
    this.points = [...outline];
    this.faces = outline.map(() => new Set());
    this.creases = outline.map(() => new Set());
    for (let e = 0; e < triangles.length; e += 3) this.add([...triangles.subarray(e, e + 3)]);
    for (const [a, b] of creases) this.crease(a, b);
    this.corners = new Set(corners ?? [...outline.keys()].filter((a) => this.isCorner(a)));
  }

  length(a: number, b: number): number {
    return distance(this.points[a], this.points[b]);
  }

  angleAt(corner: number, a: number, b: number): number {
    const [p, q, across] = [this.length(corner, a), this.length(corner, b), this.length(a, b)];
    return Math.acos(Math.max(-1, Math.min(1, (p * p + q * q - across * across) / (2 * p * q))));
  }

  neighbours(a: number): number[] {
    const around = new Set<number>();
    for (const face of this.faces[a]) for (const b of face) if (b !== a) around.add(b);
    return [...around];
  }

  edges(): number[][] {
    return this.points.flatMap((_, a) => this.neighbours(a).flatMap((b) => (a < b ? [[a, b]] : [])));
  }

  facesOn(a: number, b: number): Face[] {
    return [...this.faces[a]].filter((face) => face.includes(b));
  }

  /** Twice its area, along its normal. */
  normalOf([a, b, c]: Face): Vector {
    const [first, second] = [b, c].map((end) => subtract(vector(), vector(this.points[end]), vector(this.points[a])));
    return cross(first, first, second);
  }

  split(a: number, b: number, at: Point): void {
    const middle = this.points.push(at) - 1;
    this.faces.push(new Set());
    this.creases.push(new Set());
    for (const face of this.facesOn(a, b))
      this.replace(
        [face],
        [a, b].map((end) => swapped(face, end, middle)),
      );
    if (!this.creases[a].delete(b)) return;
    this.creases[b].delete(a);
    this.crease(a, middle);
    this.crease(middle, b);
  }

  /** Point a goes, and b takes over its edges. */
  collapse(a: number, b: number): void {
    const own = [...this.faces[a]];
    this.replace(
      own,
      own.filter((face) => !face.includes(b)).map((face) => swapped(face, a, b)),
    );
    for (const other of this.creases[a]) {
      this.creases[other].delete(a);
      if (other !== b) this.crease(other, b);
    }
    this.creases[a].clear();
  }

  replace(old: readonly Face[], fresh: readonly Face[]): void {
    for (const face of old) for (const corner of face) this.faces[corner].delete(face);
    for (const face of fresh) this.add(face);
  }

  /** Without the points that have gone. */
  compacted(): EditableSurface {
    const kept = [...this.points.keys()].filter((a) => this.faces[a].size > 0);
    const number = new Map(kept.map((a, k) => [a, k]));
    const renumbered = (a: number): number => number.get(a) ?? 0;
    const { triangles } = this.surface;
    return new EditableSurface(
      { outline: kept.map((a) => this.points[a]), triangles: triangles.map(renumbered) },
      kept.flatMap((a) => [...this.creases[a]].map((b) => [a, b].map(renumbered))),
      kept.filter((a) => this.corners.has(a)).map(renumbered),
    );
  }

  get surface(): Surface {
    return {
      outline: this.points,
      triangles: Int32Array.from([...new Set(this.faces.flatMap((own) => [...own]))].flat()),
    };
  }

  private isCorner(a: number): boolean {
    const ends = [...this.creases[a]];
    if (ends.length > 0) return ends.length !== 2 || this.angleAt(a, ends[0], ends[1]) < Math.PI - WALL.juttingCorner;
    const angles = [...this.faces[a]].map((face) => face.filter((b) => b !== a)).map(([b, c]) => this.angleAt(a, b, c));
    return angles.reduce((left, angle) => left - angle, 2 * Math.PI) > WALL.juttingCorner;
  }

  private add(face: Face): void {
    for (const corner of face) this.faces[corner].add(face);
  }

  private crease(a: number, b: number): void {
    this.creases[a].add(b);
    this.creases[b].add(a);
  }
}

export function swapped(face: Face, from: number, to: number): Face {
  return face.map((corner) => (corner === from ? to : corner));
}
