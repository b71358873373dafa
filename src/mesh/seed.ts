// Fills a region with particles: evenly along its outline, and in staggered rows inside. Staggered
// rows have one Delaunay triangulation, where a square lattice would flip at every tremor.
import type { Region } from '../geometry/clipping.js';
import { Facets, NO_FACET } from '../geometry/facets.js';
import {
  between,
  boundsOf,
  corner,
  distance,
  type Point,
  type Ring,
  signedArea,
  totalArea,
  turnAt,
} from '../geometry/polygon.js';
import { WindingIndex } from '../geometry/winding.js';
import { REFINE, SEED, WALL } from '../thresholds.js';
import type { Domain } from './domain.js';
import { nextEdge } from './mesh.js';

/** Gives `domain` its first particles and mesh. The region's outline lies on walls where it meets them. */
export function seed(domain: Domain, region: Region, spacing: number): void {
  const pool = domain.pools.open(totalArea(region));
  for (const ring of region) seedOutline(domain, ring, spacing, pool);
  const inside = WindingIndex.of(region);
  const edges = new Facets(
    region.map((ring) => ({ ring, body: 0 })),
    spacing,
  );
  const islands = region.filter((ring) => signedArea(ring) > 0);
  for (const island of islands) {
    const own = islands.length > 1 ? WindingIndex.of([island]) : inside;
    forEachLatticePoint(island, spacing, (x, y) => {
      if (own.encloses(x, y) && inside.encloses(x, y) && edges.near(x, y, SEED.clearance * spacing).length === 0) {
        domain.particles.add(x, y, spacing, 0, pool);
      }
    });
  }

  for (let round = 0; round <= SEED.smoothingRounds; round++) {
    if (round > 0) {
      smooth(domain);
      domain.refine();
    }
    domain.triangulate();
    domain.findBoundary(0);
    domain.pools.settle();
  }
}

function forEachLatticePoint(ring: Ring, spacing: number, visit: (x: number, y: number) => void): void {
  const { min, max } = boundsOf(ring);
  const [columns, rows] = min.map((low, axis) => Math.max(1, Math.round((max[axis] - low) / spacing)));
  for (let row = 1; row < rows; row++) {
    const y = min[1] + ((max[1] - min[1]) * row) / rows;
    for (let column = row % 2 ? 0.5 : 1; column < columns; column++) {
      visit(min[0] + ((max[0] - min[0]) * column) / columns, y);
    }
  }
}

function seedOutline(domain: Domain, ring: Ring, spacing: number, pool: number): void {
  const { particles, outline, glider, facets } = domain;
  const touched = ([x, y]: Point): number[] => facets.near(x, y, (WALL.skin / 2) * spacing);
  const points = resampled(ring, spacing, (point) => touched(point).length > 0);
  const first = particles.count;
  points.forEach((point, k) => {
    const i = particles.add(point[0], point[1], spacing, 0, pool);
    outline.addEdge(i, first + ((k + 1) % points.length));
    const walls = touched(point);
    if (walls.length === 0) return;
    // A nudge each way along the wall finds out whether the particle is in a corner.
    const nudge = WALL.skin * spacing;
    for (const along of [nudge, -nudge, 0]) {
      glider.moveAlong(point[0], point[1], walls[0], along);
      if (glider.second !== NO_FACET) break;
    }
    particles.place(i, glider);
  });
}

/** Points about `spacing` apart round a ring, with one on each corner and wherever it leaves a wall. */
function resampled(ring: Ring, spacing: number, isOnWall: (point: Point) => boolean): Point[] {
  const n = ring.length;
  const arc = [0];
  for (let k = 0; k < 2 * n; k++) arc.push(arc[k] + distance(ring[k % n], ring[(k + 1) % n]));
  const wetted = ring.map((point, k) => isOnWall(between(point, corner(ring, k + 1), 0.5)));
  const room = REFINE.shortestBoundaryEdge * spacing;

  const stops: number[] = [];
  ring.forEach((_, k) => {
    const turn = Math.abs(turnAt(ring, k));
    const hasRoom = arc[k + 1] - arc[k] > room && arc[k + n] - arc[k + n - 1] > room;
    if (turn > SEED.sharpCorner || wetted[k] !== wetted.at(k - 1) || (turn > SEED.gentleCorner && hasRoom))
      stops.push(k);
  });
  if (stops.length === 0) stops.push(0);

  const points: Point[] = [];
  stops.forEach((from, s) => {
    const length = arc[stops[s + 1] ?? stops[0] + n] - arc[from];
    const fewest = stops.length < 3 ? Math.ceil(3 / stops.length) : 1;
    const pieces = Math.max(
      fewest,
      Math.round(length / spacing),
      Math.ceil(length / (REFINE.longestBoundaryEdge * spacing)),
    );
    for (let piece = 0, k = from; piece < pieces; piece++) {
      const target = arc[from] + (length * piece) / pieces;
      while (arc[k + 1] <= target) k++;
      points.push(between(ring[k % n], ring[(k + 1) % n], (target - arc[k]) / (arc[k + 1] - arc[k])));
    }
  });
  return points;
}

/** Moves each inner particle half way to the mean of its neighbours. */
function smooth({ particles, mesh, glider }: Domain): void {
  const { position: x, count } = particles;
  const pull = new Float64Array(2 * count);
  const neighbours = new Int32Array(count);
  for (let e = 0; e < 3 * mesh.cellCount; e++) {
    const a = mesh.cells[e];
    const b = mesh.cells[nextEdge(e)];
    pull[2 * a] += x[2 * b] - x[2 * a];
    pull[2 * a + 1] += x[2 * b + 1] - x[2 * a + 1];
    neighbours[a]++;
  }
  for (let i = 0; i < count; i++) {
    if (!mesh.role[i])
      particles.glide(i, pull[2 * i] / (2 * neighbours[i]), pull[2 * i + 1] / (2 * neighbours[i]), glider);
  }
}
