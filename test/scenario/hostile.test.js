// Whatever the input, it is read or refused as bad input. A hang would pass the tests' time limit.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError, loadScenario } from '../../dist/index.js';
import { readOutline } from '../../dist/scenario/2d/outline-file.js';
import { bundledPath } from '../../dist/scenario/bundled.js';
import { Fault } from '../../dist/scenario/errors.js';
import { compileExpression } from '../../dist/scenario/expression.js';
import { Table } from '../../dist/scenario/table.js';
import { parseVariation } from '../../dist/study/variations.js';
import { drawing } from '../support/dxf.js';
import { box, scratchFolder } from '../support/helpers.js';

const scale = Number(process.env.PFEM_FUZZ ?? 1);
const fuzz = (input, numRuns, use) => {
  const survives = (value) => {
    try {
      use(value);
    } catch (error) {
      if (!(error instanceof InputError || error instanceof Fault)) throw error;
      expect(error.message).toMatch(/\w/);
    }
  };
  fc.assert(fc.property(input, survives), { seed: Number(process.env.PFEM_SEED ?? 1), numRuns: scale * numRuns });
};
const LONG = 120_000 * scale;

const soup = (...words) =>
  fc.array(fc.constantFrom(...words), { maxLength: 40, size: 'max' }).map((parts) => parts.join(''));
const NUMBERS = ['0', '1', '-1', '0.5', '1e308', '1e-308', '1e-9', '1e9', '.inf', '.nan', '360'];
const YAML = [
  ...NUMBERS,
  ...'[]{},:&*!|>#"\'\n -?',
  'a',
  '&a ',
  '*a',
  '<<: ',
  '!!binary ',
  '!!set ',
  '__proto__',
  'null',
];

function withFile(use) {
  const file = join(scratchFolder(), 'input');
  return (contents) => {
    writeFileSync(file, contents);
    use(file);
  };
}

test(
  'tables',
  () => {
    const text = soup(...NUMBERS, ...',;\t |"\n\n\r#[]()_/', 'x', 'y', 't', 'mm', '1,250', '\ufeff', 'constructor');
    const read = withFile((file) => {
      const table = new Table(file);
      for (const read of [() => readOutline(file).flat(), () => table.pairs(0, 'time', 1, 'length').flat()])
        expect(read().every(Number.isFinite)).toBe(true);
    });
    fuzz(
      fc.oneof(
        text,
        text.map((rest) => `t,x\n0,1\n${rest}`),
        fc.uint8Array({ maxLength: 60 }),
      ),
      1500,
      read,
    );
  },
  LONG,
);

/** A sound file with a few of its words changed. */
const mutantOf = (text, ...words) =>
  fc.array(fc.tuple(fc.nat(), fc.constantFrom(...NUMBERS, '', ...words)), { maxLength: 3 }).map((changes) => {
    const parts = text.split(/([^\s()]+|[()])/);
    for (const [at, word] of changes) parts[1 + 2 * (at % (parts.length >> 1))] = word;
    return parts.join('');
  });

test(
  'drawings, airfoils and packed files',
  () => {
    const dxf = drawing(
      4,
      'LWPOLYLINE 90 2 10 0 20 0 42 0.1 10 4 20 0',
      'ARC 10 4 20 1 40 1 50 270 51 90 230 1',
      'SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 10 4 20 2 10 3 20 3 10 2 20 2',
      'POLYLINE 70 0 0 VERTEX 10 2 20 2 0 VERTEX 10 0 20 2 0 SEQEND',
      'ELLIPSE 10 0 20 1 11 0 21 1 40 0.5 41 0 42 3.14159265',
    );
    const packed = fc.tuple(fc.nat(), fc.nat(255)).map(([at, byte]) => {
      const bytes = gzipSync('0 0\n1 0\n0 1\n');
      return bytes.with(at % bytes.length, byte);
    });
    fuzz(
      fc.oneof(
        mutantOf(dxf, '10', '40', '42', '70', '210', 'CIRCLE', 'VERTEX', 'INSERT', 'ENDSEC', 'SECTION'),
        mutantOf('NACA 0012\n3. 3.\n0 0\n0.5 0.1\n1 0\n0 0\n0.5 -0.1\n1 0\n', '2', '"', '\n'),
        packed,
      ),
      450,
      withFile((file) => expect(readOutline(file, { ends: 'joined' }).flat().every(Number.isFinite)).toBe(true)),
    );
  },
  LONG,
);

test(
  'motion records',
  () => {
    const record = fc.oneof(
      mutantOf('A\nACCELERATION IN UNITS OF G\nNPTS= 5, DT= .5 SEC\n.1 .2 -.1\n-.2 0\n', 'VELOCITY', 'CM', '\n'),
      mutantOf('2 ( (0 ((0 0 0) (0 0 0))) (2 ((1 0 0) (10 90 30))) )', ...'()\n', '/*', '//'),
    );
    const keys = fc.record(
      {
        start: fc.constantFrom(-1, 0.5, 1e308),
        hold: fc.boolean(),
        smooth: fc.constantFrom(1e-308, 0.5, 1e308),
        interpolation: fc.constant('linear'),
      },
      { requiredKeys: [] },
    );
    const file = join(scratchFolder(), 'record');
    const shape = { box: { min: [0, 0, 0], max: [1, 1, 1] } };
    fuzz(fc.tuple(record, keys), 120, ([text, more]) => {
      writeFileSync(file, text);
      const { model } = loadScenario({
        space: '3d',
        spacing: 0.2,
        time: { end: 1 },
        bodies: [{ shape, motion: { file, ...more } }],
      });
      expect(model.bodies[0].motion.at(0.7).every(Number.isFinite)).toBe(true);
    });
  },
  LONG,
);

test(
  'expressions',
  () => {
    const text = soup(...NUMBERS, ...'+-*/^(),.[]?:!"= ', 't', 'pi', 'sin', 'min', 'this', 'constructor', '__proto__');
    fuzz(text, 3000, (source) => expect(compileExpression(source, ['t'], [])([1])).toBeTypeOf('number'));
  },
  LONG,
);

test(
  'overrides and variations',
  () => {
    const path = soup(
      '.',
      '.',
      'fluids',
      '0',
      'shape',
      'box',
      'min',
      'spacing',
      'time',
      '__proto__',
      'constructor',
      'length',
      'polluted',
    );
    const assignment = fc
      .tuple(
        path.map((text) => text.slice(0, 30)),
        soup(...YAML).map((text) => text.slice(0, 12)),
      )
      .map((sides) => sides.join('='));
    fuzz(assignment, 1000, (text) => parseVariation(text));
    fuzz(assignment, 1000, (text) =>
      loadScenario({ spacing: 0.2, time: { end: 1 }, fluids: [{ shape: box(0, 0, 1, 1) }] }, { set: [text] }),
    );
    expect({}.polluted).toBeUndefined();
  },
  LONG,
);

test(
  'scenarios with a few words changed',
  () => {
    const names = ['dam-break-step', 'wedge-drop', 'elastic-gate', 'capsule', 'balloon', 'shaken-tank'];
    const change = fc.tuple(
      fc.nat(),
      fc.oneof(fc.constantFrom(...NUMBERS), fc.constantFrom(...NUMBERS), fc.constantFrom(...YAML)),
    );
    const mutant = fc
      .tuple(fc.constantFrom(...names), fc.array(change, { minLength: 1, maxLength: 3 }))
      .map(([name, changes]) => {
        const parts = readFileSync(bundledPath(name), 'utf8').split(/(-?\d[\d.e]*)/);
        for (const [at, word] of changes) parts[1 + 2 * (at % (parts.length >> 1))] = word;
        return parts.join('');
      });
    fuzz(fc.oneof(mutant, soup(...YAML)), 300, withFile(loadScenario));
  },
  LONG,
);

const laughs = Array.from({ length: 12 }, (_, k) => `a${k + 1}: &a${k + 1} [${Array(9).fill(`*a${k}`)}]`).join('\n');
const pool = (more) =>
  JSON.stringify({ spacing: 0.1, time: { end: 1 }, fluids: [{ shape: box(0, 0, 1, 1) }], ...more });

test.each([
  ['size', () => `# ${'x'.repeat(2e6)}`, /larger than 2 MB/],
  ['nesting', () => '['.repeat(1e6), /nested over 32 levels/],
  ['nesting by indentation', () => '- '.repeat(1e5), /nested over 32 levels/],
  ['aliases', () => `a: &a 1\nb: [${Array(2000).fill('*a')}]`, /over 1000 aliases/],
  ['aliases of aliases', () => `a0: &a0 [1]\n${laughs}`, /alias/],
  ['an alias of itself', () => 'fluids: &a [*a]', /holds itself/],
  ['unknown keys', () => Array.from({ length: 20_000 }, (_, k) => `k${k}: 1`).join('\n'), /more faults/],
  [
    'an expression',
    () => pool({ fluids: [{ shape: box(0, 0, 1, 1), below: `${'1+'.repeat(1000)}1` }] }),
    /longer than 2000/,
  ],
  ['particles', () => pool({ spacing: 0.0006 }), /particles.*Use a spacing above/],
  ['snapshots', () => pool({ output: { every: 1e-7 } }), /million snapshots/],
])('a scenario beyond the limit on %s is refused', (_, text, message) => {
  expect(() => withFile(loadScenario)(text())).toThrow(message);
});

test.each([
  ['corners', () => '0,1\n'.repeat(20_001), /limit is 20000/],
  ['size once unpacked', () => Buffer.concat(Array(51).fill(gzipSync(Buffer.alloc(1e6)))), /50 MB once unpacked/],
  ['entities', () => drawing(0, 'POINT 0 '.repeat(100_000).concat('POINT')), /over 100000 entities/],
  ['a line', () => ' 1'.repeat(1e5), /over 100000 characters/],
  ['rows', () => '1\n'.repeat(2_000_001), /over 2000000 rows/],
])('a table beyond the limit on %s is refused', (_, text, message) => {
  expect(() => withFile(readOutline)(text())).toThrow(message);
});

test.skipIf(process.platform === 'win32')('a file with no end is refused', () => {
  expect(() => readOutline('/dev/zero')).toThrow(/larger than 50 MB/);
});
