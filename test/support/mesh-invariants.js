/** The corners on each side of a cell, in the order of a face of the boundary. */
// biome-ignore format: a table
const SIDES = { 2: [[0, 1], [1, 2], [2, 0]], 3: [[1, 2, 3], [0, 3, 2], [0, 1, 3], [0, 2, 1]] };
/** In space the correction may turn a sliver over, by this share of the cube of its longest edge. */
const SLIVER = 0.02;

function isInverted(x, corners, d) {
  const [u, v, w] = corners.slice(1).map((i) => [0, 1, 2].map((axis) => x[d * i + axis] - x[d * corners[0] + axis]));
  if (d === 2) return !(u[0] * v[1] - u[1] * v[0] > 0);
  const volume =
    [0, 1, 2].reduce((sum, k) => sum + u[k] * (v[(k + 1) % 3] * w[(k + 2) % 3] - v[(k + 2) % 3] * w[(k + 1) % 3]), 0) /
    6;
  return !(volume > -SLIVER * Math.max(...[u, v, w].map((edge) => Math.hypot(...edge))) ** 3);
}

/** What is wrong with a snapshot's mesh. A sound one is a set of cells that are the right way out, and meet side to side. */
export function meshFaults({ dimension: d, position: x, velocity, pressure, radius, cells, boundary }) {
  const faults = [];
  if (![x, velocity, pressure].every((field) => field.every(Number.isFinite))) faults.push('a value is not finite');

  const key = (face) => {
    const first = d === 2 ? 0 : face.indexOf(Math.min(...face));
    return face.reduce((sum, _, k) => sum * radius.length + face[(first + k) % d], 0);
  };
  const reversed = new Map();
  for (let e = 0; e < cells.length; e += d + 1) {
    const corners = [...cells.subarray(e, e + d + 1)];
    if (isInverted(x, corners, d)) faults.push(`cell ${e / (d + 1)} is inverted`);
    for (const side of SIDES[d]) {
      const face = side.map((k) => corners[k]);
      if (reversed.has(key(face))) faults.push(`cell ${e / (d + 1)} overlaps another`);
      reversed.set(key(face), key(face.reverse()));
    }
  }

  const unpaired = [...reversed.keys()].filter((side) => !reversed.has(reversed.get(side)));
  const listed = new Set(
    Array.from({ length: boundary.length / d }, (_, f) => key([...boundary.subarray(d * f, d * (f + 1))])),
  );
  if (unpaired.length !== listed.size || !unpaired.every((side) => listed.has(side)))
    faults.push('the boundary is not the unpaired sides');

  const meshed = new Set(cells);
  if (!radius.every((r, i) => r > 0 !== meshed.has(i)))
    faults.push('a particle is not exactly one of meshed and droplet');
  return faults;
}
