import { areaOf } from '../../geometry/3d/triangle.js';
import { tetrahedronVolume } from '../../geometry/space.js';
import { combine, inner, read, type Vector, vectors, write } from '../../geometry/vector.js';
import { filled, grown } from '../../linalg/buffers.js';
import { isInFront } from '../../linalg/predicates.js';
import type { Delaunay } from '../delaunay.js';
import { EMPTY } from '../fate.js';
import type { Particles } from '../particles.js';

export const NONE = -1;

const [area, other] = vectors(2);

/** The exposed sides of the fluid's tetrahedra, while the gaps between them are being filled. */
export class Front {
  /** The entries at each particle, as a linked list. Each side has three, one after another. */
  private first = new Int32Array(0);
  private next = new Int32Array(0);
  private side = new Int32Array(0);
  private entries = 0;
  /** For each side of each tetrahedron, 1 once another has been put against it. */
  private closed = new Uint8Array(0);
  /** For each particle, 1 if it was in the fluid's cells at the start. */
  private meshed = new Uint8Array(0);
  private readonly face = new Int32Array(3);
  private readonly corners = new Int32Array(4);
  private readonly cone = new Float64Array(12);
  private fates: { readonly fate: Uint8Array } = { fate: new Uint8Array(0) };

  constructor(
    private readonly delaunay: Delaunay,
    private readonly particles: Particles,
    /** Whether it is no fault that a face and a tetrahedron cross at a point. */
    private readonly mayOverlap: (face: Int32Array, corners: Int32Array, point: Vector) => boolean,
  ) {
    particles.arena.adopt(this);
  }

  /** Starts from the sides between tetrahedra that are empty and those that are not, at the particles that are `near`. */
  reset(fates: { readonly fate: Uint8Array }, near: Uint8Array): void {
    this.fates = fates;
    const { count, cells, twin } = this.delaunay;
    const { arena } = this.particles;
    this.first = filled(this.first, this.particles.count, NONE);
    this.closed = filled(this.closed, 4 * count);
    this.meshed = filled(this.meshed, this.particles.count);
    this.entries = 0;
    for (const sides of arena.list(count, (list) =>
      arena.kernels.findExposed(count, cells, twin, fates.fate, near, this.meshed, list),
    ))
      for (let k = 0; k < 4; k++) if (sides & (1 << k)) this.enter(4 * (sides >> 4) + k);
  }

  /** Takes out a tetrahedron that has been emptied, and returns the sides that this opens. */
  remove(t: number): number[] {
    const { twin } = this.delaunay;
    const opened: number[] = [];
    for (let side = 4 * t; side < 4 * t + 4; side++) {
      const beyond = twin[side];
      this.closed[side] = 1;
      twin[side] = side;
      if (this.fates.fate[beyond >> 2] === EMPTY) continue;
      if (this.isOpen(beyond)) this.enter(beyond);
      this.closed[beyond] = 0;
      opened.push(beyond);
    }
    return opened;
  }

  /** The array is reused. */
  cornersOf(side: number): Int32Array {
    for (let k = 0; k < 3; k++) this.face[k] = this.delaunay.cornerOf(side, k);
    return this.face;
  }

  /** Whether a particle is not wholly surrounded by the fluid's cells. */
  isExposed(i: number): boolean {
    return this.first[i] !== NONE || !this.meshed[i];
  }

  isOpen(side: number): boolean {
    return !this.closed[side];
  }

  /** The tetrahedra with fluid round an edge of the front. */
  cellsOnEdge(a: number, b: number): number[] {
    return this.starOf(a).filter((t) => this.delaunay.cells.subarray(4 * t, 4 * t + 4).includes(b));
  }

  /** Takes in the side of a new tetrahedron, and returns whether it stays open. If another lies against it, the two become twins. */
  add(side: number): boolean {
    const { face } = this;
    this.cornersOf(side);
    const against = this.find(face[2], face[1], face[0]);
    const fits = against !== NONE;
    this.enter(side);
    this.closed = grown(this.closed, side + 1);
    this.closed[side] = Number(fits);
    if (!fits) return true;
    this.closed[against] = 1;
    this.delaunay.twin[side] = against;
    this.delaunay.twin[against] = side;
    return false;
  }

  /**
   * The far corner of an open side that lies flat against a face, on one of its edges, or NONE. Four points on a circle
   * leave two such pairs, with different diagonals, and only a flat tetrahedron joins those.
   */
  foldOn(a: number, b: number, c: number, flat: number): number {
    const { delaunay, side, corners } = this;
    const x = this.particles.position;
    corners.set([a, b, c]);
    areaOf(area, x, corners, 0);
    for (let k = 0; k < 3; k++) {
      for (let entry = this.first[corners[(k + 1) % 3]]; entry !== NONE; entry = this.next[entry]) {
        if (!this.isOpen(side[entry]) || delaunay.cornerOf(side[entry], (entry + 1) % 3) !== corners[k]) continue;
        const far = delaunay.cornerOf(side[entry], (entry + 2) % 3);
        if (Math.abs(tetrahedronVolume(x, a, b, c, far)) > flat || this.repeats(a, b, c, far)) continue;
        if (inner(area, areaOf(other, x, this.cornersOf(side[entry]), 0)) < 0) return far;
      }
    }
    return NONE;
  }

  /** Whether a tetrahedron on a face would repeat a side, or pass through an open one at its corners or at some `others`. */
  obstructs(a: number, b: number, c: number, apex: number, others: readonly number[]): boolean {
    if (this.repeats(a, b, c, apex) || this.isCovered(apex, a, b, c)) return true;
    const { corners, face } = this;
    corners.set([a, b, c, apex]);
    const around = [a, b, c, apex, ...others];
    for (let k = 0; k < around.length; k++) {
      for (let entry = this.first[around[k]]; entry !== NONE; entry = this.next[entry]) {
        if (!this.isOpen(this.side[entry])) continue;
        this.cornersOf(this.side[entry]);
        let shared = 0;
        while (around[shared] !== face[0] && around[shared] !== face[1] && around[shared] !== face[2]) shared++;
        if (shared === k && this.crossesFace()) return true;
      }
    }
    return false;
  }

  /** Whether a tetrahedron would have a side that one at its apex has already. */
  repeats(a: number, b: number, c: number, apex: number): boolean {
    const { delaunay } = this;
    const follows = (i: number, j: number): boolean =>
      (i === a && j === b) || (i === b && j === c) || (i === c && j === a);
    return this.starOf(apex).some((t) => {
      for (let side = 4 * t; side < 4 * t + 4; side++) {
        for (let k = 0; k < 3; k++) {
          if (
            delaunay.cornerOf(side, k) === apex &&
            follows(delaunay.cornerOf(side, (k + 1) % 3), delaunay.cornerOf(side, (k + 2) % 3))
          )
            return true;
        }
      }
      return false;
    });
  }

  /** Whether the way from a particle to the middle of a face starts inside one of its own tetrahedra. */
  private isCovered(i: number, a: number, b: number, c: number): boolean {
    const { delaunay, cone } = this;
    const x = this.particles.position;
    for (let axis = 0; axis < 3; axis++) cone[9 + axis] = (x[3 * a + axis] + x[3 * b + axis] + x[3 * c + axis]) / 3;
    return this.starOf(i).some((t) => {
      for (let side = 4 * t; side < 4 * t + 4; side++) {
        if (delaunay.cells[side] === i) continue;
        for (let k = 0; k < 3; k++) write(read(other, x, delaunay.cornerOf(side, k), 3), cone, k, 3);
        if (tetrahedronVolume(cone, 0, 1, 2, 3) >= 0) return false;
      }
      return true;
    });
  }

  /** The tetrahedra with fluid at a particle that is on the front, or has been. */
  private starOf(i: number): number[] {
    const { cells, twin } = this.delaunay;
    const star: number[] = [];
    for (let entry = this.first[i]; entry !== NONE; entry = this.next[entry])
      if (this.fates.fate[this.side[entry] >> 2] !== EMPTY && !star.includes(this.side[entry] >> 2))
        star.push(this.side[entry] >> 2);
    for (const t of star) {
      for (let side = 4 * t; side < 4 * t + 4; side++) {
        const beyond = twin[side] >> 2;
        if (cells[side] !== i && this.fates.fate[beyond] !== EMPTY && !star.includes(beyond)) star.push(beyond);
      }
    }
    return star;
  }

  private enter(side: number): void {
    this.next = grown(this.next, this.entries + 3);
    this.side = grown(this.side, this.entries + 3);
    for (let k = 0; k < 3; k++) {
      const i = this.delaunay.cornerOf(side, k);
      this.side[this.entries] = side;
      this.next[this.entries] = this.first[i];
      this.first[i] = this.entries++;
    }
  }

  /** The open side that has three corners, in that order round it, or NONE. */
  private find(a: number, b: number, c: number): number {
    const { delaunay, side } = this;
    for (let entry = this.first[a]; entry !== NONE; entry = this.next[entry]) {
      if (
        this.isOpen(side[entry]) &&
        delaunay.cornerOf(side[entry], (entry + 1) % 3) === b &&
        delaunay.cornerOf(side[entry], (entry + 2) % 3) === c
      )
        return side[entry];
    }
    return NONE;
  }

  /** Whether the tetrahedron that is being tried passes through the `face`. */
  private crossesFace(): boolean {
    const { corners, face } = this;
    for (let k = 0; k < 3; k++) {
      if (this.pierces(corners[k], corners[3], face[0], face[1], face[2])) return true;
      for (let side = 0; side < 3; side++)
        if (this.pierces(face[k], face[(k + 1) % 3], corners[side], corners[(side + 1) % 3], corners[3])) return true;
    }
    return false;
  }

  private pierces(p: number, q: number, a: number, b: number, c: number): boolean {
    const x = this.particles.position;
    if (p === a || p === b || p === c || q === a || q === b || q === c) return false;
    const forwards = isInFront(x, a, b, c, q);
    if (forwards === isInFront(x, a, b, c, p)) return false;
    const from = forwards ? p : q;
    const to = forwards ? q : p;
    if (!isInFront(x, from, a, b, to) || !isInFront(x, from, b, c, to) || !isInFront(x, from, c, a, to)) return false;
    const [before, after] = [tetrahedronVolume(x, a, b, c, from), tetrahedronVolume(x, a, b, c, to)];
    combine(area, read(area, x, from, 3), before / (before - after || 1), this.particles.offset(from, to, other));
    return !this.mayOverlap(this.face, this.corners, area);
  }
}
