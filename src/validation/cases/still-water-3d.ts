// Water at rest in space. The bowl comes from an STL file as an exporter might write it: with long thin triangles at
// its pole, no lid, and every third normal flipped.

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { ValidationCase } from '../case.js';
import { stillIn } from './still-water.js';

const RADIUS = 0.5;
const [ROUND, DOWN] = [48, 12];
const LIMITS = { spacing: 0.05, end: 5, speed: 1e-4, pressure: 1e-3 };

function bowlText(): string {
  const corner = (i: number, j: number): string => {
    const [around, down] = [(2 * Math.PI * i) / ROUND, (Math.PI * j) / (2 * DOWN)];
    const point = [1 + Math.sin(down) * Math.cos(around), 1 + Math.sin(down) * Math.sin(around), 1 - Math.cos(down)];
    return `vertex ${point.map((value) => (RADIUS * value).toExponential(6)).join(' ')}`;
  };
  const triangles = Array.from({ length: ROUND * DOWN }, (_, k) => [k % ROUND, Math.floor(k / ROUND)]).flatMap(
    ([i, j]) => [
      [corner(i, j), corner(i + 1, j), corner(i + 1, j + 1)],
      [corner(i, j), corner(i + 1, j + 1), corner(i, j + 1)],
    ],
  );
  const facets = triangles.map((corners, k) => [
    'facet normal 0 0 0',
    'outer loop',
    ...(k % 3 ? corners : corners.toReversed()),
    'endloop',
    'endfacet',
  ]);
  return ['solid bowl', ...facets.flat(), 'endsolid bowl', ''].join('\n');
}

export const stillWaterInSpace: ValidationCase = {
  name: 'still-water-3d',
  description: 'Still water in 3D for 5 s, in a box and in a bowl from an STL file',
  run(coarse) {
    const limits = coarse ? { ...LIMITS, end: 1 } : LIMITS;
    const folder = mkdtempSync(join(tmpdir(), 'pfem-'));
    try {
      const file = join(folder, 'bowl.stl');
      writeFileSync(file, bowlText());
      return [
        ...stillIn('box', { box: { min: [0, 0, 0], max: [1, 0.7, 0.6] } }, 3, limits),
        ...stillIn('bowl', { file }, 3, limits),
      ];
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
};
