// Scenarios of a few steps, in each of which one thing takes most of the memory.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

const SPACING = 0.01;

/** A block of fluid in a tank, so many spacings along each axis. */
export function block(spacings, viscosity) {
  const min = spacings.map(() => 0);
  const max = spacings.map((count) => count * SPACING);
  const tank = { box: { min, max: max.with(-1, 1.5 * max.at(-1)) } };
  return {
    ...(spacings.length === 3 && { space: '3d' }),
    spacing: SPACING,
    time: { end: 0.006 },
    output: { every: 0.002 },
    fluids: [{ shape: { box: { min, max } }, viscosity }],
    bodies: [{ name: 'tank', container: true, wall: 'no-slip', shape: tank }],
  };
}

/** A ring under water, as binary STL. */
export function hull(folder, triangles) {
  const side = Math.round(Math.sqrt(triangles / 2));
  const corner = (i, j) => {
    const [u, v] = [i, j].map((k) => (2 * Math.PI * (k % side)) / side);
    const radius = 0.035 + 0.02 * Math.cos(v);
    return [0.08 + radius * Math.cos(u), 0.08 + radius * Math.sin(u), 0.05 + 0.02 * Math.sin(v)];
  };
  const bytes = Buffer.alloc(84 + 50 * 2 * side ** 2);
  bytes.writeUInt32LE(2 * side ** 2, 80);
  for (let k = 0; k < 2 * side ** 2; k++) {
    const [i, j] = [(k >> 1) % side, Math.floor((k >> 1) / side)];
    const others = k % 2 ? [corner(i + 1, j + 1), corner(i, j + 1)] : [corner(i + 1, j), corner(i + 1, j + 1)];
    for (const [n, value] of [corner(i, j), ...others].flat().entries()) bytes.writeFloatLE(value, 96 + 50 * k + 4 * n);
  }
  writeFileSync(join(folder, 'hull.stl'), bytes);
  const pool = block([16, 16, 10]);
  return { ...pool, bodies: [...pool.bodies, { name: 'hull', shape: { file: 'hull.stl' } }] };
}

/** A tank that a table moves along x. */
export function shaken(folder, rows) {
  const lines = Array.from({ length: rows }, (_, k) => `${k / 1000},${(0.01 * Math.sin(k / 1000)).toFixed(7)}\n`);
  writeFileSync(join(folder, 'motion.csv'), `t,x\n${lines.join('')}`);
  const pool = block([30, 20]);
  return { ...pool, bodies: [{ ...pool.bodies[0], motion: { file: 'motion.csv', time: 't', x: 'x' } }] };
}
