import { describe, expect, test } from 'vitest';
import { InputError, loadScenario } from '../../dist/index.js';
import { readWall } from '../../dist/scenario/3d/wall-file.js';
import {
  ball,
  binary,
  brick,
  disc,
  inline,
  mapped,
  patch,
  quad,
  saved,
  shifted,
  tube,
  withoutBottom,
  withoutTop,
} from '../support/cad.js';
import { draws } from '../support/draws.js';
import { G, relativeError, start } from '../support/helpers.js';

const SEEDS = [...Array(25 * Number(process.env.PFEM_FUZZ ?? 1)).keys()];

const scene = (more) => ({ space: '3d', spacing: 0.25, time: { end: 1 }, ...more });
const bodyOf = (shape, more) => loadScenario(scene({ bodies: [{ shape, ...more }] })).model.bodies[0];
const solidOf = (triangles) => bodyOf(inline(triangles), { type: 'rigid', density: 1 });
const box = (min, max) => ({ box: { min, max } });

const prism = (section) => [
  ...section.flatMap(([x, z], k) => {
    const [u, w] = section[(k + 1) % section.length];
    return quad([x, 0, z], [u, 0, w], [u, 1, w], [x, 1, z]);
  }),
  ...[0, 1].flatMap((y) =>
    section.slice(2).map((_, k) => [0, k + 1, k + 2].map((i) => [section[i][0], y, section[i][1]])),
  ),
];
const polygonArea = (radius, sides) => (sides / 2) * radius ** 2 * Math.sin((2 * Math.PI) / sides);
const acrossX = (x, [y0, y1], [z0, z1]) => quad([x, y0, z0], [x, y1, z0], [x, y1, z1], [x, y0, z1]);
const CUBE = brick([0, 0, 0], [1, 1, 1]);

// biome-ignore format: one case to a line
test.each([
  ['parts that overlap', [...brick([0, 0, 0], [1.5, 1, 1]), ...brick([0.5, 0.1, 0.1], [2, 0.9, 0.9])], 1.82, /united 2 parts/],
  ['stacked parts', [...brick([0, 0, 0], [2, 1, 0.5]), ...brick([1, 0, 0.5], [2, 1, 1])], 1.5, /united 2 parts/],
  ['parts that share a face', [...CUBE, ...shifted(CUBE, [1, 0, 0])], 2, /united/],
  ['parts that share an edge', [...CUBE, ...shifted(CUBE, [1, 1, 0])], 2, /more than two triangles/],
  ['a deckhouse with no floor', [...CUBE, ...withoutBottom(brick([0.2, 0.2, 1], [0.7, 0.7, 2]))], 1.25, /closed 1 part/],
  ['a bulkhead in a solid', [...CUBE, ...acrossX(0.5, [0, 1], [0, 1])], 1, /dropped 1 face/],
  ['a fin, which is made a tenth of the spacing thick', [...CUBE, ...acrossX(0.5, [0, 1], [1, 2])], 1.025, /1 sheet in it 0.025 thick/],
  ['a hollow in one of two parts', [...CUBE, ...shifted(CUBE, [1, 0, 0]), ...brick([0.2, 0.2, 0.2], [0.7, 0.7, 0.7])], 1.875, /united/],
  ['a post in a hollow', [...CUBE, ...brick([0.1, 0.1, 0.1], [0.9, 0.9, 0.9]), ...brick([0.4, 0.4, 0.1], [0.6, 0.6, 0.9])], 0.52, /joined 1 part/],
  ['corners that lie on edges', [...withoutTop(CUBE), ...patch(3, 2, (u, v) => [u, v, 1])], 1, /seams, where corners lay on edges/],
  ['a small hole', [...withoutTop(CUBE), ...patch(9, 9, (u, v) => [u, v, 1]).toSpliced(80, 2)], 1, /filled 1 small hole/],
  ['a knife edge', prism([[0, 0], [0.3, -0.06], [0.999994, -8e-7], [1, 0], [0.999994, 8e-7], [0.3, 0.06]]), 0.06, /next to no width/],
])('%s: the volume is right, and the mending is told', (_, triangles, volume, told) => {
  const { dynamics, mended } = solidOf(triangles);
  expect(dynamics.mass).toBeCloseTo(volume, 5);
  expect(mended.join()).toMatch(told);
});

test('a seam between two drawings of one circle is closed', () => {
  const { dynamics, mended } = solidOf([
    ...disc(0.3, 0, 24),
    ...tube(0.3, 0, 0.5, 24),
    ...tube(0.3, 0.5, 1, 25),
    ...disc(0.3, 1, 25),
  ]);
  expect(relativeError(dynamics.mass, (polygonArea(0.3, 24) + polygonArea(0.3, 25)) / 2)).toBeLessThan(3e-3);
  expect(mended.join()).toMatch(/closed its seams, up to 0\.00\d+ wide/);
});

test('a surface that cuts itself is mended if little is inside out, and otherwise refused', () => {
  // The sides cross at x = 1, beyond which a triangle of area `tail`² / 2 is inside out.
  const crossed = (tail) =>
    prism([
      [0, -0.5],
      [1 + tail, tail / 2],
      [1 + tail, -tail / 2],
      [0, 0.5],
    ]);
  expect(solidOf(crossed(0.05)).dynamics.mass).toBeCloseTo(0.5, 5);
  for (const tail of [0.5, 1]) expect(() => solidOf(crossed(tail))).toThrow(/passes through itself near \[/);
});

test('a tangle is refused at once', () => {
  const book = Array.from({ length: 3000 }, (_, k) => [
    [0, 0, 0],
    [0, 0, 1],
    [Math.cos(k), Math.sin(k), 0.5],
  ]);
  expect(() => bodyOf(inline(book))).toThrow(/is too tangled to mend/);
});

test('a sound surface is left as it is', () => {
  const given = [...ball(1, 8), ...shifted(CUBE, [2, 0, 0])].filter(([a, b, c]) =>
    [
      [a, b],
      [b, c],
      [c, a],
    ].every(([p, q]) => Math.hypot(...p.map((value, k) => value - q[k])) > 1e-9),
  );
  const { outline, triangles, mended } = solidOf(given);
  expect(mended).toEqual([]);
  expect([...triangles].flatMap((corner) => outline[corner])).toEqual(
    given.flat(2).map((value) => expect.closeTo(value, 12)),
  );
});

describe('in water', () => {
  const basin = { name: 'basin', container: true, shape: box([-0.5, -0.5, -0.5], [1.5, 1.5, 2]) };
  const fluids = [{ density: 1000, shape: box([-0.5, -0.5, -0.5], [1.5, 1.5, 1.5]) }];
  const withPart = (triangles, more) =>
    scene({ fluids, bodies: [basin, { name: 'part', shape: inline(triangles), ...more }] });
  const afterStep = (definition) => {
    const simulation = start(definition);
    simulation.step();
    return simulation.readings();
  };
  const acrossY = quad([0, 0.5, 0], [1, 0.5, 0], [1, 0.5, 1], [0, 0.5, 1]);

  test.each([
    ['united parts', [...brick([0, 0, 0], [1, 1, 0.5]), ...brick([0.5, 0, 0.25], [1, 1, 1])], 0.75],
    ['parts that share an edge', [...brick([0, 0, 0], [0.5, 1, 0.5]), ...brick([0.5, 0, 0.5], [1, 1, 1])], 0.5],
    ['sheets that cross', [...acrossX(0.5, [0, 1], [0, 1]), ...acrossY], 0],
  ])("%s leave it still, with Archimedes' force", (_, triangles, volume) => {
    const readings = afterStep(withPart(triangles));
    expect(readings.maxSpeed).toBeLessThan(1e-3);
    expect([readings.volume, readings['part.fz'] / (1000 * G)]).toEqual(
      [8 - volume, volume].map((value) => expect.closeTo(value, 3)),
    );
  });

  test('a baffle in the file of its tank holds the water back', () => {
    const tank = [...withoutTop(brick([0, 0, 0], [2, 1, 1.5])), ...acrossX(1, [0, 1], [0, 1.25])];
    const { volume, maxSpeed } = afterStep(
      scene({
        fluids: [{ shape: box([0, 0, 0], [1, 1, 1]) }],
        bodies: [{ shape: inline(tank), container: true, open: true }],
      }),
    );
    expect(volume).toBeCloseTo(1 - 0.025 / 2, 4);
    expect(maxSpeed).toBeLessThan(1e-3);
  });

  const warningsOf = (definition) => loadScenario(definition).warnings.join('\n');

  test('an open surface is a sheet, with a warning if it has an inside', () => {
    const sheet = loadScenario(withPart(acrossY));
    expect([sheet.model.bodies[1].form, sheet.warnings]).toEqual(['line', []]);
    expect(warningsOf(withPart(withoutTop(CUBE)))).toMatch(
      /opening 1 across at \[0.5, 0.5, 1\].*will fill it.*container: true and open: true/,
    );
    expect(() => loadScenario(withPart(acrossY, { type: 'rigid', density: 500 }))).toThrow(
      /is not closed.*a mass in place of its density/,
    );
    expect(() => loadScenario(withPart([...withoutTop(CUBE), ...brick([0, 0, 1.2], [1, 1, 1.4])]))).toThrow(
      /one that is not closed/,
    );
  });

  test('faces that are too far apart to be joined get a warning', () => {
    const apart = [0, 1, 2, 3, 4, 5].flatMap((k) =>
      patch(1, 1, (u, v) => [u, v].toSpliced(k % 3, 0, k % 2 ? 1.02 : -0.02)),
    );
    expect(warningsOf(withPart(apart))).toMatch(/gaps of up to 0.028 between its faces.*will fill it/);
  });

  test('the holes in a sheet stay', () => {
    const perforated = patch(9, 9, (u, v) => [u, 0.5, v]).toSpliced(80, 2);
    expect(bodyOf(inline(perforated)).triangles.length).toBe(3 * perforated.length);
  });

  test.each([[{}], [{ container: true, open: true }]])(
    'ground with water beneath it is sent to terrain: %o',
    (keys) => {
      const hill = patch(4, 4, (u, v) => [3 * u, 3 * v, 9.6 * u * (1 - u) * v * (1 - v)]);
      const flooded = scene({
        fluids: [{ shape: box([0, 0, 0], [3, 3, 0.8]) }],
        bodies: [{ shape: inline(hill), ...keys }],
      });
      expect(warningsOf(flooded)).toMatch(/looks like ground.*shape: \{ terrain: FILE \}/);
    },
  );
});

describe('a finely drawn surface', () => {
  const thinned = (triangles, spacing) => readWall(saved('a.stl', binary(triangles)), spacing);

  test('is thinned, and keeps its volume, its shape and its flat face', () => {
    const dome = mapped(ball(1, 80), ([x, y, z]) => [x, y, z < 1e-9 ? 0 : z]);
    const surface = thinned(dome, 0.2);
    const { dynamics } = bodyOf({ surface }, { type: 'rigid', density: 1 });
    expect(surface.triangles.length).toBeLessThan(dome.length / 8);
    expect(relativeError(dynamics.mass, (2 * Math.PI) / 3)).toBeLessThan(1e-3);
    const offBy = ([x, y, z]) => (z < 1e-3 ? Math.abs(z) * 1000 : Math.abs(Math.hypot(x, y, z) - 1));
    expect(Math.max(...surface.points.map(offBy))).toBeLessThan(0.03 * 0.2);
  });

  test('keeps a thin wall', () => {
    const { mass } = bodyOf(
      { surface: thinned([...ball(1, 40), ...ball(0.999, 40)], 0.5) },
      { type: 'rigid', density: 1 },
    ).dynamics;
    expect(relativeError(mass, (4 / 3) * Math.PI * (1 - 0.999 ** 3))).toBeLessThan(0.01);
  });
});

describe('at random', () => {
  /** Bricks on a lattice, where they share corners, edges and faces in every way, and the cells that they fill. */
  function bricks({ pick }) {
    const cells = new Set();
    const triangles = Array.from({ length: pick(2, 3, 4, 6) }, () => {
      const min = [0, 1, 2].map(() => pick(0, 1, 2));
      const max = min.map((low) => low + pick(1, 1, 2));
      for (let k = 0; k < 8; k++)
        cells.add(String(min.map((low, axis) => Math.min(low + ((k >> axis) & 1), max[axis] - 1))));
      return brick(min, max, () => pick(0, 1));
    });
    return { triangles: triangles.flat(), volume: cells.size };
  }

  test('bricks are united, however they are turned and rounded', () => {
    for (const seed of SEEDS) {
      const random = draws(seed);
      const { triangles, volume } = bricks(random);
      const [a, b] = random.triple(seed % 2 ? 3 : 0);
      const turn =
        (angle) =>
        ([x, y, z]) => [z, x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)];
      const rounded = mapped(triangles, (point) => turn(a)(turn(b)(point)).map(Math.fround));
      expect(solidOf(rounded).dynamics.mass, `seed ${seed}`).toBeCloseTo(volume, 3);
    }
  });

  test('a box with cracks, holes and triangles that face inwards is mended', () => {
    for (const seed of SEEDS.filter((seed) => seed % 3 === 0)) {
      const { pick, within } = draws(seed);
      const face = (k) => patch(pick(9, 10, 12), pick(9, 11), (u, v) => [u, v].toSpliced(k % 3, 0, k % 2));
      const worn = [0, 1, 2, 3, 4, 5]
        .flatMap((k) =>
          shifted(
            face(k),
            [0, 1, 2].map(() => 1e-3 * within(-0.1, 0.1)),
          ),
        )
        .filter(() => within(0, 1) > 0.004)
        .map((corners) => pick(corners, corners.toReversed()));
      expect(solidOf(worn).dynamics.mass, `seed ${seed}`).toBeCloseTo(1, 2);
    }
  });

  test('any triangles give a wall or a refusal', () => {
    for (const seed of SEEDS) {
      const random = draws(seed);
      const { pick, triple } = random;
      const points = Array.from({ length: 8 }, () => (seed % 2 ? triple(2) : [0, 1, 2].map(() => pick(0, 1, 2))));
      const strays = Array.from({ length: pick(1, 4, 20) }, () => [0, 1, 2].map(() => pick(...points)));
      const keys = pick({}, { container: true }, { container: true, open: true }, { type: 'rigid', mass: 1 });
      let body;
      try {
        body = bodyOf(inline([...(seed % 3 ? bricks(random).triangles : []), ...strays]), keys);
      } catch (error) {
        expect(error, `seed ${seed}`).toBeInstanceOf(InputError);
        continue;
      }
      expect([...body.outline.flat(), ...body.pivot].every(Number.isFinite), `seed ${seed}`).toBe(true);
    }
  });
});
