import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError, loadScenario, Simulation } from '../../dist/index.js';
import { loadStored } from '../../dist/scenario/load.js';
import { largest, record } from '../../dist/validation/signals.js';
import { draws } from '../support/draws.js';
import { box, finish, G, last, relativeError, scratchFolder, series, WATER } from '../support/helpers.js';

/** GDAL wrote the GeoTIFFs there from slope.asc: a plane over 16 m by 12 m, whose mean height is 302.75 m, with one gap. */
const fixture = (name) => fileURLToPath(new URL(`../fixtures/terrain/${name}`, import.meta.url));
const [EAST, NORTH] = [612_000, 5_148_000];
const SLOPE = readFileSync(fixture('slope.asc'), 'utf8');
const PYRAMID = 'v 0 0 0\nv 3 0 0\nv 3 3 0\nv 0 3 0\nv 1.5 1.5 0.6\nf 1 2 5\nf 2 3 5\nf 3 4 5\nf 4 1 5\n';

function saved(name, contents) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, contents);
  return path;
}

const flooded = (shape, min, max, more) => ({
  space: '3d',
  spacing: (max[0] - min[0]) / 15,
  time: { end: 1 },
  fluids: [{ shape: { box: { min, max } } }],
  bodies: [{ name: 'ground', shape }],
  ...more,
});
const onSlope = (terrain, more) => flooded({ terrain, ...more }, [EAST, NORTH, 0], [EAST + 16, NORTH + 12, 310]);
const volumeOf = (scene) => loadScenario(scene).model.filled.volume;

function grid(count, cell, [x, y], heightAt) {
  const row = (j) => Array.from({ length: count }, (_, i) => heightAt(cell * (i + 0.5), cell * (count - j - 0.5)));
  const header = `ncols ${count}\nnrows ${count}\nxllcorner ${x}\nyllcorner ${y}\ncellsize ${cell}\n`;
  return saved('ground.asc', header + Array.from({ length: count }, (_, j) => row(j).join(' ')).join('\n'));
}

test.each(['slope.asc', 'tiled.tif', 'scaled.tif'])('%s holds the water over its plane, gap and all', (name) => {
  const { model, warnings } = loadScenario(onSlope(fixture(name)));
  expect(model.filled.volume).toBeCloseTo(16 * 12 * (310 - 302.75), 1);
  expect(model.bodies[0].mended.join()).toMatch(/1 of its 48 cells have no data/);
  expect(warnings).toEqual([]);
  // The highest corner is in the north-east.
  const [x, y] = model.bodies[0].outline.reduce((best, point) => (point[2] > best[2] ? point : best));
  expect([x > EAST + 14, y > NORTH + 10]).toEqual([true, true]);
});

test('heights in feet become metres', () => {
  const scene = onSlope(fixture('heights-in-feet.tif'));
  expect(relativeError(volumeOf(scene), 16 * 12 * (310 - (302.75 * 1200) / 3937))).toBeLessThan(1e-4);
});

test('a grid may give its centres, have decimal commas, and leave its blanks undeclared', () => {
  const text = SLOPE.replace(/xllcorner \d+/, `XLLCENTER ${EAST + 1}`)
    .replace(/NODATA.*\n/, '')
    .replaceAll('.', ',');
  expect(volumeOf(onSlope(saved('slope.txt', text)))).toBeCloseTo(1392, 1);
});

test.each([
  ['an open surface', 'hill.obj', PYRAMID, {}],
  ['scattered rows', 'hill.xyz', '0 0 0\n3 0 0\n3 3 0\n0 3 0\n1.5 1.5 0.6\n0.7 0 0\n', {}],
  ['named columns in mm', 'hill.csv', 'z [mm];north;east\n0;0;0\n0;0;3\n0;3;3\n0;3;0\n600;1,5;1,5\n0;0;0,7\n', {}],
  [
    'a surface in which y is up',
    'hill.obj',
    PYRAMID.replace(/v (\S+) (\S+) (\S+)/g, 'v $1 $3 -$2'),
    { rotate: [90, 0, 0] },
  ],
  ['a closed surface', 'hill.obj', `${PYRAMID}f 4 3 2 1\n`, {}],
])('a pyramid from %s is solid', (_, name, contents, placement) => {
  const scene = flooded({ terrain: saved(name, contents), ...placement }, [0, 0, -50], [3, 3, 0.8]);
  expect(relativeError(volumeOf(scene), 7.2 - 1.8)).toBeLessThan(0.003);
});

test('rows on a grid, in any order and with some missing, are filled in', () => {
  const rows = Array.from({ length: 121 }, (_, k) => [(7 * k) % 11, Math.floor(k / 11)])
    .filter(([x, y]) => Math.hypot(x - 5, y - 4) > 2.5)
    .map(([x, y]) => [x, y, 0.1 * x].join(','));
  expect(volumeOf(flooded({ terrain: saved('g.csv', rows.join('\n')) }, [0, 0, 0], [10, 10, 3]))).toBeCloseTo(250, 1);
});

test.each([
  ['smooth', 0.5, 0],
  ['rough, and far finer than the spacing', 0.1, 0.3],
])('a lake in a bowl that is %s stays still, far out on the map', (_, cell, roughness) => {
  const { within } = draws(1);
  const corner = [EAST, 9_900_000];
  const bowl = (x, y) => 300 + ((x - 6) ** 2 + (y - 6) ** 2) / 8 + roughness * within(-0.5, 0.5);
  const scene = flooded({ terrain: grid(12 / cell, cell, corner, bowl) }, [...corner, 0], [EAST + 12, 9_900_012, 303]);
  const run = series({ ...scene, output: { every: 1 }, probes: [{ name: 'level', level: corner.map((c) => c + 6) }] });
  // A paraboloid holds half of its cylinder, whose radius is √24.
  expect(relativeError(run.volume[0], (Math.PI * 24 * 3) / 2)).toBeLessThan(0.015);
  expect(largest(run.maxSpeed)).toBeLessThan(1e-4 * Math.sqrt(3 * G));
  expect(last(run.level)).toBeCloseTo(303, 3);
  expect(relativeError(-last(run['ground.fz']), WATER * G * run.volume[0])).toBeLessThan(0.001);
});

test('a flood goes the same way on the map as at the origin, and from what a run stores', () => {
  const flood = ([x, y]) => {
    const terrain = grid(24, 0.5, [x, y], (east, north) => (north - 6) ** 2 / 6 - east / 10);
    const more = { spacing: 0.7, time: { end: 0.6 }, output: { every: 0.6 }, probes: [{ name: 'front', front: 'x' }] };
    return loadScenario(flooded({ terrain }, [x + 1, y, -9], [x + 5, y + 12, 2], more));
  };
  const [near, far] = [flood([0, 0]), flood([EAST, NORTH])];
  const [atOrigin, onMap] = [near, far].map((scenario) => record(scenario));
  expect(last(atOrigin.front)).toBeGreaterThan(7);
  expect(Math.abs(last(onMap.front) - EAST - last(atOrigin.front))).toBeLessThan(0.2);
  expect(relativeError(last(onMap.energy), last(atOrigin.energy))).toBeLessThan(0.005);
  expect(record(loadStored(JSON.parse(JSON.stringify(far.resolved)), 'stored')).front).toEqual(onMap.front);
});

test.each([
  ['2d', 1],
  ['axisymmetric', 2 * Math.PI * 1.5],
])('a profile is ground in a run that is %s, whichever way it is listed', (space, depth) => {
  const terrain = saved('section.csv', 'station,elevation\n3,11\n2,11\n1.5,10\n1,11\n0,11\n');
  const scene = { space, spacing: 0.1, time: { end: 0.3 }, fluids: [{ shape: box(0, 0, 3, 10.8) }] };
  const { volume, maxSpeed } = finish(
    new Simulation(loadScenario({ ...scene, bodies: [{ shape: { terrain } }] })),
  ).readings();
  expect(relativeError(volume, 0.32 * depth)).toBeLessThan(1e-3);
  expect(maxSpeed).toBeLessThan(1e-5);
});

test('water that is drawn past the edge is warned of, and a tank is filled down to its floor only beside the ground', () => {
  const scene = flooded({ terrain: saved('hill.obj', PYRAMID), translate: [0, 0, 2] }, [0, 0, 0], [4, 3, 2.8]);
  expect(loadScenario(scene).warnings.join()).toMatch(
    /reaches past the edge of the terrain, which spans \[0, 0\] to \[3, 3\]/,
  );
  const tank = { name: 'tank', container: true, shape: { box: { min: [0, 0, 0], max: [4, 3, 4] } } };
  expect(volumeOf({ ...scene, bodies: [...scene.bodies, tank] })).toBeCloseTo(5.4 + 3 * 2.8, 2);
});

test.each([
  ['degrees', () => onSlope(fixture('degrees.tif')), /in degrees of longitude and latitude/],
  [
    'degrees that are not declared',
    () => onSlope(saved('a.asc', SLOPE.replace('cellsize 2', 'cellsize 0.0003'))),
    /Are those degrees/,
  ],
  ['feet', () => onSlope(fixture('feet.tif')), /scale: 0.3048006096/],
  [
    'feet in a .prj file',
    () => {
      const path = saved('a.asc', SLOPE);
      writeFileSync(path.replace(/asc$/, 'prj'), 'PROJCS["a",GEOGCS["b",UNIT["Degree",0.01745]],UNIT["Foot",0.3048]]');
      return onSlope(path);
    },
    /scale: 0.3048,/,
  ],
  ['a grid that is cut short', () => onSlope(saved('a.asc', SLOPE.slice(0, -20))), /has 46 heights, .* which is 48/],
  [
    'a word among the heights',
    () => onSlope(saved('a.asc', SLOPE.replace('-9999 ', 'n/a '))),
    /a.asc:9: "n\/a" is not a number/,
  ],
  ['too many cells', () => onSlope(saved('a.asc', SLOPE.replace('ncols 8', 'ncols 9e6'))), /the limit is 25 million/],
  [
    'a GeoTIFF that is cut short',
    () => onSlope(saved('a.tif', readFileSync(fixture('tiled.tif')).subarray(0, 430))),
    /is damaged/,
  ],
  ['a point cloud', () => onSlope(saved('a.laz', 'LASF\0\0')), /LAS or LAZ point cloud, which is not read/],
  [
    'a map in 2D',
    () => ({ spacing: 1, time: { end: 1 }, bodies: [{ shape: { terrain: fixture('slope.asc') } }] }),
    /is a map/,
  ],
  [
    'other coordinates',
    () => flooded({ terrain: fixture('slope.asc') }, [0, 0, 0], [9, 9, 310]),
    /lies far from the terrain, which spans \[612000, 5148000\]/,
  ],
  ['a terrain of water', () => ({ ...onSlope(''), fluids: [{ shape: { terrain: 'a' } }] }), /only be a body's shape/],
])('a terrain with %s is refused', (_, scene, message) => {
  expect(() => loadScenario(scene())).toThrow(message);
});

test(
  'a damaged terrain is read or refused as bad input',
  () => {
    const rounds = Number(process.env.PFEM_FUZZ ?? 1);
    const words = fc.constantFrom(
      '',
      '0',
      '-1',
      '1e308',
      '1e-300',
      '2.5',
      'NaN',
      '\n',
      'x',
      '9999999',
      '-9999',
      'f 1 2 3',
    );
    const edits = fc.array(fc.tuple(fc.nat(), words), { minLength: 1, maxLength: 4 });
    const scatter = '0 0 0\n3 0 0\n3 3 0\n0 3 0\n1.5 1.5 0.6\n0.7 0 0\n';
    const flips = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 });
    const edited = (text) =>
      edits.map((list) =>
        list
          .reduce((parts, [k, word]) => parts.with(2 * (k % (parts.length >> 1)), word), text.split(/(\s+)/))
          .join(''),
      );
    const tiff = readFileSync(fixture('tiled.tif'));
    for (const [name, contents, runs] of [
      ['a.asc', edited(SLOPE), 60],
      ['a.obj', edited(PYRAMID), 40],
      ['a.xyz', edited(scatter), 40],
      ['a.tif', flips.map((list) => list.reduce((bytes, [k, value]) => bytes.with(k % bytes.length, value), tiff)), 3],
    ]) {
      const path = saved(name, '');
      const survives = (damaged) => {
        writeFileSync(path, damaged);
        try {
          const { outline } = loadScenario({
            space: '3d',
            spacing: 1,
            time: { end: 1 },
            bodies: [{ shape: { terrain: path } }],
          }).model.bodies[0];
          expect(outline.flat().every(Number.isFinite)).toBe(true);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      };
      fc.assert(fc.property(contents, survives), { seed: Number(process.env.PFEM_SEED ?? 1), numRuns: rounds * runs });
    }
  },
  120_000 * Number(process.env.PFEM_FUZZ ?? 1),
);
