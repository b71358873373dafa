import type { BodySnapshot, Snapshot } from '../simulation/snapshot.js';

const twice = (values: Float64Array): Float64Array => Float64Array.from([...values, ...values]);

function bothSides(vectors: Float64Array): Float64Array {
  return twice(vectors).map((value, k) => (k >= vectors.length && k % 2 === 0 ? -value : value));
}

/** The mirror image of each cell has its corners in the opposite order, so that it runs the same way round. */
function withImages(cells: Int32Array, points: number): Int32Array {
  return Int32Array.from([...cells, ...cells.map((point) => point + points).reverse()]);
}

/** A whole section through an axisymmetric snapshot. */
export function mirrored(half: Snapshot): Snapshot {
  const points = half.radius.length;
  return {
    ...half,
    position: bothSides(half.position),
    velocity: bothSides(half.velocity),
    pressure: twice(half.pressure),
    radius: twice(half.radius),
    cells: withImages(half.cells, points),
    boundary: withImages(half.boundary, points),
    bodies: half.bodies.map((body) => mirroredBody(body, points)),
  };
}

function mirroredBody({ mesh, lines, wetted, ...body }: BodySnapshot, points: number): BodySnapshot {
  return {
    ...body,
    wetted: withImages(wetted, points),
    lines: lines.flatMap((line) => {
      const image = line.map(([x, y]) => [-x, y]).reverse();
      if (line[line.length - 1][0] === 0) return [[...line, ...image]];
      return line[0][0] === 0 ? [[...image, ...line]] : [line, image];
    }),
    ...(mesh && {
      mesh: {
        corners: mesh.corners,
        position: bothSides(mesh.position),
        displacement: bothSides(mesh.displacement),
        velocity: bothSides(mesh.velocity),
        stress: twice(mesh.stress),
        cells: withImages(mesh.cells, mesh.stress.length),
      },
    }),
  };
}
