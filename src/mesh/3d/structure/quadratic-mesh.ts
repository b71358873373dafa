// Turns linear tetrahedra into ten-node ones.

import { EDGES, MASS_POINTS, measureAt } from '../../../geometry/3d/quadratic-tetrahedron.js';
import type { Surface } from '../../../geometry/3d/surface.js';
import type { Point } from '../../../geometry/points.js';
import { between } from '../../../geometry/points.js';
import { tetrahedronVolume } from '../../../geometry/space.js';
import { ELASTIC } from '../../../thresholds.js';
import { SIDES } from '../../delaunay.js';

/** Its first nodes are those of its surface, which has each curved face in four triangles. */
export interface QuadraticMesh extends Surface {
  readonly nodes: readonly Point[];
  readonly cells: readonly number[];
}

export type Cell = readonly number[];

/** The sides that only one tetrahedron has, anticlockwise from outside. */
export function exposedSides(cells: readonly Cell[]): { cell: Cell; corners: number[] }[] {
  const single = new Map<string, { cell: Cell; corners: number[] }>();
  for (const cell of cells) {
    for (let k = 0; k < 12; k += 3) {
      const corners = SIDES[3].slice(k, k + 3).map((corner) => cell[corner]);
      const key = corners.toSorted().join();
      if (!single.delete(key)) single.set(key, { cell, corners });
    }
  }
  return [...single.values()];
}

/** `middleOf` says where the node between two points belongs. One that would fold an element goes back onto its chord. */
export function quadraticMesh(
  points: readonly Point[],
  tetrahedra: readonly Cell[],
  middleOf: (a: number, b: number, exposed: boolean) => Point,
): QuadraticMesh {
  const x = Float64Array.from(points.flat());
  const linear = tetrahedra.map(([a, b, c, d]) => (tetrahedronVolume(x, a, b, c, d) > 0 ? [a, b, c, d] : [b, a, c, d]));
  const nodes: Point[] = [];
  const numbers = new Map<number, number>();
  const nodeAt = (a: number, b: number, exposed = false): number => {
    const key = points.length * Math.min(a, b) + Math.max(a, b);
    const node = numbers.get(key) ?? nodes.push(a === b ? points[a] : middleOf(a, b, exposed)) - 1;
    numbers.set(key, node);
    return node;
  };
  const triangles = exposedSides(linear).flatMap(({ corners }) => {
    const middles = corners.map((a, k) => nodeAt(a, corners[(k + 1) % 3], true));
    return [...corners.flatMap((a, k) => [nodeAt(a, a), middles[k], middles[(k + 2) % 3]]), ...middles];
  });
  const onSurface = nodes.length;
  const cells = linear.map((own) => [
    ...own.map((a) => nodeAt(a, a)),
    ...EDGES.map(([a, b]) => nodeAt(own[a], own[b])),
  ]);
  unfold(nodes, cells);
  return { outline: nodes.slice(0, onSurface), triangles: Int32Array.from(triangles), nodes, cells: cells.flat() };
}

function unfold(nodes: Point[], cells: readonly Cell[]): void {
  for (let curved = cells; ; ) {
    const x = Float64Array.from(nodes.flat());
    const folded = curved.filter((own) => {
      const least = ELASTIC.leastCurvedVolume * tetrahedronVolume(x, own[0], own[1], own[2], own[3]);
      return MASS_POINTS.some(({ L }) => measureAt(L, x, own) < least);
    });
    if (folded.length === 0) return;
    for (const own of folded)
      for (const [k, [a, b]] of EDGES.entries()) nodes[own[4 + k]] = between(nodes[own[a]], nodes[own[b]], 0.5);
    curved = curved.filter((own) => !folded.includes(own));
  }
}
