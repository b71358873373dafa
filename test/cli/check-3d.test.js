import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pfem } from '../support/command.js';
import { scratchFolder } from '../support/helpers.js';

const TANK = `
space: 3d
spacing: 0.1
time: { end: 1 }
fluids:
  - { name: water, shape: { box: { min: [0, 0, 0], max: [0.8, 0.4, 0.2] } } }
bodies:
  - { name: tank, shape: { box: { min: [0, 0, 0], max: [0.8, 0.4, 0.6] } }, container: true }
  - { name: flap, type: rigid, shape: { box: { min: [0.4, 0.1, 0.3], max: [0.45, 0.3, 0.5] } }, density: 900 }
probes:
  - { name: h, level: [0.1, 0.2] }
`;

function check(...overrides) {
  const file = join(scratchFolder(), 'tank.yaml');
  writeFileSync(file, TANK);
  return pfem('check', file, ...overrides.flatMap((assignment) => ['--set', assignment]));
}

test("check prints a solid's volume, its hinge's axes and its turn, without round-off", async () => {
  const keys = ['hinge=[0.4, 0.2, 0.5]', 'free=[pitch]', 'angle=[0, 10, 0]', 'angularVelocity=[0, 20, 0]'];
  const { stdout, stderr } = await check(...keys.map((key) => `bodies.flap.${key}`));
  expect(stderr).toBe('');
  expect(stdout).toMatch(/flap: solid .* volume 0.002 m³/);
  expect(stdout).toMatch(/hinged at .* free in \[pitch\].* angle \[0, 10, 0\]°, angular velocity \[0, 20, 0\]°\/s/);
  expect(stdout).not.toMatch(/e-\d\d/);
});

test.each([
  ['spacing=0.002', /gives about 8.0e\+6 particles/],
  ['space=3D', /^[^\n]*Did you mean "3d"\?\n$/],
  ['probes.h.level=[0.1, 0.2, 0]', /above \[x, y\]/],
  ['bodies.flap.scale=0.001', /Put it inside shape/],
  ['bodies.flap.shape={circle: {centre: [0, 0, 0], radius: 1}}', /use a sphere/],
  ['bodies.flap.shape={extrusion: {polygon: [[0, 0, 0], [1, 0], [0, 1]], from: 0, to: 1}}', /in the two axes/],
  ['bodies.flap={name: hull, shape: {box: {min: [-150, -60, 0], max: [180, 60, 80]}}}', /"hull".*scale: 0.001/],
  ['bodies.flap.shape={box: {min: [-150, -60, 0.3], max: [180, 60, 80]}}', /330 m long.*scale: 0.001/],
])('%s is refused, with its fix', async (assignment, message) => {
  expect(await check(assignment)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});

test.each([
  [['gravity=[0, -9.81, 0]'], /z is up/],
  [['spacing=0.0105', 'fluids.water.viscosity=10'], /implicit/],
])('%j gets a warning', async (overrides, message) => {
  expect(await check(...overrides)).toMatchObject({ code: 0, stderr: expect.stringMatching(message) });
});
