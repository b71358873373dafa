import type { Frame, FrameBody } from './frame.js';

/** A point is on the axis if its radius is under this share of another's in its cell. */
const ON_AXIS = 1e-3;

/** Values and their images, of which the first component is multiplied by `sign`. */
function bothSides(values: Float64Array, components = 1, sign = 1): Float64Array {
  const both = new Float64Array(2 * values.length);
  both.set(values);
  both.set(values, values.length);
  for (let k = values.length; k < both.length; k += components) both[k] *= sign;
  return both;
}

/** Cells and their images, which run the same way round. The halves share their points on the axis, so no seam shows. */
function withImages(cells: Int32Array, corners: number, position: Float64Array): Int32Array {
  const points = position.length / 2;
  const image = new Int32Array(points).map((_, i) => points + i);
  for (let e = 0; e < cells.length; e += corners) {
    let outermost = 0;
    for (let k = e; k < e + corners; k++) outermost = Math.max(outermost, position[2 * cells[k]]);
    for (let k = e; k < e + corners; k++) if (position[2 * cells[k]] < ON_AXIS * outermost) image[cells[k]] = cells[k];
  }
  const both = new Int32Array(2 * cells.length);
  both.set(cells);
  for (let k = 0; k < cells.length; k++) both[both.length - 1 - k] = image[cells[k]];
  return both;
}

/** A whole section through an axisymmetric frame. */
export function mirrored(half: Frame): Frame {
  return {
    ...half,
    position: bothSides(half.position, 2, -1),
    velocity: bothSides(half.velocity, 2, -1),
    vorticity: bothSides(half.vorticity, 1, -1),
    pressure: bothSides(half.pressure),
    radius: bothSides(half.radius),
    cells: withImages(half.cells, 3, half.position),
    bodies: half.bodies.map(mirroredBody),
  };
}

function mirroredBody({ mesh, lines }: FrameBody): FrameBody {
  return {
    lines: lines.flatMap((line) => {
      const image = line.map(([x, y]) => [-x, y]).reverse();
      if (line[line.length - 1][0] === 0) return [[...line, ...image]];
      return line[0][0] === 0 ? [[...image, ...line]] : [line, image];
    }),
    mesh: mesh && {
      corners: mesh.corners,
      position: bothSides(mesh.position, 2, -1),
      stress: bothSides(mesh.stress),
      cells: withImages(mesh.cells, mesh.corners, mesh.position),
    },
  };
}
