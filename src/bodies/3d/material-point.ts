import { invert, matrices } from '../../geometry/3d/matrix.js';
import { shapeValues } from '../../geometry/3d/quadratic-tetrahedron.js';
import { weighCorners } from '../../geometry/3d/triangle.js';
import { TriangleTree } from '../../geometry/3d/triangle-tree.js';
import type { Point } from '../../geometry/points.js';
import { vector } from '../../geometry/vector.js';
import type { Stencil } from '../../mesh/sampling.js';

export function stencilInTetrahedra(x: Float64Array, cells: Int32Array, point: Point): Stencil {
  const [edges, inverse] = matrices(2);
  let best: Stencil = [];
  let least = Infinity;
  for (let e = 0; e < cells.length; e += 10) {
    const origin = 3 * cells[e];
    for (let k = 0, axis = 0; k < 9; k++, axis = (k / 3) | 0)
      edges[k] = x[3 * cells[e + 1 + (k % 3)] + axis] - x[origin + axis];
    invert(inverse, edges);
    const shares = [0, 3, 6].map((row) =>
      point.reduce((sum, value, axis) => sum + inverse[row + axis] * (value - x[origin + axis]), 0),
    );
    const L = [1 - shares[0] - shares[1] - shares[2], ...shares];
    if (-Math.min(...L) >= least) continue;
    least = -Math.min(...L);
    best = shapeValues(L).map((weight, a) => [cells[e + a], weight]);
  }
  return best;
}

export function stencilOnTriangles(x: Float64Array, triangles: Int32Array, point: Point): Stencil {
  const tree = new TriangleTree().build(x, triangles);
  tree.distance(vector(point), Infinity);
  const weights = weighCorners(vector(), x, triangles, tree.nearest, vector(point));
  return Array.from(weights, (weight, k) => [triangles[3 * tree.nearest + k], weight]);
}
