import { interpolateInferno, interpolateViridis } from 'd3-scale-chromatic';
import { expect, test } from 'vitest';
import { vtuOf } from '../../dist/output/vtk.js';
import { readVtu } from '../../dist/output/vtu-reader.js';
import { painterFor, pixelsOf } from '../../dist/render/canvas.js';
import { frameOf } from '../../dist/render/frame.js';
import { hollowed } from '../../dist/report/3d/hollowing.js';
import { decodeFrame, decodeSurfaces, encodeFrame, encodeSurfaces } from '../../dist/report/frame-codec.js';
import { boxBody, boxMesh, cubeFrame, cubeSnapshot, SOLID, solidLook } from '../support/solid-frames.js';

const RANGES = { pressure: [0, 1], speed: [0, 1], vorticity: [0, 1], stress: [0, 1] };
const HALF_WAY = { normal: [0, 1, 0], offset: 0.5 };
const hydrostatic = (_x, _y, z) => 1 - z;

function paint(frame, look) {
  const painter = painterFor(solidLook(look), RANGES);
  painter.paint(frame);
  const pixels = pixelsOf(painter);
  const { view } = painter;
  const at = (point) => {
    const [x, y] = view.pixelOf(point).map(Math.floor);
    return [...pixels.subarray(4 * (y * view.width + x), 4 * (y * view.width + x + 1))];
  };
  const alphas = pixels.filter((_, k) => k % 4 === 3);
  return { at, pixels, alphas, area: alphas.reduce((sum, alpha) => sum + alpha, 0) / 255 / view.scale ** 2 };
}

function expectColour(pixel, hex) {
  const exact = hex.match(/\w\w/g).map((part) => Number.parseInt(part, 16));
  for (const [c, part] of exact.entries()) expect(Math.abs(pixel[c] - part)).toBeLessThan(6);
}

/** The shadow of a box on a plane across the line of sight. */
function shadowOf([a, b, c], { azimuth, elevation }) {
  const [round, above] = [azimuth, elevation].map((degrees) => (degrees * Math.PI) / 180);
  const sides = b * c * Math.abs(Math.sin(round)) + a * c * Math.abs(Math.cos(round));
  return sides * Math.cos(above) + a * b * Math.abs(Math.sin(above));
}

test.each([
  { azimuth: 0, elevation: 0 },
  { azimuth: -30, elevation: 25 },
  { azimuth: 130, elevation: -50 },
  { azimuth: 20, elevation: 90 },
])('from %o a cube and a cut cube cover the area of their shadows', (camera) => {
  const cube = cubeFrame(5);
  expect(paint(cube, { camera }).area / shadowOf([1, 1, 1], camera)).toBeCloseTo(1, 1.4);
  const left = camera.elevation < 0 ? 0.7 : 0.3;
  const cut = { normal: [0, 0, 1], offset: 0.3 };
  expect(paint(cube, { camera, cut }).area / shadowOf([1, 1, left], camera)).toBeCloseTo(1, 1.3);
});

test('the camera looks along y with x to the right, and the azimuth takes it anticlockwise', () => {
  const rightOfMiddle = (azimuth, point) =>
    painterFor(solidLook({ camera: { azimuth, elevation: 0 } }), RANGES).view.pixelOf(point)[0] - 250;
  expect(rightOfMiddle(0, [1, 0.5, 0.5])).toBeGreaterThan(50);
  expect(rightOfMiddle(90, [0.5, 1, 0.5])).toBeGreaterThan(50);
});

test('a droplet is a ball of its true size, with a soft edge', () => {
  const [bare, more] = [[], [[0.5, 0.5, 1.9, 0.3]]].map((droplets) => paint(cubeFrame(1, { droplets })));
  expect((more.area - bare.area) / (Math.PI * 0.3 ** 2)).toBeCloseTo(1, 2);
  const soft = ({ alphas }) => alphas.filter((alpha) => alpha > 0 && alpha < 255).length;
  expect(soft(more) - soft(bare)).toBeGreaterThan(100);
});

// With 4 cubes across, the plane passes through particles.
test.each([3, 4])('a cut through %i cubes has the colour of the pressure on it, from either side', (n) => {
  const frame = cubeFrame(n, { pressure: (_x, y, z) => 2 * y * 0.25 + 0.7 * (1 - z) });
  for (const azimuth of [-30, 160]) {
    const { at } = paint(frame, { cut: HALF_WAY, camera: { azimuth, elevation: 25 } });
    for (const x of [0.1, 0.5, 0.8])
      for (const z of [0.3, 0.5, 0.9]) expectColour(at([x, 0.5, z]), interpolateViridis(0.25 + 0.7 * (1 - z)));
  }
});

test('a solid hides the fluid behind it, and a container of the same shape hides none', () => {
  const frame = cubeFrame(2, { bodies: [boxBody([-0.5, -0.5, -0.5], [1.5, 1.5, 1.5])] });
  const face = [0.5, 0, 0.3];
  const bare = paint(cubeFrame(2)).at(face);
  expect(paint(frame, { bodies: [SOLID] }).at(face)).not.toEqual(bare);
  expect(paint(frame, { bodies: [{ ...SOLID, solid: false, container: true }] }).at(face)).toEqual(bare);
});

test('a cut closes a rigid body with its own colour, and shows the stress inside an elastic one', () => {
  const bodies = [
    boxBody([-0.9, 0, 0], [-0.1, 1, 1]),
    boxBody([1.1, 0, 0], [1.9, 1, 1], { n: 3, stress: (_x, y, z) => (y + z) / 2 }),
  ];
  const look = {
    cut: HALF_WAY,
    bodies: [
      { ...SOLID, free: true },
      { ...SOLID, elastic: true },
    ],
  };
  const { at } = paint(cubeFrame(2, { bodies }), look);
  expectColour(at([-0.5, 0.5, 0.4]), '#f0c987');
  expectColour(at([1.5, 0.5, 0.7]), interpolateInferno(0.15 + 0.82 * 0.6));
});

test('a rigid rotation has twice its rate as vorticity', () => {
  const { vorticity } = cubeFrame(3, { velocity: (x, y, z) => [2 * z - 2 * y, 2 * x - z, y - 2 * x] });
  for (const value of vorticity) expect(value).toBeCloseTo(2 * Math.hypot(1, 2, 2), 10);
});

const crowded = () =>
  cubeSnapshot(4, {
    pressure: hydrostatic,
    velocity: (x, y, z) => [y, z, x],
    droplets: [[0.5, 0.75, 1.5, 0.125]],
    bodies: [
      boxBody([-0.75, 0, 0], [-0.25, 1, 1], { wetted: boxMesh(4).triangles.subarray(0, 30) }),
      boxBody([1.25, 0, 0], [1.5, 1, 1], { n: 2, stress: hydrostatic }),
      boxBody([1.75, 0, 0], [2, 1, 1], { n: 2, stress: hydrostatic, corners: 3 }),
    ],
  });

test('a snapshot with droplets, a rigid body, an elastic solid and a membrane is read back as it was', () => {
  const snapshot = { ...crowded(), probes: [[0.25, 0.5, 0.75]] };
  const scene = readVtu(Buffer.from([...vtuOf(snapshot)].join('')), 3, [false, true, true]);
  expect(frameOf(snapshot)).toMatchObject(scene);
  expect([scene.skin.free.length, scene.skin.wetted.length]).toEqual([3 * 12 * 4 ** 2 - 30, 30]);
  const damaged = [...vtuOf(snapshot)].join('').replace(/(Name="position"[^>]*>.{40})..../, '$1AAAA');
  expect(() => readVtu(Buffer.from(damaged), 3, [false, true, true])).toThrow('damaged');
});

test("the player's packed frame gives the same picture as the snapshot, after a body has turned", () => {
  const first = frameOf(crowded());
  const [rigid, ...others] = first.bodies;
  const { position: x, triangles } = rigid.surface;
  const position = x.map((value, k) => [value, 0.8 * value - 0.6 * x[k + 1], 0.6 * x[k - 1] + 0.8 * value][k % 3]);
  const frame = { ...first, bodies: [{ ...rigid, surface: { position, triangles } }, ...others] };
  const bodies = [SOLID, { ...SOLID, elastic: true }, { ...SOLID, solid: false, elastic: true }];
  const cut = { normal: [0, 1, 0], offset: 0.6 };
  const step = 1e-3;
  const hollow = hollowed(frame, cut, step);
  expect(hollow.cells.length).toBe(frame.cells.length / 4);
  const played = decodeFrame(encodeFrame(hollow, solidLook(), step), 0, decodeSurfaces(encodeSurfaces(first, step)));
  for (const look of [
    { bodies, cut },
    { bodies, field: 'speed' },
  ]) {
    const [exact, packed] = [frame, played].map((shown) => paint(shown, look).pixels);
    expect(exact.filter((value, k) => Math.abs(value - packed[k]) > 12).length).toBeLessThan(50);
  }
});
