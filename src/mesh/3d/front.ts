import { isInFront } from '../../linalg/predicates.js';
import type { Delaunay } from '../delaunay.js';

/** The open sides of a gap in a triangulation, as it is being filled. */
export class Front {
  /** The sides at each particle. One that has been closed stays. */
  private readonly atCorner = new Map<number, number[]>();
  private readonly closed = new Set<number>();

  constructor(
    private readonly delaunay: Delaunay,
    private readonly x: Float64Array,
    private readonly isInGap: (t: number) => boolean,
    sides: readonly number[],
  ) {
    for (const side of sides) this.enter(side);
  }

  cornersOf(side: number): number[] {
    const { delaunay } = this;
    return [delaunay.cornerOf(side, 0), delaunay.cornerOf(side, 1), delaunay.cornerOf(side, 2)];
  }

  isOpen(side: number): boolean {
    return !this.closed.has(side);
  }

  /** Returns whether it stays open. If another lies against it, the two become twins. */
  add(side: number): boolean {
    const against = this.find(this.cornersOf(side).reverse());
    this.enter(side);
    if (against === undefined || !this.isOpen(against)) return true;
    this.closed.add(side).add(against);
    this.delaunay.twin[side] = against;
    this.delaunay.twin[against] = side;
    return false;
  }

  /** Whether a tetrahedron on a face would repeat a side, or pass through an open one at its corners that `counts`. */
  obstructs([a, b, c]: readonly number[], apex: number, counts: (corners: number[]) => boolean): boolean {
    const faces = [
      [a, b, apex],
      [b, c, apex],
      [c, a, apex],
    ];
    if (this.repeats(faces, apex)) return true;
    const tried = new Set<number>();
    for (const i of [a, b, c, apex]) {
      for (const side of this.atCorner.get(i) ?? []) {
        if (tried.has(side) || !this.isOpen(side)) continue;
        tried.add(side);
        const other = this.cornersOf(side);
        const crosses =
          faces.some((face) => this.pierces(face[0], apex, other)) ||
          other.some((from, k) => faces.some((face) => this.pierces(from, other[(k + 1) % 3], face)));
        if (crosses && counts(other)) return true;
      }
    }
    return false;
  }

  private enter(side: number): void {
    for (let k = 0; k < 3; k++) {
      const i = this.delaunay.cornerOf(side, k);
      if (!this.atCorner.get(i)?.push(side)) this.atCorner.set(i, [side]);
    }
  }

  private find(face: readonly number[]): number | undefined {
    return this.atCorner.get(face[0])?.find((side) => this.isFace(side, face));
  }

  /** Whether a tetrahedron at a particle, on the front or behind it, has one of these faces already. */
  private repeats(faces: readonly number[][], i: number): boolean {
    const { cells, twin } = this.delaunay;
    const star = new Set(this.atCorner.get(i)?.map((side) => side >> 2));
    for (const t of star) {
      for (let side = 4 * t; side < 4 * t + 4; side++) {
        if (cells[side] === i) continue;
        if (faces.some((face) => this.isFace(side, face))) return true;
        if (!this.isInGap(twin[side] >> 2)) star.add(twin[side] >> 2);
      }
    }
    return false;
  }

  /** Whether a side has three corners, in that order round it. */
  private isFace(side: number, [a, b, c]: readonly number[]): boolean {
    const { delaunay } = this;
    for (let k = 0; k < 3; k++) {
      if (delaunay.cornerOf(side, k) !== a) continue;
      return delaunay.cornerOf(side, (k + 1) % 3) === b && delaunay.cornerOf(side, (k + 2) % 3) === c;
    }
    return false;
  }

  private pierces(p: number, q: number, face: readonly number[]): boolean {
    const { x } = this;
    const a = face[0];
    const b = face[1];
    const c = face[2];
    if (p === a || p === b || p === c || q === a || q === b || q === c) return false;
    const forwards = isInFront(x, a, b, c, q);
    if (forwards === isInFront(x, a, b, c, p)) return false;
    const from = forwards ? p : q;
    const to = forwards ? q : p;
    return isInFront(x, from, a, b, to) && isInFront(x, from, b, c, to) && isInFront(x, from, c, a, to);
  }
}
