// Spreads particles over the boundary of the place where the fluid starts: on its corners, then along its creases, then
// over its faces. Each is taken only if those before it leave it room.

import type { SolidBarrier } from '../../geometry/3d/barrier.js';
import { isOwnWall } from '../../geometry/3d/glider.js';
import { PointGrid } from '../../geometry/3d/point-grid.js';
import type { Drawing } from '../../geometry/3d/region.js';
import { snapToCreases } from '../../geometry/3d/snapping.js';
import { pointOn } from '../../geometry/3d/triangle.js';
import { NO_FACET, Place, SLACK, skinOf } from '../../geometry/barrier.js';
import { cornersOf } from '../../geometry/points.js';
import type { Vector } from '../../geometry/vector.js';
import {
  asPoint,
  combine,
  copy,
  inner,
  norm,
  normalise,
  read,
  scaled,
  subtract,
  vector,
} from '../../geometry/vector.js';
import { ALPHA, REFINE, SEED, SPATIAL, WALL } from '../../thresholds.js';
import type { SizeField } from '../size-field.js';
import type { Crease, Pin, Sheet } from './features.js';
import { creasesOf } from './features.js';
import { arePartedByWall, facetsAcrossRim, isAcrossRim } from './rims.js';

/** A point is on the boundary if this many skins in front of it is fluid. */
const NUDGE = 20;

const AROUND = cornersOf({ min: [-1, -1, -1], max: [1, 1, 1] });

interface Seed {
  readonly place: Place;
  /** The way into the fluid. */
  readonly inward: Vector;
  atSurface?: boolean;
}

export class BoundarySeeds {
  readonly taken: Seed[] = [];
  private readonly grid: PointGrid;
  private readonly nudge: number;

  constructor(
    private readonly region: Drawing,
    private readonly sheets: readonly Sheet[],
    private readonly barrier: SolidBarrier,
    private readonly sizes: SizeField,
  ) {
    this.grid = new PointGrid(2 * Math.sqrt(sizes.finest * sizes.coarsest));
    this.nudge = NUDGE * skinOf(barrier.facets);
  }

  /** The facets of a fluid's shape that are free surface. */
  freeFacets(sheet: Sheet): Set<number> {
    const { facets, lining } = sheet.barrier;
    const free = new Set<number>();
    const consider = (f: number, point: Vector): void => {
      const wetsWall = (): boolean => this.barrier.near(point, SEED.snap * this.sizes.finest).length > 0;
      if (!free.has(f) && this.bounds(point, read(vector(), facets.normal, f, 3), false) && !wetsWall()) free.add(f);
    };
    this.forEachCrossing(sheet, this.sizes.coarsest, consider);
    const thirds = vector([1 / 3, 1 / 3, 1 / 3]);
    for (let f = 0; f < facets.count; f++) consider(f, pointOn(vector(), facets.points, lining.triangles, f, thirds));
    return free;
  }

  sow(): void {
    const along: [Seed, Vector][] = [];
    // An anchor can stand for a particle in a hollow at the same place, but not the other way round.
    const creases = [...creasesOf(this.sheets)].sort((a, b) => Number(b.juts) - Number(a.juts));
    for (const pin of creases.flatMap(({ pins }) => pins).sort((a, b) => Number(b.juts) - Number(a.juts)))
      this.takePin(pin);
    for (const crease of creases) this.followCrease(crease, along);
    const key = ([{ place }]: [Seed, Vector]): number =>
      place.point[0] + Math.E * place.point[1] + Math.PI * place.point[2];
    const wallsOf = ([{ place }]: [Seed, Vector]): number => place.facets.filter((f) => f !== NO_FACET).length;
    for (const [seed, tangent] of along.sort((a, b) => wallsOf(b) - wallsOf(a) || key(a) - key(b)))
      this.take(seed, SEED.roomInCrease, (way) => Math.abs(inner(way, tangent)) > Math.SQRT1_2);

    for (const sheet of this.sheets) {
      for (const { spacing, range } of this.sizes.bands()) {
        this.forEachCrossing(sheet, spacing, (f, point) => {
          const size = this.sizeAt(point);
          const inward = read(vector(), sheet.barrier.facets.normal, f, 3);
          if (size < range[0] || size >= range[1] || !this.bounds(point, inward, sheet.isWall)) return;
          this.take(
            this.seedAt(point, inward, sheet.isWall ? [f] : [], false),
            SEED.roomOnFace,
            (way) => Math.abs(inner(way, inward)) < Math.SQRT1_2,
          );
        });
      }
    }
  }

  /** Whether there is empty space beside a seed, which is not in a body. */
  isAtSurface(seed: Seed): boolean {
    seed.atSurface ??= seed.place.facets[0] === NO_FACET || this.hasAirBeside(seed);
    return seed.atSurface;
  }

  private hasAirBeside({ place, inward }: Seed): boolean {
    const start = new Place();
    const clear = combine(vector(), this.offWalls(place), this.nudge, inward);
    return AROUND.some((way) => {
      copy(start.free().point, clear);
      this.barrier.glide(start, scaled(vector(), ALPHA.thinnestFilm * this.sizes.finest, vector(way)));
      return this.region.isAir(asPoint(this.offWalls(start), 3));
    });
  }

  private offWalls({ point, facets }: Place): Vector {
    const clear = copy(vector(), point);
    for (const f of facets)
      if (f !== NO_FACET) combine(clear, clear, this.nudge, read(vector(), this.barrier.facets.normal, f, 3));
    return clear;
  }

  private sizeAt(point: Vector): number {
    return this.sizes.at(point[0], point[1], point[2]);
  }

  /** Whether a point is on the boundary. A wall may have fluid on both sides. */
  private bounds(point: Vector, inward: Vector, isWall: boolean): boolean {
    const [before, behind] = [1, -1].map((sign) => combine(vector(), point, sign * this.nudge, inward));
    if (!this.region.holds(asPoint(before, 3))) return false;
    return isWall || !this.region.holds(asPoint(behind, 3)) || this.barrier.firstHit(before, behind) !== NO_FACET;
  }

  private seedAt(point: Vector, inward: Vector, walls: readonly number[], anchored: boolean): Seed {
    const place = new Place();
    copy(place.point, point);
    place.facets.set(walls);
    place.anchored = anchored;
    return { place, inward };
  }

  private takePin({ point, inward, walls, juts }: Pin): void {
    if (this.bounds(point, inward, true))
      this.take(this.seedAt(point, inward, walls, juts), REFINE.coincident, () => true);
  }

  /** Takes its corners, and lists places `along` it. A crease has a corner wherever it leaves the boundary. */
  private followCrease({ from, to, inward, walls, juts, corners }: Crease, along: [Seed, Vector][]): void {
    const tangent = subtract(vector(), to, from);
    const length = norm(tangent);
    normalise(tangent);
    const at = (s: number): Vector => combine(vector(), from, s, tangent);
    const isOn = (s: number): boolean => this.bounds(at(s), inward, walls.length === 2);
    const takeCorner = (s: number, sign: number): void => {
      const seed = this.seedAt(at(s), inward, walls, juts);
      // An anchor finds its pin by sliding into it.
      const runUp = REFINE.coincident * this.sizes.finest;
      const pinned = this.seedAt(at(Math.max(0, Math.min(length, s - sign * runUp))), inward, walls, juts).place;
      if (juts) this.barrier.glide(pinned, scaled(vector(), 2 * sign * runUp, tangent));
      if (pinned.facets[2] !== NO_FACET) seed.place.copy(pinned);
      this.take(seed, REFINE.coincident, () => true);
    };
    const inset = Math.min(length / 2, 4 * this.nudge * Math.max(1, norm(inward)));
    const start = walls.length === 2 ? inset : 0;
    let [last, wasOn] = [inset, isOn(inset)];
    if (wasOn && corners[0]) takeCorner(start, -1);
    for (
      let s = inset;
      ;
      s = Math.min(
        length - inset,
        s + (SEED.curveStep + SEED.disorder * Math.sin(along.length ** 2)) * this.sizeAt(at(s)),
      )
    ) {
      const on = isOn(s);
      if (on) along.push([this.seedAt(at(s), inward, walls, juts), tangent]);
      if (on !== wasOn) {
        let [inside, outside] = on ? [s, last] : [last, s];
        while (Math.abs(inside - outside) > this.barrier.facets.tolerance) {
          const middle = (inside + outside) / 2;
          if (isOn(middle)) inside = middle;
          else outside = middle;
        }
        // A wall stops it a skin sooner.
        const back = on ? inset : -inset;
        const isStopped = this.barrier.firstHit(at(inside + back), at(inside - back)) !== NO_FACET;
        takeCorner(isStopped ? inside + back * (1 - 2 * this.barrier.hitFraction) : inside, on ? -1 : 1);
      }
      [last, wasOn] = [s, on];
      if (s >= length - inset) break;
    }
    if (wasOn && corners[1]) takeCorner(length - start, 1);
  }

  /** Visits the points at which staggered rows of rays meet a sheet, each along the axis that is nearest to the normal there. */
  private forEachCrossing(
    { barrier: { tree, facets } }: Sheet,
    spacing: number,
    visit: (facet: number, point: Vector) => void,
  ): void {
    const { min, max } = this.region.bounds;
    for (const axis of [2, 1, 0]) {
      const [u, v] = [0, 1, 2].filter((other) => other !== axis);
      const [columns, rows] = [u, v].map((other) => Math.max(2, Math.round((max[other] - min[other]) / spacing)));
      for (let row = 1; row < rows; row++) {
        for (let column = row % 2 ? 0.5 : 1; column < columns; column++) {
          const point = vector();
          point[u] =
            min[u] +
            ((max[u] - min[u]) * (column + SEED.disorder * Math.sin(column * column + Math.E * row * row))) / columns;
          point[v] = min[v] + ((max[v] - min[v]) * row) / rows;
          point[axis] = -Infinity;
          const hits = Array.from({ length: tree.pierce(point, axis) }, (_, k) => [tree.found[k], tree.crossedAt[k]]);
          for (const [f, height] of hits) {
            point[axis] = height;
            const steepness = (other: number): number => Math.abs(facets.normal[3 * f + other]);
            if (steepness(axis) >= Math.max(steepness(u), steepness(v)) - WALL.skin) visit(f, point);
          }
        }
      }
    }
  }

  /**
   * Only a seed that is very near keeps another out, or one that shapes the fluid as much and lies in a direction which is
   * `inTheWay`. One behind a thin wall does not.
   */
  private take(seed: Seed, room: number, inTheWay: (way: Vector) => boolean): void {
    const { place } = seed;
    const { barrier } = this;
    const { facets } = barrier;
    const size = this.sizeAt(place.point);
    const crowds = (index: number): boolean => {
      const other = this.taken[index];
      const way = subtract(vector(), other.place.point, place.point);
      if (place.anchored && other.place.anchored && place.facets[2] !== NO_FACET)
        return norm(way) < SPATIAL.sameCorner * size && !arePartedByWall(barrier, place, other.place, size);
      if (isAcrossRim(barrier, place, other.place, size)) return !this.isAtSurface(seed) || this.isAtSurface(other);
      const acrossRim = other.place.anchored ? facetsAcrossRim(barrier, other.place, size) : [];
      const theirs = [...other.place.facets, ...acrossRim].filter((g) => g !== NO_FACET);
      const isOwnSide = (f: number): boolean => f !== NO_FACET && !theirs.some((g) => facets.areOnePatch(f, g));
      const hides = (g: number): boolean =>
        facets.gap(g, place.point) < -SLACK * facets.tolerance &&
        place.facets.some((f) => isOwnSide(f) && facets.alignment(f, g) < ALPHA.opposed);
      if (!place.anchored && theirs.some(hides)) return false;
      if (norm(way) < REFINE.coincident * size) return true;
      const hasWall = (f: number): boolean => !isOwnSide(f) || theirs.some((g) => facets.areAlike(f, g));
      return (
        (other.place.facets[1] !== NO_FACET || place.facets[1] === NO_FACET) &&
        inTheWay(normalise(way)) &&
        place.facets.every(hasWall) &&
        (this.isAtSurface(other) || !this.isAtSurface(seed))
      );
    };
    if (!place.anchored) this.snap(seed, size);
    if (this.grid.find(asPoint(place.point, 3), room * size, crowds) >= 0) return;
    this.grid.add(asPoint(place.point, 3));
    this.taken.push(seed);
  }

  /** Puts a seed on the other walls that it all but touches. */
  private snap({ place, inward }: Seed, size: number): void {
    const { barrier } = this;
    const { facets } = barrier;
    const wet = combine(vector(), place.point, this.nudge, inward);
    for (const f of barrier.near(wet, SEED.snap * size)) {
      if (
        facets.gap(f, wet) <= 0 ||
        place.anchored ||
        place.facets.some((own) => own !== NO_FACET && Math.abs(facets.alignment(own, f)) > Math.cos(WALL.hollowCorner))
      )
        continue;
      const normal = read(vector(), facets.normal, f, 3);
      const gap = facets.gap(f, place.point);
      const trial = new Place().copy(place);
      if (gap < 0) barrier.glide(trial, scaled(vector(), -2 * gap, normal));
      barrier.glide(trial, scaled(normal, -4 * Math.abs(gap) - this.nudge, normal));
      if (isOwnWall(facets, trial, f)) place.copy(trial);
    }
    snapToCreases(barrier, place, SEED.snap * size);
  }
}
