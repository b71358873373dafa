import { frameOf } from '../../dist/render/frame.js';
import { plainLook } from './frames.js';

/** The orders in which a path can take the three axes across a cube. The first three make tetrahedra of positive volume. */
const PATHS = ['012', '120', '201', '021', '102', '210'];
const OUTWARD_FACES = ['021', '013', '123', '032'];

/** A box in `n`³ cubes of six tetrahedra each, and the triangles of its outside. */
export function boxMesh(n, min = [0, 0, 0], max = [1, 1, 1]) {
  const strides = [1, n + 1, (n + 1) ** 2];
  const steps = Array.from({ length: (n + 1) ** 3 }, (_, i) =>
    strides.map((stride) => Math.floor(i / stride) % (n + 1)),
  );
  const points = steps.map((step) => step.map((k, axis) => min[axis] + (k * (max[axis] - min[axis])) / n));
  const tetrahedra = steps.flatMap((step, a) =>
    step.includes(n)
      ? []
      : PATHS.map(([first, second, third], k) => {
          const [b, c] = [a + strides[first], a + strides[first] + strides[second]];
          return [a, ...(k < 3 ? [b, c] : [c, b]), c + strides[third]];
        }),
  );
  const isOutside = (face) => [0, 1, 2].some((axis) => [0, n].some((end) => face.every((i) => steps[i][axis] === end)));
  const faces = tetrahedra.flatMap((cell) => OUTWARD_FACES.map((face) => [...face].map((k) => cell[k])));
  return {
    points,
    position: Float64Array.from(points.flat()),
    cells: Int32Array.from(tetrahedra.flat()),
    triangles: Int32Array.from(faces.filter(isOutside).flat()),
  };
}

/** With a `stress` that is a function of x, y and z, it is elastic: a solid, or with 3 `corners` a membrane. */
export function boxBody(min, max, { stress, corners = 4, n = 1, wetted = [] } = {}) {
  const { points, position, cells, triangles } = boxMesh(n, min, max);
  const still = position.map(() => 0);
  const mesh = stress && {
    ...{ position, displacement: still, velocity: still, corners },
    stress: Float64Array.from(points, (point) => stress(...point)),
    cells: corners === 4 ? cells : triangles,
  };
  return {
    name: 'box',
    solid: true,
    lines: [],
    surface: { position, triangles },
    wetted: Int32Array.from(wetted),
    mesh,
  };
}

/** A cube of fluid of side 1, with fields that are functions of x, y and z. Droplets are [x, y, z, radius]. */
export function cubeSnapshot(n, { pressure = () => 0, velocity = () => [0, 0, 0], droplets = [], bodies = [] } = {}) {
  const { points, cells, triangles } = boxMesh(n);
  const all = [...points, ...droplets];
  return {
    time: 0,
    dimension: 3,
    axisymmetric: false,
    position: Float64Array.from(all.flatMap((point) => point.slice(0, 3))),
    velocity: Float64Array.from(all.flatMap((point) => velocity(...point))),
    pressure: Float64Array.from(all, (point) => pressure(...point)),
    radius: Float64Array.from(all, ([, , , radius = 0]) => radius),
    cells,
    boundary: triangles,
    bodies,
    probes: [],
  };
}

export const cubeFrame = (...options) => frameOf(cubeSnapshot(...options));

export const SOLID = { solid: true, container: false, free: false, elastic: false };

export const solidLook = (more = {}) =>
  plainLook({
    window: { min: [-1, -1, -1], max: [2, 2, 2] },
    size: [500, 500],
    camera: { azimuth: -30, elevation: 25 },
    ...more,
  });
