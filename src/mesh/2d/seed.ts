// Fills a region with particles: evenly along its outline, and on a lattice inside.

import type { Region } from '../../geometry/2d/clipping.js';
import { Facets } from '../../geometry/2d/facets.js';
import { corner, type Ring, signedArea, turnAt, volumeOf } from '../../geometry/2d/polygon.js';
import { WindingIndex } from '../../geometry/2d/winding.js';
import { NO_FACET } from '../../geometry/barrier.js';
import type { Point } from '../../geometry/points.js';
import { between, boundsOf, distance } from '../../geometry/points.js';
import { REFINE, SEED, WALL } from '../../thresholds.js';
import type { SizeField } from '../size-field.js';
import type { PlaneDomain } from './domain.js';
import { forEachLatticePoint } from './lattice.js';

/** Gives `domain` its first particles and mesh. The region's outline lies on walls where it meets them. */
export function seedPlane(domain: PlaneDomain, region: Region): void {
  const { particles, sizes } = domain;
  const pool = domain.pools.open(volumeOf(region, particles.space));
  const edges = Facets.around(region, sizes.finest);
  const ends = Int32Array.from(Array.from(edges.next).flatMap((next, e) => [e, next]));
  const corners = region.flat();
  sizes.setSurface(
    edges.origin,
    ends,
    edges.count,
    (e) => wallsAt(domain, between(corners[e], corners[edges.next[e]], 0.5)).length === 0,
  );

  for (const ring of region) seedOutline(domain, ring, pool);
  const inside = WindingIndex.of(region);
  const islands = region.filter((ring) => signedArea(ring) > 0);
  for (const island of islands) {
    const own = islands.length > 1 ? WindingIndex.of([island]) : inside;
    forEachLatticePoint(boundsOf(island), sizes, (x, y, size) => {
      if (own.encloses(x, y) && inside.encloses(x, y) && edges.near(x, y, SEED.clearance * size).length === 0) {
        domain.glider.put(x, y, NO_FACET, NO_FACET, false);
        particles.add(domain.glider.end, size, 0, pool);
      }
    });
  }

  for (let round = 0; round <= SEED.smoothingRounds; round++) {
    if (round > 0) {
      domain.smooth();
      domain.refine();
    }
    domain.triangulate();
    domain.findBoundary(0);
    domain.pools.settle();
  }
}

function wallsAt({ facets, sizes }: PlaneDomain, [x, y]: Point): number[] {
  return facets.near(x, y, (WALL.skin / 2) * sizes.finest);
}

function seedOutline(domain: PlaneDomain, ring: Ring, pool: number): void {
  const { particles, outline, glider, sizes } = domain;
  const points = resampled(domain, subdivided(ring, sizes));
  const first = particles.count;
  points.forEach((point, k) => {
    glider.put(point[0], point[1], NO_FACET, NO_FACET, false);
    const i = particles.add(glider.end, sizes.at(point[0], point[1]), 0, pool);
    outline.addEdge(i, first + ((k + 1) % points.length));
    const walls = wallsAt(domain, point);
    if (walls.length === 0) return;
    // A slide through the point, each way, finds out whether it is in a corner. Rounding may have left it just beyond.
    const nudge = (WALL.skin / 2) * sizes.finest;
    const [nx, ny] = domain.facets.normal.subarray(2 * walls[0]);
    for (const along of [nudge, -nudge, 0]) {
      glider.moveAlong(point[0] - along * ny, point[1] + along * nx, walls[0], 2 * along);
      if (glider.second !== NO_FACET) break;
    }
    particles.put(i, glider.end);
  });
}

/** The ring in edges so short that the spacing hardly changes along each. */
function subdivided(ring: Ring, sizes: SizeField): Ring {
  const pieces = (a: Point, b: Point): Point[] => {
    const middle = between(a, b, 0.5);
    return distance(a, b) > 2 * sizes.at(middle[0], middle[1]) ? [...pieces(a, middle), ...pieces(middle, b)] : [a];
  };
  return sizes.finest === sizes.coarsest ? ring : ring.flatMap((point, k) => pieces(point, corner(ring, k + 1)));
}

/** Points about a spacing apart round a ring, with one on each corner and wherever it leaves a body. */
function resampled(domain: PlaneDomain, ring: Ring): Point[] {
  const n = ring.length;
  const middles = ring.map((point, k) => between(point, corner(ring, k + 1), 0.5));
  const lengths = middles.map(([x, y], k) => distance(ring[k], corner(ring, k + 1)) / domain.sizes.at(x, y));
  // In spacings, twice round.
  const arc = [0];
  for (let k = 0; k < 2 * n; k++) arc.push(arc[k] + lengths[k % n]);
  const wetted = middles.map((middle): number | undefined => domain.facets.body[wallsAt(domain, middle)[0]]);

  // A jutting corner that all but coincides with another corner, as at the tip of a line, shares its particle.
  const isRepeat = (k: number): boolean =>
    turnAt(ring, k) < -SEED.sharpCorner &&
    ((lengths[k] < REFINE.coincident && Math.abs(turnAt(ring, (k + 1) % n)) > SEED.sharpCorner) ||
      (lengths[(k + n - 1) % n] < REFINE.coincident && turnAt(ring, (k + n - 1) % n) > SEED.sharpCorner));

  const stops: number[] = [];
  ring.forEach((_, k) => {
    const turn = Math.abs(turnAt(ring, k));
    if (isRepeat(k)) return;
    const hasRoom = Math.min(lengths[k], lengths[(k + n - 1) % n]) > REFINE.shortestBoundaryEdge;
    if (turn > SEED.sharpCorner || wetted[k] !== wetted.at(k - 1) || (turn > SEED.gentleCorner && hasRoom))
      stops.push(k);
  });
  if (stops.length === 0) stops.push(0);

  const points: Point[] = [];
  stops.forEach((from, s) => {
    const length = arc[stops[s + 1] ?? stops[0] + n] - arc[from];
    const fewest = stops.length < 3 ? Math.ceil(3 / stops.length) : 1;
    const pieces = Math.max(fewest, Math.round(length), Math.ceil(length / REFINE.longestBoundaryEdge));
    for (let piece = 0, k = from; piece < pieces; piece++) {
      const target = arc[from] + (length * piece) / pieces;
      while (arc[k + 1] <= target) k++;
      points.push(between(ring[k % n], ring[(k + 1) % n], (target - arc[k]) / (arc[k + 1] - arc[k])));
    }
  });
  return points;
}
