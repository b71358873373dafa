// Where triangles cut each other. The points must have been shaken, so that no four lie in a plane.

import { orient3d } from 'robust-predicates';
import { nextCorner } from '../../../geometry/3d/triangle.js';
import { TriangleTree } from '../../../geometry/3d/triangle-tree.js';
import { MOST, TooTangled } from './bounds.js';

/** An edge, by its ends in rising order, and the triangle that it passes through. */
export type Piercing = readonly [low: number, high: number, triangle: number];

export interface Cut {
  readonly triangles: readonly [number, number];
  /** A corner that the two have in common may be one of them. */
  readonly ends: readonly (Piercing | number)[];
}

/** Numbers from 0 to 1 that are the same on every machine. */
export function randomFrom(seed: number): () => number {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    const mixed = Math.imul(state ^ (state >>> 15), state | 1);
    return (Math.imul(mixed ^ (mixed >>> 13), 0x85ebca6b) >>> 0) / 2 ** 32;
  };
}

/** About its first point, since the shake would be lost in the round-off of map coordinates. */
export function shaken(x: Float64Array, by: number, random: () => number): Float64Array {
  return x.map((value, k) => value - x[k % 3] + by * (random() - 0.5));
}

/** Those that share a corner seldom cut and are most of the work, so they are tried only if `thorough`. */
export function cutsIn(x: Float64Array, triangles: Int32Array, thorough: boolean): Cut[] {
  const cuts: Cut[] = [];
  const ends: (Piercing | number)[] = [];
  const side = (i: number, j: number, k: number, l: number): boolean => {
    const [a, b, c, d] = [3 * i, 3 * j, 3 * k, 3 * l];
    // biome-ignore format: one point to a group
    return orient3d(x[a], x[a + 1], x[a + 2], x[b], x[b + 1], x[b + 2], x[c], x[c + 1], x[c + 2], x[d], x[d + 1], x[d + 2]) > 0;
  };
  const addPiercings = (s: number, t: number, shared: number): void => {
    const [a, b, c] = [triangles[3 * t], triangles[3 * t + 1], triangles[3 * t + 2]];
    for (let e = 3 * s; e < 3 * s + 3; e++) {
      const [p, q] = [triangles[e], triangles[nextCorner(e)]];
      if (p === shared || q === shared || side(a, b, c, p) === side(a, b, c, q)) continue;
      const turn = side(p, q, a, b);
      if (side(p, q, b, c) === turn && side(p, q, c, a) === turn) ends.push([Math.min(p, q), Math.max(p, q), t]);
    }
  };
  forEachNeighbours(new TriangleTree().build(x, triangles), (s, t) => {
    let shared = -1;
    for (let k = 3 * s; k < 3 * s + 3; k++) {
      const corner = triangles[k];
      if (corner !== triangles[3 * t] && corner !== triangles[3 * t + 1] && corner !== triangles[3 * t + 2]) continue;
      if (shared >= 0 || !thorough) return;
      shared = corner;
    }
    addPiercings(s, t, shared);
    addPiercings(t, s, shared);
    if (ends.length === 0) return;
    if (shared >= 0) ends.push(shared);
    if (cuts.push({ triangles: [s, t], ends: ends.splice(0) }) > MOST.cuts)
      throw new TooTangled(`over ${MOST.cuts} pairs of its triangles touch or cut each other`);
  });
  return cuts;
}

function forEachNeighbours({ nodes, box, skip, triangle }: TriangleTree, visit: (s: number, t: number) => void): void {
  let visited = 0;
  const across = (a: number, b: number): void => {
    for (let k = 0; k < 3; k++) if (box[6 * a + k] > box[6 * b + k + 3] || box[6 * b + k] > box[6 * a + k + 3]) return;
    if (skip[a] - a < skip[b] - b) {
      across(a, b + 1);
      across(a, skip[b + 1]);
    } else if (triangle[a] < 0) {
      across(a + 1, b);
      across(skip[a + 1], b);
    } else {
      if (++visited > MOST.neighbours)
        throw new TooTangled(`over ${MOST.neighbours / 1e6} million pairs of its triangles lie side by side`);
      visit(triangle[a], triangle[b]);
    }
  };
  for (let node = 0; node < nodes; node++) if (triangle[node] < 0) across(node + 1, skip[node + 1]);
}
