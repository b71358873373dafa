import { interpolateViridis } from 'd3-scale-chromatic';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { painterFor, pixelsOf } from '../../dist/render/canvas.js';
import { timeFilm } from '../../dist/render/film/timing.js';
import { Survey } from '../../dist/render/survey.js';
import { plainLook, squareFrame } from '../support/frames.js';

const RANGES = { pressure: [0, 1], speed: [0, 1], vorticity: [-1, 1], stress: [0, 1] };
/** In `plainLook`. */
const PIXELS_IN_A_METRE = 200;

function paint(frame, look) {
  const painter = painterFor(plainLook(look), RANGES);
  painter.paint(frame);
  const pixels = pixelsOf(painter);
  const { view } = painter;
  const at = (x, y) => {
    const k = 4 * (Math.floor(view.y(y)) * view.width + Math.floor(view.x(x)));
    return [...pixels.subarray(k, k + 4)];
  };
  const alphas = pixels.filter((_, k) => k % 4 === 3);
  return { at, alphas, area: alphas.reduce((sum, alpha) => sum + alpha, 0) / 255 / PIXELS_IN_A_METRE ** 2 };
}

test('a linear field on two triangles has the colour of its value at every point', () => {
  const { at } = paint(squareFrame(1, { pressure: (x, y) => 0.25 * x + 0.75 * y }));
  for (const [x, y] of [0.1025, 0.5025, 0.8025].flatMap((x) => [0.0525, 0.4025, 0.9025].map((y) => [x, y]))) {
    const exact = interpolateViridis(0.25 * x + 0.75 * y)
      .match(/\w\w/g)
      .map((hex) => Number.parseInt(hex, 16));
    for (const [c, part] of exact.entries()) expect(Math.abs(at(x, y)[c] - part)).toBeLessThan(4);
  }
});

test('a turned square covers its true area, with soft edges and no cracks', () => {
  const square = squareFrame(23);
  const [cos, sin] = [Math.cos(0.4), Math.sin(0.4)];
  const x = square.position;
  const position = x.map((_, k) => (k % 2 === 0 ? cos * x[k] - sin * x[k + 1] : sin * x[k - 1] + cos * x[k]));
  const { area, alphas } = paint({ ...square, position });
  expect(area).toBeCloseTo(1, 2);
  const soft = alphas.filter((alpha) => alpha > 0 && alpha < 255).length;
  expect(soft).toBeGreaterThan(3 * PIXELS_IN_A_METRE);
  expect(soft).toBeLessThan(7 * PIXELS_IN_A_METRE);
});

test('a droplet has its true size', () => {
  const area = (droplets) => paint(squareFrame(1, { droplets })).area;
  expect((area([[-0.7, 0.5, 0.1]]) - area([])) / (Math.PI * 0.1 ** 2)).toBeCloseTo(1, 1);
});

test('an axisymmetric frame is mirrored, with no seam on the axis', () => {
  const { at, area } = paint(squareFrame(4, { pressure: (x, y) => (x * y) / 2 }), { axisymmetric: true });
  expect(area).toBeCloseTo(2, 2);
  expect(at(-0.6025, 0.7)).toEqual(at(0.6025, 0.7));
  expect(at(0.0025, 0.2)).toEqual(at(0.0125, 0.2));
});

test('a rigid rotation has twice its rate as vorticity', () => {
  const { vorticity } = squareFrame(5, { velocity: (x, y) => [-3 * y, 3 * x] });
  for (const value of vorticity) expect(value).toBeCloseTo(6, 10);
});

test('neither a spike at a point nor one in time changes the colour range', () => {
  const rangeWith = (spike) => {
    const survey = new Survey(plainLook());
    for (let k = 0; k < 40; k++) survey.add(squareFrame(30, { pressure: (x, y) => 950 * (1 - y) + spike(x, y, k) }));
    return survey.ranges().pressure;
  };
  expect(rangeWith(() => 0)).toEqual([0, 1000]);
  expect(rangeWith((x, y) => (x === 0.5 && y === 0.5 ? 1e9 : 0))).toEqual([0, 1000]);
  expect(rangeWith((_x, _y, k) => (k === 7 ? 1e6 : 0))).toEqual([0, 1000]);
});

test('each frame of a slowed film shows the nearest snapshot', () => {
  const whole = (min, max) => fc.integer({ min, max });
  const film = fc.property(whole(1, 60), whole(1, 50), whole(1, 400), (count, fps, tenths) => {
    const times = Array.from({ length: count }, (_, k) => 0.3 + 0.02 * k);
    const shown = timeFilm(times, 0.02, fps, tenths / 10).shots.flatMap(({ index, frames }) =>
      Array(frames).fill(times[index]),
    );
    const step = 10 / (fps * tenths);
    expect(Math.abs((shown.length - 1) * step - 0.02 * (count - 1))).toBeLessThanOrEqual(step / 2 + 1e-9);
    for (const [k, time] of shown.entries())
      expect(Math.abs(time - Math.min(times.at(-1), 0.3 + k * step))).toBeLessThanOrEqual(0.01 + 1e-9);
  });
  fc.assert(film, { seed: 1, numRuns: 50 });
});
