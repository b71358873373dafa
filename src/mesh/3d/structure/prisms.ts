// Meshes of boxes and extrusions: layers of prisms over a section, each split into three tetrahedra.

import type { Point } from '../../../geometry/points.js';
import { between } from '../../../geometry/points.js';
import { ELASTIC } from '../../../thresholds.js';
import { type QuadraticMesh, quadraticMesh } from './quadratic-mesh.js';

/** Triangles of three nodes, or of six if their sides are curved. */
export interface Section {
  readonly nodes: readonly Point[];
  readonly triangles: readonly (readonly number[])[];
}

/** Values about `size` apart from one end to the other, which take in each of the `stops` that has room. */
export function levelsBetween(from: number, to: number, size: number, stops: readonly number[]): number[] {
  const room = ELASTIC.shortestPiece * Math.min(size, to - from);
  const ends = [from];
  for (const stop of stops.toSorted((a, b) => a - b))
    if (stop > ends[ends.length - 1] + room && stop < to - room) ends.push(stop);
  const pieces = ends.flatMap((start, k) => {
    const length = (ends[k + 1] ?? to) - start;
    const count = Math.max(1, Math.round(length / size));
    return Array.from({ length: count }, (_, piece) => start + (length * piece) / count);
  });
  return [...pieces, to];
}

/** A grid of so many points each way, row after row. Its diagonals all lean one way: with alternating ones a plate is a third too stiff. */
export function gridTriangles(columns: number, rows: number): number[][] {
  return Array.from({ length: (columns - 1) * (rows - 1) }, (_, k) => {
    const a = k + Math.floor(k / (columns - 1));
    const [b, c, d] = [a + 1, a + columns + 1, a + columns];
    return [
      [a, b, c],
      [a, c, d],
    ];
  }).flat();
}

/** `place` gives the point in space of a point of the section at a level. */
export function prismMesh(
  { nodes, triangles }: Section,
  levels: readonly number[],
  place: (point: Point, level: number) => Point,
): QuadraticMesh {
  const count = nodes.length;
  const curved = new Map<number, Point>();
  for (const own of triangles) {
    for (const [k, middle] of own.slice(3).entries()) {
      const [a, b] = [own[k], own[(k + 1) % 3]];
      curved.set(count * a + b, nodes[middle]).set(count * b + a, nodes[middle]);
    }
  }
  const tetrahedra = levels.slice(1).flatMap((_, layer) => {
    // Each layer mirrors the last. Within one, the order of the nodes makes neighbours cut their shared side alike.
    const [near, far] = layer % 2 ? [count * (layer + 1), count * layer] : [count * layer, count * (layer + 1)];
    return triangles.flatMap((own) => {
      const [a, b, c] = own.slice(0, 3).sort((p, q) => p - q);
      return [
        [near + a, near + b, near + c, far + c],
        [near + a, near + b, far + b, far + c],
        [near + a, far + a, far + b, far + c],
      ];
    });
  });
  const levelOf = (point: number): number => levels[Math.floor(point / count)];
  return quadraticMesh(
    levels.flatMap((level) => nodes.map((point) => place(point, level))),
    tetrahedra,
    (p, q) => {
      const [a, b] = [p % count, q % count];
      return place(curved.get(count * a + b) ?? between(nodes[a], nodes[b], 0.5), (levelOf(p) + levelOf(q)) / 2);
    },
  );
}
