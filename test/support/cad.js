// Shapes as CAD programs write them: lists of triangles, each with three corners of its own.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from './helpers.js';

export const quad = (a, b, c, d) => [
  [a, b, c],
  [a, c, d],
];

/** The corners of each face, as bits for x, y and z: the bottom, the top, and then the sides. */
const FACES = ['0231', '4576', '0154', '2673', '0462', '1375'];

/** `diagonal` says which way each face is cut. */
export function brick(min, max, diagonal = () => 0) {
  const corner = (bits) => min.map((low, axis) => ((bits >> axis) & 1 ? max[axis] : low));
  return FACES.flatMap((face) => {
    const first = diagonal();
    return quad(...[0, 1, 2, 3].map((k) => corner(face[(k + first) % 4])));
  });
}

export const withoutBottom = (triangles) => triangles.slice(2);
export const withoutTop = (triangles) => triangles.toSpliced(2, 2);

/** A surface over the unit square, in m by n cells. */
export const patch = (m, n, at) =>
  Array.from({ length: m * n }, (_, k) => {
    const [i, j] = [k % m, Math.floor(k / m)];
    return quad(at(i / m, j / n), at((i + 1) / m, j / n), at((i + 1) / m, (j + 1) / n), at(i / m, (j + 1) / n));
  }).flat();

export const circling = (radius, share, z) => [
  radius * Math.cos(2 * Math.PI * share),
  radius * Math.sin(2 * Math.PI * share),
  z,
];

export const tube = (radius, from, to, sides) => patch(sides, 1, (u, v) => circling(radius, u, v ? to : from));

export const disc = (radius, z, sides) =>
  Array.from({ length: sides }, (_, k) => [[0, 0, z], ...[k, k + 1].map((i) => circling(radius, i / sides, z))]);

export const ball = (radius, rings) =>
  patch(2 * rings, rings, (u, v) => circling(radius * Math.sin(Math.PI * v), u, -radius * Math.cos(Math.PI * v)));

export const mapped = (triangles, move) => triangles.map((corners) => corners.map(move));
export const shifted = (triangles, by) => mapped(triangles, (point) => point.map((value, axis) => value + by[axis]));

export const inline = (triangles) => ({
  surface: { points: triangles.flat(), triangles: triangles.map((_, t) => [3 * t, 3 * t + 1, 3 * t + 2]) },
});

export const ascii = (triangles) =>
  `solid brick\n${triangles.map((corners) => ` facet normal 0 0 0\n  outer loop\n${corners.map((point) => `   vertex ${point.join(' ')}\n`).join('')}  endloop\n endfacet\n`).join('')}endsolid\n`;

export function binary(triangles) {
  const bytes = Buffer.alloc(84 + 50 * triangles.length);
  bytes.write('solid, although it is binary');
  bytes.writeUInt32LE(triangles.length, 80);
  for (const [t, corners] of triangles.entries())
    for (const [k, value] of corners.flat().entries()) bytes.writeFloatLE(value, 96 + 50 * t + 4 * k);
  return bytes;
}

export function saved(name, content) {
  const file = join(scratchFolder(), name);
  writeFileSync(file, content);
  return file;
}
