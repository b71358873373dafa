import type { PlaneBarrier } from '../../geometry/2d/barrier.js';
import type { Facets } from '../../geometry/2d/facets.js';
import type { Moment } from '../../geometry/barrier.js';
import type { Vector } from '../../geometry/vector.js';
import { copy, read } from '../../geometry/vector.js';
import { CONTACT, WALL } from '../../thresholds.js';
import type { Corner, Corners, Tip } from '../corners.js';
import type { Walls } from '../walls.js';

/** In the plane, bodies touch at the corners of their outlines. Corner f is the origin of facet f. */
export class PlaneCorners implements Corners {
  readonly list: readonly Corner[];

  private readonly everywhere: readonly boolean[];

  constructor(
    private readonly barrier: PlaneBarrier,
    private readonly walls: Walls,
  ) {
    const { deforms, turn, previous, count } = barrier.facets;
    const jutting = Array.from({ length: count }, (_, f) => f).filter((f) => deforms[f] || turn[previous[f]] < 0);
    this.list = jutting.map((facet) => ({ facet, held: this.holds(facet) }));
    this.everywhere = walls.bodies.map(() => true);
  }

  locate({ facet }: Corner, when: Moment, out: Vector): void {
    read(out, this.barrier.moves[when].origin, facet, 2);
  }

  survey(): readonly boolean[] {
    return this.everywhere;
  }

  partsNear({ now: point }: Tip, reach: number): number[] {
    const { facets } = this.barrier;
    const count = facets.search(point[0], point[1], point[0], point[1], reach);
    return Array.from(facets.found.subarray(0, count))
      .filter((f) => !this.isOnAxis(f))
      .reverse();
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
