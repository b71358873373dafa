import { isInFront } from '../../linalg/predicates.js';
import { type Delaunay, SIDES } from '../delaunay.js';

const NO_SIDE = -1;

/** The open sides of a gap in a triangulation, as it is being filled. */
export class Front {
  /** By their corners in order. A side that has been closed stays, as NO_SIDE. */
  private readonly sides = new Map<string, number>();
  /** The open sides at each particle. */
  private readonly atCorner = new Map<number, Set<number>>();

  constructor(
    private readonly delaunay: Delaunay,
    private readonly x: Float64Array,
  ) {}

  cornersOf(side: number): number[] {
    const { cells } = this.delaunay;
    return [0, 1, 2].map((k) => cells[(side & ~3) + SIDES[3][3 * (side & 3) + k]]);
  }

  isOpen(side: number): boolean {
    return this.sides.get(keyOf(this.cornersOf(side))) === side;
  }

  /** Returns whether it stays open. If another lies against it, the two become twins. */
  add(side: number): boolean {
    const corners = this.cornersOf(side);
    const reversed = keyOf(corners.toReversed());
    const against = this.sides.get(reversed) ?? NO_SIDE;
    if (against === NO_SIDE) {
      this.sides.set(keyOf(corners), side);
      for (const i of corners) this.atCorner.set(i, (this.atCorner.get(i) ?? new Set<number>()).add(side));
      return true;
    }
    this.sides.set(keyOf(corners), NO_SIDE).set(reversed, NO_SIDE);
    for (const i of corners) this.atCorner.get(i)?.delete(against);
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
    if (faces.some((face) => this.sides.has(keyOf(face)))) return true;
    const tried = new Set<number>();
    for (const i of [a, b, c, apex]) {
      for (const side of this.atCorner.get(i) ?? []) {
        if (tried.has(side)) continue;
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

function keyOf(corners: readonly number[]): string {
  const first = corners.indexOf(Math.min(corners[0], corners[1], corners[2]));
  return `${corners[first]} ${corners[(first + 1) % 3]} ${corners[(first + 2) % 3]}`;
}
