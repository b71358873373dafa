// Files as people save them give the clean file's result, or a message that names the cause.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadScenario } from '../../dist/index.js';
import { readOutline } from '../../dist/scenario/2d/outline-file.js';
import { Table } from '../../dist/scenario/table.js';
import { scratchFolder } from '../support/helpers.js';

function saved(contents, name = 'file.csv') {
  const file = join(scratchFolder(), name);
  writeFileSync(file, contents);
  return file;
}

const utf16 = (text) => Buffer.from(text, 'utf16le');
const ENCODINGS = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => utf16(`\ufeff${text}`),
  'big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 with no mark': utf16,
  'a Windows code page': (text) => Buffer.from(text.replaceAll('–', '\x96'), 'latin1'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'blank rows': (text) => `\n${text.replaceAll('\n', '\n\n')}`,
  'a comment': (text) => `# Messung 3, Überlauf; 20 °C\n${text}`,
  'other numbers': (text) => text.replaceAll('0.5', '.5').replace('1000000', '1.0E+06').replace('2000000', '2e6'),
};
const commas = (text) => text.replaceAll('.', ',');
const LAYOUTS = {
  ...ENCODINGS,
  'semicolons and decimal commas': (text) => commas(text.replaceAll(',', ';')),
  'tabs and decimal commas': (text) => commas(text.replaceAll(',', '\t')),
  'spaces and decimal commas': (text) => commas(text.replaceAll(',', '  ')),
  spaces: (text) => text.replaceAll(',', ' '),
  'spaces after commas': (text) => text.replaceAll(',', ', '),
  quotes: (text) => text.replace(/[^,\n]+/g, (cell) => `"${commas(cell)}"`),
  'a title': (text) => `Test 12 of 2024\n${text}`,
  'settings above the header': (text) => `Rig B,,\nrate,1000\ngain:,2.5\n${text}`,
  'the header as a comment': (text) => `# ${text}`,
  'a hint for Excel': (text) => `sep=;\n${text.replaceAll(',', ';')}`,
  'empty cells at the ends': (text) => `${text.replaceAll('\n', ',,\n')},,,\n`,
  capitals: (text) => text.toUpperCase(),
  'a row of units': (text) =>
    text.replace(/.*/, (header) => `${header.replace(/ \[.*?\]/g, '')}\n${header.match(/(?<=\[).*?(?=\])/g)}`),
  'round brackets': (text) => text.replaceAll('[', '(').replaceAll(']', ')'),
  'units after an underscore': (text) => text.replace(/ \[(.*?)\]/g, '_$1'),
  'units after a slash': (text) => text.replace(/ \[(.*?)\]/g, '/$1'),
};

const MOTION = 't [ms],x [mm],roll [°]\n0,0,0\n500,0.5,-0.25\n1000,1000000,1.125\n';
const motionIn = (file) => {
  const table = new Table(file);
  return Object.entries({ t: 'time', x: 'length', roll: 'angle' }).map(([name, quantity]) =>
    table.column(table.indexOf(name), quantity),
  );
};

test.each(Object.entries(LAYOUTS))('a motion table and an outline with %s', (_, change) => {
  expect(motionIn(saved(change(MOTION)))).toEqual([
    [0, 0.5, 1],
    [0, 0.0005, 1000],
    [0, -0.25, 1.125],
  ]);
  expect(readOutline(saved(change('y [cm],x [m]\n0,0\n25,0.5\n1000000,-1.5\n')))).toEqual([
    [0, 0],
    [0.5, 0.25],
    [-1.5, 10000],
  ]);
});

test.each(Object.entries(ENCODINGS))('a scenario with %s', (_, change) => {
  const text =
    'name: Überlauf – 3\nspacing: 0.05\ntime:\n  end: 0.5\nfluids:\n  - shape: { circle: { centre: [0, 0], radius: 0.5 } }\n    bulkModulus: 2000000\n';
  const { name, resolved } = loadScenario(saved(change(text), 'file.yaml'));
  expect([name, resolved]).toEqual(['Überlauf – 3', loadScenario(saved(text, 'file.yaml')).resolved]);
});

test('a guess at the code page is disclosed', () => {
  const text = 'name: caf\xe9\nspacing: 0.1\ntime: {end: 1}\nfluids: [{shape: {circle: {centre: [0, 0], radius: 1}}}]';
  expect(loadScenario(saved(Buffer.from(text, 'latin1'), 'file.yaml')).warnings).toEqual([
    expect.stringMatching(/Windows-1252. If "café" looks wrong/),
  ]);
});

test('an outline may have no header, run either way round, and repeat its first corner', () => {
  const regionOf = (text) =>
    loadScenario({ spacing: 0.1, time: { end: 1 }, fluids: [{ shape: { file: saved(text) } }] })
      .model.filled.rings[0].map(String)
      .sort();
  expect(regionOf('Hull section\n0 0\n0 1\n2 0\n0 0\n')).toEqual(regionOf('x,y\n0,0\n2,0\n0,1\n'));
});

test.each([
  ['t,x,roll\n0,0,0,0\n0,5,1,5\n', /:2: the row has 4 values under 3 names. With decimal commas/],
  ['t,x,roll\n0,"1,250",0.5\n', /:2: "x" is "1,250", which may have a decimal mark or a thousands separator/],
  ['t;x;roll\n0;1.250;0,5\n', /:2: "x" is "1.250", which may/],
  ['t;x;roll\n0;1.250,5;0\n', /:2: .* without thousands separators/],
  ['t,x,roll\n0,0,0\n#DIV/0!,1,1\n2,2,2\n', /:3: "t" is "#DIV\/0!"/],
  ['t,x,roll\n0,0,0\n1,,1\n', /:3: "x" is ""/],
  ['t,x,roll\n0,0,0\nTotal,1,1\n', /:3: "t" is "Total"/],
  ['t,x [yd],roll\n0,0,0\n', /"x \[yd\]" is not in a known unit of length/],
  ['t,x [Mm],roll\n0,0,0\n', /"x \[Mm\]" is not in a known unit of length/],
  ['t,x,roll_mm\n0,0,0\n', /"roll_mm" is not in a known unit of angle/],
  ['t_min,x,roll\n0,0,0\n', /"min" may or may not be the unit/],
  ['t,x,x,roll\n0,0,0,0\n', /more than one column "x"/],
  ['0,0,0\n1,1,1\n', /has no header/],
  ['t,x,roll\n', /no rows of numbers/],
  [Buffer.from('504b0304140006', 'hex'), /workbook/],
])('the table %j names its fault', (contents, message) => {
  expect(() => motionIn(saved(contents))).toThrow(message);
});

test.each([
  ['time: { end: 1,5 }', /decimal point/],
  ['gravity: [0, -9,81]', /decimal point/],
  ['time:\n\tend: 1', /:2:1: .*Indent with spaces/],
  ['name:\u00a0a\nspacing: 1', /no-break spaces/],
  ['// mine\n{"spacing": 1,\n"name": "a"}', /comment with #/],
  ['Spacing: 1', /Did you mean "spacing"/],
])('the scenario %j names its fault', (text, message) => {
  expect(() => loadScenario(saved(text, 'file.yaml'))).toThrow(message);
});
