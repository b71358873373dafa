// Files as people save them give the clean file's result, or a message that names the cause.
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { loadScenario } from '../../dist/index.js';
import { compare, readMeasured } from '../../dist/report/comparison.js';
import { readOutline } from '../../dist/scenario/2d/outline-file.js';
import { Table } from '../../dist/scenario/table.js';
import { saved } from '../support/saved.js';

const utf16 = (text) => Buffer.from(text, 'utf16le');
const ENCODINGS = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => utf16(`\ufeff${text}`),
  'big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 with no mark': utf16,
  'a Windows code page': (text) => Buffer.from(text.replaceAll('–', '\x96'), 'latin1'),
  gzip: (text) => gzipSync(text),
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
  'line breaks in quoted names': (text) => text.replace(/(\w+) (\[.*?\])/g, '"$1\n$2"'),
  'a note with line breaks': (text) => text.replace(/\n(.*)/, ',note\n$1,"all ""well"",\n\n3 of 4 dry"'),
  'stray quotes in notes': (text) => text.replace(/\n(.*)\n(.*)/, ',note\n$1,"\n$2,"'),
  'a header that is parted otherwise': (text) =>
    text.replaceAll(',', '\t').replace(/.*/, (it) => it.replaceAll('\t', ' ')),
  'units in brackets in a row, among spaces': (text) =>
    text.replace(/.*/, (it) => `${it.replace(/ \[.*?\]/g, '')}\n${it.match(/\[.*?\]/g)}`).replaceAll(',', ' '),
  'units spelt out': (text) => text.replace('[ms]', '(milliseconds)').replace('[mm]', '(Millimetres)'),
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
  ['t,x (yards),roll\n0,0,0\n', /"x \(yards\)" is not in a known unit of length/],
  ['t,x(V),roll\n0,0,0\n', /"x\(V\)" is not in a known unit of length/],
  [Buffer.from('504b0304140006', 'hex'), /workbook \(xlsx/],
  [gzipSync(MOTION).subarray(0, 30), /gzip, and is damaged or cut short/],
])('the table %j names its fault', (contents, message) => {
  expect(() => motionIn(saved(contents))).toThrow(message);
});

test.each([
  ['time: { end: 1,5 }', /decimal point/],
  ['gravity: [0, -9,81]', /decimal point/],
  ['time:\n\tend: 1', /:2:1: .*Indent with spaces/],
  ['name:\u00a0a\nspacing: 1', /no-break spaces/],
  ['// mine\n{"spacing": 1,\n"name": "a"}', /comment with #/],
  ['description: "one\ntwo"\nspacing: 1', /indent them further/],
  ['Spacing: 1', /Did you mean "spacing"/],
])('the scenario %j names its fault', (text, message) => {
  expect(() => loadScenario(saved(text, 'file.yaml'))).toThrow(message);
});

test.each([
  ['x\ty\n600\t0\n1,100\t0\n1,050\t120\n', 'point'],
  ['x;y\n600;0\n1.100;0\n1.050;120\n', 'comma'],
  ['x;y\n600;0\n1,100;0\n1,050;120\n', 'point'],
  ['x,y\n600,0\n1.100,0\n1.050,120\n', 'comma'],
  ['600 0\n1.100 0\n1.050 120\n', 'comma'],
])('the thousands in %j are refused, and read with decimal: %s', (text, decimal) => {
  const file = saved(text);
  const firsts = (keys) => readOutline(file, keys).map(([x]) => x);
  expect(firsts).toThrow(`add decimal: ${decimal} for 1100`);
  expect(firsts({ decimal })).toEqual([600, 1100, 1050]);
  expect(firsts({ decimal: decimal === 'point' ? 'comma' : 'point' })).toEqual([600, 1.1, 1.05]);
});

test('a column that is all in thousands is refused beside whole numbers', () => {
  expect(() => readOutline(saved('1.100\t0\n1.200\t0\n1.150\t120\n'))).toThrow(/decimal: comma for 1100/);
});

test.each([
  ['0 0\n1.125 0\n1 2\n', 1.125],
  ['0;0\n1,125;0\n1;2\n', 1.125],
  ['600\t0,5\n1,100\t0\n1\t2\n', 1.1],
  ['1.000,1.000\n1.100,1.000\n1.000,2.000\n', 1.1],
  ['12.340 500000\n12.500 500010\n13.125 500000\n', 12.5],
])('in %j three decimals are beyond doubt', (text, value) => {
  expect(readOutline(saved(text))[1][0]).toBe(value);
});

test.each([
  ['t,x,roll\ns,mm,-\n0,500,2\n', 'a dash for a unit'],
  ['t,x,roll\n[-],[mm],[]\n0,500,2\n', 'a dash in brackets'],
  ['t [s]   x [mm]   roll (left side)\n0 500 2\n', 'names with spaces and brackets'],
])('%j is read with %s', (text) => {
  expect(motionIn(saved(text))).toEqual([[0], [0.5], [2]]);
});

test('measured data may have a bracket in a name, which is disclosed, or no names', () => {
  const columns = [{ name: 'front', quantity: 'length', unit: 'm' }];
  const measured = readMeasured(`front=${saved('time\tReach(toe)\n0.05\t1\n0.1\t2\n')}`, columns);
  expect(measured.curve).toMatchObject({ x: [0.05, 0.1], y: [1, 2] });
  expect(compare(measured, { x: [0, 1], y: [0, 20] }).verdict).toMatch(/RMS error is 0 m.*"toe" is no known unit/);
  const bare = saved('0.05 7 1\n0.1 7 2\n');
  expect(() => readMeasured(`front=${bare}`, columns)).toThrow(/by its number, like .*#2/);
  expect(readMeasured(`front=${bare}#3`, columns).curve.y).toEqual([1, 2]);
});
