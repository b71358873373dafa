// Fills a region of space with particles: evenly over its boundary, and on a lattice inside. The lattice is body-centred,
// whose Delaunay triangulation has no sliver and does not flip at a tremor.

import { SolidBarrier } from '../../geometry/3d/barrier.js';
import type { SolidWall } from '../../geometry/3d/lining.js';
import type { Part } from '../../geometry/3d/region.js';
import { reachOf, type SolidRegion } from '../../geometry/3d/region.js';
import { heightField } from '../../geometry/3d/shapes.js';
import { coordinatesOf, flipped } from '../../geometry/3d/surface.js';
import { TriangleTree } from '../../geometry/3d/triangle-tree.js';
import { Place, STILL, skinOf } from '../../geometry/barrier.js';
import type { Box, Point } from '../../geometry/points.js';
import { between, distance } from '../../geometry/points.js';
import { REFINE, SEED, WALL } from '../../thresholds.js';
import { ON_WALL } from '../mesh.js';
import type { SizeField } from '../size-field.js';
import { BoundarySeeds } from './boundary-seeds.js';
import type { SolidDomain } from './domain.js';
import { makeUpChords, snapToSurface } from './surface-fit.js';

/** The side of its cube, which has two points, so that each has a cube of the spacing to itself. */
const CUBE = Math.cbrt(2);
/** A block of the lattice that has at most this many cubes is not divided further. */
const SMALLEST_BLOCK = 64;
/** A fluid's `below` is drawn with at most about this many squares. */
const MOST_SQUARES = 90_000;

export function seedSpace(domain: SolidDomain, region: SolidRegion): void {
  const { particles, sizes, barrier, former } = domain;
  if (region.parts.length === 0) return;
  const pool = domain.pools.open(region.volume);
  const drawn = region.parts.map((part) => drawingOf(part, sizes.finest));
  const shapes = {
    barrier: new SolidBarrier(
      drawn.flatMap(({ surfaces }) => surfaces),
      skinOf(barrier.facets) / WALL.skin,
    ),
    isWall: false,
  };
  const seeds = new BoundarySeeds(
    region.with(drawn.map(({ part }) => part)),
    [{ barrier, isWall: true }, shapes],
    barrier,
    sizes,
  );
  const free = seeds.freeFacets(shapes);
  sizes.setSurface(shapes.barrier.facets.points, shapes.barrier.lining.triangles, shapes.barrier.facets.count, (f) =>
    free.has(f),
  );
  seeds.sow();
  particles.arena.reclaim();
  for (const { place } of seeds.taken)
    particles.add(place, sizes.at(place.point[0], place.point[1], place.point[2]), 0, pool);

  const surface = new TriangleTree().build(
    shapes.barrier.facets.points,
    shapes.barrier.lining.triangles.filter((_, k) => free.has((k / 3) | 0)),
  );
  const place = new Place();
  for (const { spacing, range } of sizes.bands()) {
    forEachLatticePoint(region.bounds, sizes, spacing, range, (point, size) => {
      const clearance = SEED.clearanceInSpace * size;
      place.point.set(point);
      const clear = [barrier.tree, surface].every((tree) => tree.distance(place.point, clearance) >= clearance);
      if (clear && region.holds(point)) particles.add(place, size, 0, pool);
    });
  }

  former.trace(domain.mesh);
  former.role.fill(0, seeds.taken.length);
  for (const [i, seed] of seeds.taken.entries()) if (!seeds.isAtSurface(seed)) former.role[i] = ON_WALL;
  for (let round = 0; ; round++) {
    domain.triangulate();
    domain.fitToRegion();
    snapToSurface(domain, region);
    if (round < SEED.smoothingRoundsInSpace) domain.smooth();
    domain.refine();
    if (round === SEED.mostRounds || (round >= SEED.smoothingRoundsInSpace && domain.refiner.edits === 0)) break;
  }
  domain.triangulate();
  domain.fitToRegion();
  snapToSurface(domain, region);
  makeUpChords(domain, region);
  domain.mesh.measure();
  domain.pools.measure();
  domain.pools.settle();
}

/** The surfaces of a part, which face the fluid, and the part that they bound exactly. */
function drawingOf(part: Part, spacing: number): { surfaces: SolidWall[]; part: Part } {
  const { shape, below } = part;
  const still = { frame: STILL, deforms: false };
  const own = { ...still, points: shape.points, triangles: flipped(shape.triangles), thin: false };
  if (!below) return { surfaces: [own], part };
  const { min, max } = reachOf(part);
  const height = (position: Point): number => Math.max(min[2] - spacing, Math.min(max[2] + spacing, below(position)));
  const step = Math.max(spacing / 2, Math.sqrt(((max[0] - min[0]) * (max[1] - min[1])) / MOST_SQUARES));
  const top = heightField({ min, max }, height, step);
  return {
    surfaces: [own, { ...still, points: coordinatesOf(top), triangles: top.triangles, thin: true }],
    part: { ...part, below: top.heightAt },
  };
}

/** Visits the points of one lattice at which the size is within a range. */
function forEachLatticePoint(
  { min, max }: Box,
  sizes: SizeField,
  spacing: number,
  [low, high]: readonly number[],
  visit: (point: Point, size: number) => void,
): void {
  const counts = min.map((from, axis) => Math.max(1, Math.round((max[axis] - from) / (CUBE * spacing))));
  const at = (index: Point): Point => index.map((k, axis) => min[axis] + ((max[axis] - min[axis]) * k) / counts[axis]);
  const visitBlock = (from: Point, to: Point): void => {
    const [x, y, z] = at(between(from, to, 0.5));
    const size = sizes.at(x, y, z);
    const spread = (REFINE.grading * distance(at(from), at(to))) / 2;
    if (size + spread < low || size - spread >= high) return;
    const sides = to.map((end, axis) => end - from[axis]);
    const cubes = sides[0] * sides[1] * sides[2];
    if (cubes > SMALLEST_BLOCK) {
      const axis = sides.indexOf(Math.max(...sides));
      const middle = (from[axis] + to[axis]) >> 1;
      visitBlock(from, to.with(axis, middle));
      visitBlock(from.with(axis, middle), to);
      return;
    }
    for (let k = 0; k < 2 * cubes; k++) {
      const cube = [k >> 1, Math.floor((k >> 1) / sides[0]), Math.floor((k >> 1) / (sides[0] * sides[1]))];
      const index = cube.map((value, axis) => from[axis] + (value % sides[axis]) + (k % 2) / 2);
      // A slight, fixed disorder spares the triangulation its exact arithmetic.
      const phase = index[0] + Math.E * index[1] + Math.PI * index[2];
      const point = at(index.map((value, axis) => value + SEED.disorder * Math.sin((axis + 1) * phase * phase)));
      const here = sizes.at(point[0], point[1], point[2]);
      if (here >= low && here < high) visit(point, here);
    }
  };
  visitBlock([0, 0, 0], counts);
}
