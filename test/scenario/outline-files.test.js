// Outlines from drawings, airfoils and rows of points, against the areas of their exact shapes.
import { expect, test } from 'vitest';
import { signedArea } from '../../dist/geometry/2d/polygon.js';
import { boundsOf } from '../../dist/geometry/points.js';
import { loadScenario } from '../../dist/index.js';
import { drawing } from '../support/dxf.js';
import { relativeError } from '../support/helpers.js';
import { saved } from '../support/saved.js';

const { PI, SQRT1_2 } = Math;
const bodyOf = (shape, more) =>
  loadScenario({ spacing: 0.01, time: { end: 1 }, bodies: [{ shape }], ...more }).model.bodies[0];
const outlineIn = (text, keys) => bodyOf({ file: saved(text), ...keys }).outline;
const areaIn = (text, keys) => signedArea(outlineIn(text, keys));

const line = (ax, ay, bx, by) => `LINE 10 ${ax} 20 ${ay} 11 ${bx} 21 ${by}`;
const TRIANGLE = 'LWPOLYLINE 90 3 70 1 10 0 20 0 10 1 20 0 10 0.5 20 0.2';
const VEE = [line(0, 1, 1, 0), line(2, 1, 1, 0)];
const WASHER = drawing(0, 'CIRCLE 8 Hole 10 0 20 0 40 1', 'CIRCLE 8 Rim 10 0 20 0 40 2');

test.each([
  ['line breaks in its header', '"x\n[mm]","y\n[mm]"\n0,0\n100,0\n50,80\n', 0.004],
  ["Selig's form", 'MY OWN FOIL\n1 0\n0.5 0.06\n0 0\n0.5 -0.04\n', 0.05],
  ['a number in its name', 'NACA 0012\n1 0\n0.5 0.06\n0 0\n0.5 -0.04\n1 0\n', 0.05],
  ["Lednicer's form", 'A FOIL\n 3.  4.\n\n0 0\n0.5 0.06\n1 0\n\n0 0\n0.25 -0.04\n0.5 -0.04\n1 0\n', 0.055],
  ['a first corner that looks like counts', '2 2\n0 2\n0 0\n1 0\n2 0\n', 4],
  ['a count of its rows', '3\n0 0\n1 0\n0.5 0.2\n', 0.1],
  ['x y z rows', '0 0 0\n1 0 0\n0.5 0.2 0\n', 0.1],
  ['x y z rows in the plane of x and z', 'x,y,z\n0,7,0\n1,7,0\n0.5,7,0.2\n', 0.1],
  ['a polyline', drawing(0, TRIANGLE), 0.1],
  ['inches', drawing(1, 'CIRCLE 10 0 20 0 40 10'), PI * 0.254 ** 2],
  ['bulges', drawing(6, 'LWPOLYLINE 70 1 10 0 20 0 10 4 20 0 42 1 10 4 20 2 10 0 20 2 42 -0.41421356'), 9],
  ['an old polyline', drawing(0, 'POLYLINE 70 1 0 VERTEX 10 0 20 0 42 1 0 VERTEX 10 2 20 0 0 SEQEND'), PI / 2],
  ['an ellipse', drawing(0, 'ELLIPSE 10 1 20 1 11 3 21 4 40 0.5'), PI * 5 * 2.5],
  [
    'a rational spline',
    drawing(
      0,
      `SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 ${SQRT1_2} 41 1 10 1 20 0 10 1 20 1 10 0 20 1`,
      line(0, 0, 1, 0),
      line(0, 0, 0, 1),
    ),
    PI / 4,
  ],
  [
    'loose curves in mm: rounded, reversed, mirrored, drawn twice and annotated',
    drawing(
      4,
      line(0, 0, 400, 0),
      'TEXT 10 9 20 9 1 hull',
      'ARC 10 0 20 100 40 100 50 270 51 90 230 -1',
      line(0, 200.001, 400, 200),
      line(400, 0, 0, 0),
      'ARC 10 400 20 100 40 100 50 -90 51 90',
      `${line(-900, 0, 900, 0)} 67 1`,
    ),
    0.08 + PI * 0.01,
  ],
  ['a circle in the plane of x and z', drawing(0, 'CIRCLE 10 0 20 0 30 5 40 1 210 0 220 1 230 0'), PI],
])('an outline with %s has its area', (_, text, area) => {
  expect(relativeError(areaIn(text), area)).toBeLessThan(5e-5);
});

test.each([
  [WASHER, /2 outlines.*loop: 1 is closed, spanning \[-2, -2\] to \[2, 2\], on layer "Rim"/s, { loop: 2 }, PI],
  [WASHER, /layer: NAME/, { layer: 'rim' }, 4 * PI],
  [drawing(0, ...VEE), /open, with a gap of 2 .* ends: joined/, { ends: 'joined' }, 1],
  [drawing(0, TRIANGLE, 'INSERT 8 Logo 2 A'), /INSERT on layer "Logo" is a block.*layer: NAME/, { layer: '0' }, 0.1],
  [drawing(99, TRIANGLE), /unknown \$INSUNITS.*unit: mm/, { unit: 'ft' }, 0.1 * 0.3048 ** 2],
  ['1 0 0\n2 1 0\n3 0.5 0.2\n', /3 values.*columns: \[1, 2\]/, { columns: [2, 3] }, 0.1],
  ['A section in mm\n0 0\n500 0\n0 200\n', /speaks of mm. Give it unit: mm/, { unit: 'mm' }, 0.05],
  ['A section in mm\n0 0\n500 0\n0 200\n', /speaks of mm/, { scale: 0.001 }, 0.05],
  ['units: mm\n0 0\n500 0\n0 200\n', /speaks of mm/, { unit: 'mm' }, 0.05],
  ['x, y in mm\n0,0\n500,0\n0,200\n', /only one of its two columns in mm/, { unit: 'mm' }, 0.05],
])('refusal %# names a key that gets past it', (text, message, keys, area) => {
  expect(() => areaIn(text)).toThrow(message);
  expect(relativeError(areaIn(text, keys), area)).toBeLessThan(5e-5);
});

test('an open drawing can be a wall with two ends, and a closed one can be drawn out', () => {
  const wall = bodyOf({ file: saved(drawing(0, ...VEE)), ends: 'free', scale: 2, translate: [1, 0] });
  expect([wall.form, wall.outline.join(' ')]).toEqual(['line', '1,2 3,0 5,2']);
  const extrusion = { file: saved(WASHER), loop: 2, unit: 'cm', from: 0, to: 1 };
  expect(boundsOf(bodyOf({ extrusion }, { space: '3d' }).outline).max).toEqual([0.01, 1, 0.01]);
});

test.each([
  ['AC1032\0\0\0\0\0', /a DWG drawing, which is not read/],
  ['AutoCAD Binary DXF\r\n\x1a\0', /binary DXF.*ASCII DXF/],
  ['ISO-10303-21;\nHEADER;\n#1=CARTESIAN_POINT(1,2,3);', /a STEP model/],
  [`${' '.repeat(72)}S      1\n1,2,3\n`, /an IGES model/],
  ['<?xml version="1.0"?>\n<svg width="3">\n1,2\n', /an SVG drawing/],
  ['solid a\nfacet normal 0 0 1\n', /an STL surface.*space: 3d/],
  [drawing(0, TRIANGLE).slice(0, -30), /cut short/],
  [drawing(0, 'SPLINE 71 3 11 0 21 0 11 1 21 1'), /SPLINE .* only fit points/],
  [drawing(0, 'REGION'), /REGION .* is not read/],
  [drawing(0, ...VEE, line(0, 1, 2, 1), line(1, 0, 1, -1)), /2 outlines.*third curve/],
  [drawing(0, `${line(0, 0, 1, 1)} 31 1`), /not lie in one plane/],
  ['A\n3. 3.\n0 0\n0.5 0.1\n1 0\n0 0\n1 0\n', /said to have 3 and 3 points on its sides, but has 3 and 2/],
])('%j is refused for what it is', (text, message) => {
  expect(() => outlineIn(text)).toThrow(message);
});

test.each([
  [() => outlineIn('0 0\n1 0\n0 1\n', { layer: 'a' }), /a table, for which layer means nothing/],
  [() => outlineIn(WASHER, { decimal: 'comma' }), /a DXF drawing, for which decimal means nothing/],
  [() => outlineIn('x [cm],y [cm]\n0,0\n1,0\n0,1\n', { unit: 'mm' }), /is in cm, but unit says mm/],
  [() => bodyOf({ circle: { centre: [0, 0], radius: 1 }, unit: 'mm' }), /unit applies only beside the file/],
])('key %# is not ignored', (load, message) => {
  expect(load).toThrow(message);
});
