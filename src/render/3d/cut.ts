// What a plane finds in meshes of tetrahedra and of triangles.
import { nextCorner } from '../../geometry/3d/triangle.js';
import type { Point } from '../../geometry/points.js';
import { cellsWhere } from './skin.js';

/** The points p with normal · p = offset. The normal has a length of 1. */
export interface Plane {
  readonly normal: Point;
  readonly offset: number;
}

export function heightOver({ normal, offset }: Plane, x: number, y: number, z: number): number {
  return normal[0] * x + normal[1] * y + normal[2] * z - offset;
}

export function heightsOver(plane: Plane, points: Float64Array): Float64Array {
  const heights = new Float64Array(points.length / 3);
  for (let i = 0; i < heights.length; i++)
    heights[i] = heightOver(plane, points[3 * i], points[3 * i + 1], points[3 * i + 2]);
  return heights;
}

/** The tetrahedra that reach the plane, or come within `margin` of it. */
export function crossing(cells: Int32Array, heights: Float64Array, margin = 0): Int32Array {
  return cellsWhere(cells, 4, (e) => {
    const a = heights[cells[e]];
    const b = heights[cells[e + 1]];
    const c = heights[cells[e + 2]];
    const d = heights[cells[e + 3]];
    return Math.min(a, b, c, d) <= margin && Math.max(a, b, c, d) > -margin;
  });
}

/** The places where a plane crosses some edges. */
export class Crossings {
  /** The two ends of each edge, of which the first is under the plane. */
  readonly ends: number[] = [];

  constructor(private readonly heights: Float64Array) {}

  /** Returns the index of the new place. */
  add(under: number, over: number): number {
    return this.ends.push(under, over) / 2 - 1;
  }

  /** Values at the points of the mesh, interpolated to the places. */
  sample(values: Float64Array, stride: number): Float64Array {
    const { ends, heights } = this;
    const sampled = new Float64Array((stride * ends.length) / 2);
    for (let k = 0, at = 0; k < ends.length; k += 2) {
      const share = heights[ends[k]] / (heights[ends[k]] - heights[ends[k + 1]]);
      for (let c = 0; c < stride; c++) {
        const under = values[stride * ends[k] + c];
        sampled[at++] = under + share * (values[stride * ends[k + 1] + c] - under);
      }
    }
    return sampled;
  }
}

/** The face that a plane lays bare in a mesh of tetrahedra. Each gives it three corners or four. */
export interface CutFace {
  readonly corners: Crossings;
  /** They run either way round. */
  readonly triangles: Int32Array;
  /** Pairs of corners, where the plane crosses the faces of the tetrahedra. */
  readonly edges: Int32Array;
}

export function cutFaceOf(cells: Int32Array, heights: Float64Array): CutFace {
  const corners = new Crossings(heights);
  const [triangles, edges]: number[][] = [[], []];
  const crossed = crossing(cells, heights);
  // The corners of one tetrahedron, with those under the plane first.
  const sorted = new Int32Array(4);
  for (let e = 0; e < crossed.length; e += 4) {
    let under = 0;
    for (let k = e, over = 3; k < e + 4; k++) sorted[heights[crossed[k]] > 0 ? over-- : under++] = crossed[k];
    const a = corners.ends.length / 2;
    for (let i = 0; i < under; i++) for (let j = under; j < 4; j++) corners.add(sorted[i], sorted[j]);
    triangles.push(a, a + 1, a + 2);
    edges.push(a, a + 1, a, a + 2);
    if (under === 2) {
      triangles.push(a + 1, a + 3, a + 2);
      edges.push(a + 1, a + 3, a + 2, a + 3);
    } else edges.push(a + 1, a + 2);
  }
  return { corners, triangles: Int32Array.from(triangles), edges: Int32Array.from(edges) };
}

/** Where a plane crosses a surface: two points for each segment. Round a closed surface they all run the same way. */
export function cutOutlineOf(points: Float64Array, triangles: Int32Array, heights: Float64Array): Float64Array {
  const ends = new Crossings(heights);
  for (let t = 0; t < triangles.length; t += 3) {
    let rising = -1;
    let falling = -1;
    for (let e = t; e < t + 3; e++) {
      const over = heights[triangles[e]] > 0;
      if (over === heights[triangles[nextCorner(e)]] > 0) continue;
      if (over) falling = e;
      else rising = e;
    }
    if (rising < 0) continue;
    ends.add(triangles[rising], triangles[nextCorner(rising)]);
    ends.add(triangles[nextCorner(falling)], triangles[falling]);
  }
  return ends.sample(points, 3);
}
