import type { PlaneBarrier } from '../../geometry/2d/barrier.js';
import type { Facets } from '../../geometry/2d/facets.js';
import { SegmentTree } from '../../geometry/2d/segment-tree.js';
import type { Moment } from '../../geometry/barrier.js';
import type { Vector } from '../../geometry/vector.js';
import { copy, read } from '../../geometry/vector.js';
import { accumulate } from '../../linalg/buffers.js';
import { CONTACT, WALL } from '../../thresholds.js';
import { isFree } from '../body.js';
import type { Corner, Corners, Tip } from '../corners.js';
import { Envelopes } from '../envelopes.js';
import type { Walls } from '../walls.js';

/** In the plane, bodies touch at the corners of their outlines. Corner f is the origin of facet f. */
export class PlaneCorners implements Corners {
  readonly list: readonly Corner[];

  private readonly envelopes: Envelopes;
  /** Where the facets of each body begin, and then the end of the last. */
  private readonly firstFacet: Int32Array;
  /** Of each body's facets, unless it is a ball or nothing is free. */
  private readonly trees: readonly (SegmentTree | undefined)[];
  private readonly parts: number[] = [];

  constructor(
    private readonly barrier: PlaneBarrier,
    private readonly walls: Walls,
  ) {
    const { deforms, turn, previous, count } = barrier.facets;
    const jutting = Array.from({ length: count }, (_, f) => f).filter((f) => deforms[f] || turn[previous[f]] < 0);
    this.list = jutting.map((facet) => ({ facet, held: this.holds(facet) }));
    const { bodies, spacing } = walls;
    this.envelopes = new Envelopes(bodies, 2, CONTACT.deepestOverlap * spacing);
    this.firstFacet = new Int32Array(bodies.length + 1);
    for (const body of barrier.facets.body) this.firstFacet[body + 1]++;
    accumulate(this.firstFacet, bodies.length);
    const anyFree = bodies.some(isFree);
    this.trees = bodies.map(({ ball }, body) => (anyFree && !ball ? this.treeOf(body) : undefined));
    for (const body of bodies.keys()) this.enclose(body);
  }

  locate({ facet }: Corner, when: Moment, out: Vector): void {
    read(out, this.barrier.moves[when].origin, facet, 2);
  }

  survey(): Envelopes {
    for (const { index } of this.walls.moving) {
      this.enclose(index);
      this.trees[index]?.refit();
    }
    this.envelopes.pair();
    return this.envelopes;
  }

  partsNear({ body, now, ahead, radius }: Tip): readonly number[] {
    const { envelopes, parts } = this;
    parts.length = 0;
    for (const other of envelopes.neighbours[body]) {
      const tree = this.trees[other];
      if (!tree || !envelopes.overlaps(other, now, ahead, radius)) continue;
      for (let k = tree.search(now[0], now[1], ahead[0], ahead[1], radius + envelopes.of[other].reach); k-- > 0; ) {
        const f = this.firstFacet[other] + tree.found[k];
        if (!this.isOnAxis(f)) parts.push(f);
      }
    }
    return parts;
  }

  facetOf(facet: number): number {
    return facet;
  }

  isHeld(facet: number): boolean {
    return this.holds(facet) && this.holds(this.barrier.facets.next[facet]);
  }

  gap(tip: Tip, facet: number, when: Moment): number {
    return this.barrier.gap(facet, tip[when], when);
  }

  meet(tip: Tip, facet: number, point: Vector, normal: Vector): void {
    copy(point, tip.now);
    read(normal, this.barrier.facets.normal, facet, 2);
  }

  isOver({ now: point }: Tip, facet: number, slop: number): boolean {
    const { facets } = this.barrier;
    const along = facets.along(facet, point[0], point[1]);
    return along >= -slop && along <= facets.length[facet] + slop;
  }

  lands({ corner, now, ahead }: Tip, facet: number, share: number, slop: number): boolean {
    const { moves } = this.barrier;
    const along = moves.now.along(facet, now[0], now[1]);
    const alongAhead = moves.ahead.along(facet, ahead[0], ahead[1]);
    const lands = along + share * (alongAhead - along);
    const length = moves.now.length[facet];
    if (!corner) return Math.max(lands, alongAhead) >= 0 && Math.min(lands, alongAhead) <= length;
    return lands >= -slop && lands <= length + slop && leadsWith(moves.now, corner.facet, facet, lands, slop);
  }

  private treeOf(body: number): SegmentTree {
    const { origin, next } = this.barrier.facets;
    const [first, end] = this.firstFacet.subarray(body);
    const ends = Array.from(next.subarray(first, end)).flatMap((following, k) => [first + k, following]);
    return new SegmentTree().build(origin, Int32Array.from(ends), end - first);
  }

  private enclose(body: number): void {
    const { now, ahead } = this.barrier.moves;
    this.envelopes.enclose(body, now.origin, ahead.origin, this.firstFacet[body], this.firstFacet[body + 1]);
  }

  private holds(corner: number): boolean {
    return this.walls.bodyOf(corner).structure?.held[this.barrier.nodeAt[corner]] === 1;
  }

  private isOnAxis(f: number): boolean {
    const { origin, next } = this.barrier.facets;
    const { space, spacing } = this.walls;
    return space.axisymmetric && Math.max(origin[2 * f], origin[2 * next[f]]) < 2 * WALL.skin * spacing;
  }
}

/** Whether a corner is the part of its body that facet f meets first, and does not just graze the facet's end. */
function leadsWith(
  { normal: n, previous, turn, length }: Facets,
  corner: number,
  f: number,
  along: number,
  slop: number,
): boolean {
  // Each side of the corner, going away from it: how steeply it rises from the facet, and how it runs along it.
  const sides = [previous[corner], corner].map((side, k) => {
    const facing = n[2 * side] * n[2 * f] + n[2 * side + 1] * n[2 * f + 1];
    const sign = k === 0 ? -1 : 1;
    return { facing, run: sign * facing, rise: sign * (n[2 * side + 1] * n[2 * f] - n[2 * side] * n[2 * f + 1]) };
  });
  if (sides[0].facing + sides[1].facing >= 0 || sides.some(({ rise }) => rise < -CONTACT.lean)) return false;
  if (along < slop && turn[previous[f]] < 0 && !sides.some(({ run }) => run > CONTACT.lean / 2)) return false;
  return !(along > length[f] - slop && turn[f] < 0 && !sides.some(({ run }) => run < -CONTACT.lean / 2));
}
