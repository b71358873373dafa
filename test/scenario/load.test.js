import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { InputError, loadScenario, Simulation } from '../../dist/index.js';
import { bundledNames, bundledPath } from '../../dist/scenario/bundled.js';
import { jsonSchema } from '../../dist/scenario/schema.js';
import { scratchFolder } from '../support/helpers.js';

const GOOD = `spacing: 0.05
time: { end: 1 }
fluids:
  - name: water
    shape: { box: { min: [0, 0], max: [0.5, 0.5] } }
bodies:
  - name: tank
    shape: { box: { min: [0, 0], max: [1, 1] } }
    container: true
probes:
  - { name: p, pressure: [1, 0.1], on: tank }
`;
const TANK = '{ box: { min: [0, 0], max: [1, 1] } }';

function saved(contents, name = 'case.yaml', folder = scratchFolder()) {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

function refusal(file, set) {
  try {
    new Simulation(loadScenario(file, { set }));
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error.message;
  }
  throw new Error('The scenario was accepted.');
}

test.each([
  ['a misspelt key', 'spacing:', 'spaceing:', 1, /Did you mean "spacing"/],
  ['a misspelt inner key', 'container', 'contianer', 9, /bodies\.tank\.contianer .* "container"/],
  ['a misspelt wall law', 'container: true', 'wall: { fricton: 1 }', 9, /friction/],
  ['a negative spacing', '0.05', '-0.05', 1, /greater than 0/],
  ['a spacing with a unit', '0.05', '5 cm', 1, /SI units/],
  ['a spacing beyond the memory', '0.05', '0.000001', 1, /memory.*Use a spacing above/],
  ['a spacing coarser than the fluid', '0.05', '2', 1, /too coarse/],
  ['a missing end', '{ end: 1 }', '{}', 2, /time\.end is missing/],
  [
    'a self-crossing outline',
    TANK,
    '{ polygon: [[0, 0], [1, 1], [1, 0], [0, 1]] }',
    8,
    /crosses itself at \[0.5, 0.5\].*in order/,
  ],
  [
    'fluid outside its tank',
    'min: [0, 0], max: [0.5, 0.5]',
    'min: [2, 0], max: [3, 1]',
    5,
    /outside its tank. Move it into "tank"/,
  ],
  ['fluid inside a solid', 'container: true', 'container: false', 5, /container: true/],
  ['a box inside out', 'max: [0.5, 0.5]', 'max: [-0.5, 0.5]', 5, /greater than that of min/],
  ['three coordinates', 'max: [0.5, 0.5]', 'max: [0.5, 0.5, 1]', 5, /must list 2 values/],
  ['two shapes in one', TANK, '{ file: a.csv, circle: { centre: [0, 0], radius: 1 } }', 8, /exactly one/],
  ['a missing outline file', TANK, '{ file: gone.csv }', 8, /gone\.csv.*no such file/],
  ['an open solid', 'container: true', 'open: true', 9, /containers only/],
  ['a surface that is not a number', 'name: water', 'below: sqrt(x - 0.2)', 4, /NaN at x/],
  ['a velocity that is not finite', 'name: water', 'velocity: [log(x - 0.2), 0]', 4, /finite/],
  ['a probe on no body', 'on: tank', 'on: tnak', 11, /names no body/],
  ['a probe far away', '[1, 0.1]', '[100, 0.1]', 11, /outside the scene/],
  ['a probe named as a column', 'name: p,', 'name: tank.fx,', 11, /second column/],
  ['a size with no meaning', 'pressure: [1, 0.1]', 'front: x, size: 1', 11, /pressure probes only/],
  ['a repeated key', 'time:', 'spacing: 1\ntime:', 2, /Keep one/],
  ['broken YAML', '{ end: 1 }', '{ end: 1', 3, /brackets/],
])('%s is refused with its file, line and fix', (_, good, bad, line, fix) => {
  const file = saved(GOOD.replace(good, bad));
  const [first] = refusal(file).split('\n');
  expect(first).toContain(`${file}:${line}:`);
  expect(first).toMatch(fix);
});

test('YAML, JSON, UTF-16 and plain data give the same scenario, and so does its resolved form', () => {
  const { resolved } = loadScenario(saved(GOOD));
  const others = [
    saved(JSON.stringify(parse(GOOD), null, '\t'), 'case.json'),
    saved(Buffer.from(`\ufeff${GOOD.replaceAll('\n', '\r\n')}`, 'utf16le')),
    { ...parse(GOOD), name: 'case' },
    JSON.parse(JSON.stringify(resolved)),
  ];
  for (const other of others) expect(loadScenario(other).resolved).toEqual(resolved);
});

test('an outline is read from a file beside the scenario, or refused by its line', () => {
  const folder = scratchFolder();
  const file = saved(GOOD.replace(TANK, '{ file: tank.csv }'), 'case.yaml', folder);
  saved('Y [m],X [m]\r\n0,0\r\n1,0\r\n\r\n1,2\r\n0,2e0\r\n0,0\r\n', 'tank.csv', folder);
  expect(loadScenario(file).model.bodies[0].outline).toEqual([
    [2, 0],
    [2, 1],
    [0, 1],
    [0, 0],
  ]);
  saved('x,y\n0,0\n1,one\n', 'tank.csv', folder);
  expect(refusal(file)).toMatch(/tank\.csv:3: "y" is "one"/);
});

test('--set reaches list items by name or number, adds keys, and leaves the data it was given alone', () => {
  const data = parse(GOOD.replace('name: water', 'name: sea.water'));
  const set = [
    'spacing=1e-1',
    'fluids.sea.water.velocity=[1, "2*x"]',
    'bodies.0.wall={friction: 0.1}',
    'solver.volumeCorrection=false',
  ];
  const { model } = loadScenario(data, { set });
  expect([model.spacing, model.fluids[0].velocity([2, 0]), model.bodies[0].friction, model.volumeCorrection]).toEqual([
    0.1,
    [1, 4],
    0.1,
    false,
  ]);
  expect(data.spacing).toBe(0.05);
});

test.each([
  ['spacing', /PATH=VALUE/],
  ['spacing=-1', /--set spacing=-1: spacing must be greater than 0/],
  ['slover.volumeCorrection=false', /--set slover.*"solver"/],
  ['bodies.tnak.wall=slip', /no item "tnak"/],
  ['spacing.x=1', /single value/],
  ['__proto__.polluted=1', /not a known key/],
])('--set %s is refused', (assignment, message) => {
  expect(refusal(saved(GOOD), [assignment])).toMatch(message);
  expect({}.polluted).toBeUndefined();
});

test('the published JSON Schema is current, and another validator agrees with it', () => {
  const published = JSON.parse(readFileSync(new URL('../../scenario.schema.json', import.meta.url), 'utf8'));
  expect(published, 'Run "npm run schema".').toEqual(jsonSchema());
  const accepts = new Ajv({ allowUnionTypes: true }).compile(published);
  for (const name of bundledNames()) expect(accepts(parse(readFileSync(bundledPath(name), 'utf8')))).toBe(true);
  expect(accepts(parse(GOOD.replace('container', 'contianer')))).toBe(false);
  expect(accepts(parse(GOOD.replace('0.05', '-1')))).toBe(false);
});

test('a %YAML 1.1 header leaves y and on as keys', () => {
  const text = GOOD.replace('container: true', 'container: true\n    motion: { y: t }');
  expect(loadScenario(saved(`%YAML 1.1\n---\n${text}`)).resolved).toEqual(loadScenario(saved(text)).resolved);
});

test('null removes an item of a list, and the faults of those after it keep their places', () => {
  const file = saved(GOOD.replace('bodies:\n', `bodies:\n  - { name: first, shape: ${TANK} }\n`));
  expect(loadScenario(file, { set: ['bodies.first=null'] }).model.bodies.map(({ name }) => name)).toEqual(['tank']);
  expect(refusal(file, ['bodies.tank.wall=wet', 'bodies.first=null'])).toMatch(/with --set bodies.tank.wall=wet: /);
  expect(refusal(file, ['bodies.first=null', 'bodies.tank.shape=null'])).toContain(`${file}:9:`);
});

test.each([
  [(t) => t, /motion\.x cannot be a function.*an expression in quotes/],
  [[0, (t) => t], /motion\.x must be .* not \[0,"a function"\]/],
  [1n, /motion\.x must be .* not "a bigint"/],
  [{ colum: 2 }, /motion\.x\.colum is not a known key. Did you mean "column"/],
])('%s as a motion is refused as input', (x, message) => {
  const data = parse(GOOD);
  data.bodies[0].motion = { x };
  expect(refusal(data)).toMatch(message);
});
