// A face of the mesh and the facets of a membrane under it have different corners. Lumping its pressure on the particles
// would load the membrane's nodes unevenly, by a share of the whole pressure, and so differently on its two sides. So each
// face is cut into its overlaps with the facets, over which the product of both shape functions is integrated exactly.

import type { SolidBarrier } from '../../geometry/3d/barrier.js';
import { weighCorners } from '../../geometry/3d/triangle.js';
import { NO_FACET } from '../../geometry/barrier.js';
import type { Vector } from '../../geometry/vector.js';
import { read, vector, vectors } from '../../geometry/vector.js';
import type { Domain } from '../../mesh/domain.js';
import { REFINE } from '../../thresholds.js';
import type { Contacts } from '../contacts.js';
import type { Bulge } from '../coupling.js';
import type { Walls } from '../walls.js';

/** A corner of an overlap: the weights of the face's three ends there, and then those of the facet's three corners. */
type Corner = readonly number[];

const [low, high, point, weights] = vectors(4);

export function membraneBulgesOf(
  { particles, mesh }: Domain,
  barrier: SolidBarrier,
  walls: Walls,
  { wetting: { faceWall, endWall } }: Contacts,
): Bulge[] {
  const { facets, lining, tree } = barrier;
  const { position: x, size } = particles;
  const { faces } = mesh;
  const bulges: Bulge[] = [];
  if (!walls.moving.some(({ body }) => body.structure && body.form !== 'solid')) return bulges;
  for (let face = 0; face < mesh.faceCount; face++) {
    const wall = faceWall[face];
    if (wall === NO_FACET || !facets.deforms[wall] || walls.bodyOf(wall).form === 'solid') continue;
    const ends = [0, 1, 2].map((k) => ({
      face,
      facet: endWall[3 * face + k],
      point: read(vector(), x, faces[3 * face + k], 3),
      weights: vector(),
    }));
    for (let axis = 0; axis < 3; axis++) {
      low[axis] = Math.min(...ends.map((end) => end.point[axis]));
      high[axis] = Math.max(...ends.map((end) => end.point[axis]));
    }
    const atNodes = new Map<number, Bulge>();
    for (let k = tree.search(low, high, REFINE.shallowestParticle * size[faces[3 * face]]) - 1; k >= 0; k--) {
      const facet = tree.found[k];
      if (facets.body[facet] !== facets.body[wall] || !facets.areAlike(facet, wall)) continue;
      const nodes = [...lining.triangles.subarray(3 * facet, 3 * facet + 3)];
      const overlap = clipped(
        nodes.map((node, m) => [
          ...weighCorners(weights, x, faces, face, read(point, facets.points, node, 3)),
          ...[0, 1, 2].map((n) => Number(n === m)),
        ]),
      );
      if (overlap.length < 3) continue;
      nodes.forEach((node, m) => {
        if (!atNodes.has(node))
          atNodes.set(node, { face, facet, point: read(vector(), facets.points, node, 3), weights: vector() });
        addIntegral(overlap, 3 + m, 1, (atNodes.get(node) as Bulge).weights);
        addIntegral(overlap, m, -1, ends[m].weights);
      });
    }
    bulges.push(...atNodes.values(), ...ends);
  }
  return bulges;
}

/** The part of a polygon in which the face's weights are all positive. */
function clipped(polygon: readonly Corner[]): readonly Corner[] {
  return [0, 1, 2].reduce(
    (corners, k) =>
      corners.flatMap((from, n) => {
        const to = corners[(n + 1) % corners.length];
        const crossing =
          from[k] < 0 === to[k] < 0
            ? []
            : [from.map((value, c) => value + ((to[c] - value) * from[k]) / (from[k] - to[k]))];
        return from[k] < 0 ? crossing : [from, ...crossing];
      }),
    polygon,
  );
}

/** out += sign × the integral over a polygon of one of its weights times each of the face's, as a share of the face's area. */
function addIntegral(polygon: readonly Corner[], item: number, sign: number, out: Vector): void {
  for (let n = 2; n < polygon.length; n++) {
    const triangle = [polygon[0], polygon[n - 1], polygon[n]];
    const [a, b, c] = triangle;
    const area = Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
    const sum = a[item] + b[item] + c[item];
    for (const corner of triangle)
      for (let k = 0; k < 3; k++) out[k] += (sign * area * corner[k] * (sum + corner[item])) / 12;
  }
}
