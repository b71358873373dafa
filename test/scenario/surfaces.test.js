import { expect, test } from 'vitest';
import { loadScenario } from '../../dist/index.js';
import { ascii, binary, saved } from '../support/cad.js';
import { relativeError, start } from '../support/helpers.js';

const scene = (more) => ({ space: '3d', spacing: 0.25, time: { end: 1 }, ...more });
const dynamicsOf = (shape) =>
  loadScenario(scene({ bodies: [{ type: 'rigid', density: 1, shape }] })).model.bodies[0].dynamics;
const near = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));

/** A brick of 1 × 2 × 3. */
const CORNERS = Array.from({ length: 8 }, (_, k) => [k & 1, k & 2, k & 4 ? 3 : 0]);
const QUADS = [
  [0, 2, 3, 1],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 4, 6, 2],
  [1, 3, 7, 5],
];
const TRIANGLES = QUADS.flatMap(([a, b, c, d]) => [
  [a, b, c],
  [a, c, d],
]).map((corners) => corners.map((k) => CORNERS[k]));

const obj = (index) =>
  `# brick\no brick\n${CORNERS.map((point) => `v ${point.join(' ')}\n`).join('')}vn 0 0 1\n${QUADS.map((quad) => `f ${quad.map(index).join(' ')}\n`).join('')}`;

/** The first triangle is split at the middle of an edge, and a triangle of no area fills the crack. */
function withNeedle([[a, b, c], ...rest]) {
  const middle = a.map((value, axis) => (value + b[axis]) / 2);
  return [[a, middle, c], [middle, b, c], [a, b, middle], ...rest];
}

test.each([
  ['ASCII STL', 'a.stl', ascii(TRIANGLES)],
  [
    'ASCII STL in capitals, with CRLF and a mark',
    'a.STL',
    `\ufeff${ascii(TRIANGLES).toUpperCase().replaceAll('\n', '\r\n')}`,
  ],
  ['ASCII STL in UTF-16', 'a.stl', Buffer.from(`\ufeff${ascii(TRIANGLES)}`, 'utf16le')],
  ['binary STL', 'a.stl', binary(TRIANGLES)],
  ['binary STL with bytes after it', 'a.stl', Buffer.concat([binary(TRIANGLES), Buffer.alloc(7)])],
  [
    'STL with some normals flipped',
    'a.stl',
    ascii(TRIANGLES.map((corners, k) => (k % 3 ? corners : corners.toReversed()))),
  ],
  ['STL that is inside out', 'a.stl', binary(TRIANGLES.map((corners) => corners.toReversed()))],
  [
    'STL whose corners differ in their last digit',
    'a.stl',
    ascii(TRIANGLES.map((corners, k) => corners.map((point) => point.map((value) => value + 1e-8 * k)))),
  ],
  ['STL with a triangle of no area, and one twice', 'a.stl', ascii([...withNeedle(TRIANGLES), TRIANGLES[5]])],
  ['binary STL whose count was never written', 'a.stl', binary(TRIANGLES).fill(0, 80, 84)],
  ["STL with Fortran's exponents", 'a.stl', ascii(TRIANGLES).replaceAll(' 3', ' 0.3D+01')],
  [
    'OBJ with comments, and lines that are carried on',
    'a.obj',
    obj((k) => `\\\n${k + 1}`).replaceAll('\nv ', ' # v 1\nv '),
  ],
  ['OBJ of quadrilaterals', 'a.obj', obj((k) => `${k + 1}//1`)],
  ['OBJ that counts from the end', 'a.obj', obj((k) => k - 8)],
])('%s gives the mass, centre and inertia of a brick', (_, name, content) => {
  const { mass, centre, inertia } = dynamicsOf({ file: saved(name, content) });
  expect([mass, ...centre, ...inertia.flat()]).toEqual(near([6, 0.5, 1, 1.5, 6.5, 0, 0, 0, 5, 0, 0, 0, 2.5], 5));
});

test('a shape is scaled, then turned, then moved', () => {
  const { mass, centre, inertia } = dynamicsOf({
    file: saved('a.stl', ascii(TRIANGLES)),
    scale: 2,
    rotate: [90, 0, 90],
    translate: [10, 0, 0],
  });
  expect([mass, ...centre, ...inertia.map((row, k) => row[k] / 32)]).toEqual(near([48, 13, 1, 2, 2.5, 6.5, 5]));
});

test('a hollow inside a solid is empty, whichever way its triangles face', () => {
  const hollow = TRIANGLES.map((corners) => corners.map((point) => point.map((value) => 0.25 + value / 2)));
  expect(dynamicsOf({ file: saved('a.stl', ascii([...TRIANGLES, ...hollow])) }).mass).toBeCloseTo(6 - 6 / 8, 9);
});

test.each([
  [{ sphere: { center: [1, 2, 3], radius: 2 } }, (32 * Math.PI) / 3, 1.6],
  [{ cylinder: { from: [0, 0, 1], to: [0, 0, -2], radius: 2 } }, 12 * Math.PI, 2],
  [{ extrusion: { circle: { centre: [5, 5], radius: 2 }, along: 'z', from: 3, to: 0 } }, 12 * Math.PI, 2],
  [
    {
      extrusion: {
        polygon: [
          [0, 0],
          [2, 0],
          [2, 1],
          [1, 1],
          [1, 2],
          [0, 2],
        ],
        from: 0,
        to: 2,
      },
    },
    6,
    1 / 3 + 11 / 36,
  ],
  [
    {
      revolution: {
        polygon: [
          [0, 0],
          [2, 0],
          [0, 3],
        ],
      },
    },
    4 * Math.PI,
    1.2,
  ],
  [{ revolution: { circle: { centre: [2, 0], radius: 1 } } }, 4 * Math.PI ** 2, 4.75],
])('shape %# has its volume, and its inertia about z', (shape, volume, squaredGyration) => {
  const { mass, inertia } = dynamicsOf(shape);
  expect(relativeError(mass, volume)).toBeLessThan(3e-3);
  expect(relativeError(inertia[2][2] / mass, squaredGyration)).toBeLessThan(3e-3);
});

test('a tank from a file may have no lid, and triangles of any size', () => {
  const shell = TRIANGLES.filter((corners) => corners.some((point) => point[2] === 0));
  const fine = Array.from({ length: 9 })
    .reduce(
      ([[a, b, c], ...rest]) => {
        const middle = a.map((value, axis) => 0.8 * value + 0.1 * (b[axis] + c[axis]));
        return [[a, b, middle], [b, c, middle], [c, a, middle], ...rest];
      },
      shell.slice(0, 1),
    )
    .slice(0, 19);
  const bodies = [
    { name: 'tank', shape: { file: saved('a.stl', ascii([...fine, ...shell.slice(1)])) }, container: true, open: true },
  ];
  const simulation = start(
    scene({ fluids: [{ shape: { box: { min: [-1, -1, -1], max: [5, 5, 1] } }, density: 1000 }], bodies }),
  );
  simulation.step();
  const { volume, maxSpeed, 'tank.fz': weight } = simulation.readings();
  expect([volume, maxSpeed, weight / 9810]).toEqual(near([2, 0, -2], 4));
});

const brick = { box: { min: [0, 0, 0], max: [1, 2, 3] } };
test.each([
  [
    () => ({ shape: { file: saved('a.stl', ascii(TRIANGLES.slice(1))) } }),
    /bodies\S*shape is not closed: it has an opening 2 across at \[0.3333, 1.333, 0\].*open: true/s,
  ],
  [
    () => ({ shape: { file: saved('a.stl', binary(TRIANGLES).subarray(0, 400)) } }),
    /a\.stl is cut short: it has 6 of its 12/,
  ],
  [
    () => ({ shape: { file: saved('a.stl', ascii(TRIANGLES).replace('vertex 0 2 0', 'vertex 0 two 0')) } }),
    /a\.stl:5: .* is no point/,
  ],
  [
    () => ({
      shape: {
        file: saved(
          'a.obj',
          obj((k) => k + 2),
        ),
      },
    }),
    /a\.obj:\d+: .* is no face/,
  ],
  [() => ({ shape: { file: saved('a.csv', '0,0\n1,0\n1,1\n') } }), /has no triangles.*extrusion/],
  [
    () => ({ shape: { file: saved('a.stl', ascii(TRIANGLES.slice(0, 4)).replace('endsolid', '')) } }),
    /a\.stl is cut short: it has no endsolid/,
  ],
  [
    () => ({ shape: { file: saved('a.stl', ascii(TRIANGLES).replace('vertex 0 2 0', 'vertex 0 2 000 0')) } }),
    /a\.stl:5: .* is no point/,
  ],
  [
    () => ({ shape: { file: saved('a.obj', `${obj((k) => k + 1)}surf 0 1 0 1 1 2 3 4\n`) } }),
    /a\.obj:18: .* is a free-form surface/,
  ],
  [() => ({ shape: { circle: { centre: [0, 0], radius: 1 } } }), /circle is flat.*extrusion/],
  [() => ({ shape: { box: { min: [0, 0], max: [1, 1] } } }), /must list 3 values/],
  [() => ({ shape: brick, motion: { angle: 't' } }), /angle is no coordinate in 3D/],
  [() => ({ shape: brick, type: 'rigid', mass: 1, inertia: 2 }), /inertia must list three/],
  [
    () => ({
      shape: brick,
      type: 'rigid',
      mass: 1,
      inertia: [
        [1, 2, 0],
        [2, 1, 0],
        [0, 0, 1],
      ],
    }),
    /inertia is not positive/,
  ],
])('a bad body is refused: %#', (body, message) => {
  expect(() => loadScenario(scene({ bodies: [body()] }))).toThrow(message);
});

test.each([
  ['hull.STEP', 'ISO-10303-21;\nHEADER;\n', /is a STEP file, which is not read.*Export it as STL/],
  ['hull.stl', 'ISO-10303-21;\nHEADER;\n', /is a STEP file/],
  ['hull.igs', `${' '.repeat(72)}S      1\n`, /is an IGES file/],
  ['hull.ply', Buffer.from('ply\nformat binary_little_endian 1.0\nend_header\n\0\0\0'), /is a PLY file.*Convert it/],
  ['hull.3mf', Buffer.from('504b030414000000', 'hex'), /is a 3MF file/],
  ['hull.zip', Buffer.from('504b030414000000', 'hex'), /is an archive.*Unpack it/],
  ['hull.glb', Buffer.from('glTF\x02\0\0\0'), /is a glTF file/],
  ['hull.msh', '$MeshFormat\n4.1 0 8\n', /is a Gmsh.*boundary as STL/],
  ['hull.vtk', '# vtk DataFile Version 3.0\n', /is a VTK file/],
  ['valley.asc', 'ncols 2\nnrows 2\n', /is a grid of heights.*terrain: FILE/],
  ['hull.stl', 'version https://git-lfs.github.com/spec/v1\n', /git lfs pull/],
])('a format that is not read is called by its name: %s', (name, content, message) => {
  expect(() => dynamicsOf({ file: saved(name, content) })).toThrow(message);
});

test('the keys of 3D are refused in the plane', () => {
  const plane = (shape) => () => loadScenario({ spacing: 0.1, time: { end: 1 }, fluids: [{ shape }] });
  expect(plane({ sphere: { centre: [0, 0, 0], radius: 1 } })).toThrow(/sphere is for shapes in 3D/);
  expect(plane(brick)).toThrow(/three only with space: 3d/);
});
