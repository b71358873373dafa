/** The corners on each side of a cell, in the order of a face of the boundary. */
// biome-ignore format: a table
const SIDES = { 2: [[0, 1], [1, 2], [2, 0]], 3: [[1, 2, 3], [0, 3, 2], [0, 1, 3], [0, 2, 1]] };
/** In space the correction may turn a sliver over, by this share of the cube of its longest edge. */
const SLIVER = 0.02;
/** One of a fan that fills a twisted hole may be inside out by this share. */
const IN_FAN = 0.06;

function isInverted(x, corners, d, allowed = SLIVER) {
  const [u, v, w] = corners.slice(1).map((i) => [0, 1, 2].map((axis) => x[d * i + axis] - x[d * corners[0] + axis]));
  if (d === 2) return !(u[0] * v[1] - u[1] * v[0] > 0);
  const volume =
    [0, 1, 2].reduce((sum, k) => sum + u[k] * (v[(k + 1) % 3] * w[(k + 2) % 3] - v[(k + 2) % 3] * w[(k + 1) % 3]), 0) /
    6;
  return !(volume > -allowed * Math.max(...[u, v, w].map((edge) => Math.hypot(...edge))) ** 3);
}

/** What is wrong with a snapshot's mesh. A sound one is a set of cells that are the right way out, and meet side to side. */
export function meshFaults({ dimension: d, position: x, velocity, pressure, radius, cells, boundary }) {
  const faults = [];
  if (![x, velocity, pressure].every((field) => field.every(Number.isFinite))) faults.push('a value is not finite');

  const key = (face) => {
    const first = d === 2 ? 0 : face.indexOf(Math.min(...face));
    return face.reduce((sum, _, k) => sum * radius.length + face[(first + k) % d], 0);
  };
  // The cells of a fan that fills a twisted hole overlap, by as much as one of them is inside out.
  const isInFan = (face) =>
    d === 3 &&
    cells.some((i, e) => face.includes(i) && isInverted(x, [...cells.subarray(e - (e % 4), e - (e % 4) + 4)], d, 0));
  const seen = new Set();
  /** For each side, how many more cells have it than its reverse, less what the boundary accounts for. */
  const surplus = new Map();
  const count = (face, times) => {
    const [own, reverse] = [key(face), key(face.toReversed())];
    surplus.set(Math.min(own, reverse), (surplus.get(Math.min(own, reverse)) ?? 0) + (own < reverse ? times : -times));
  };
  for (let e = 0; e < cells.length; e += d + 1) {
    const corners = [...cells.subarray(e, e + d + 1)];
    const atBoundary = () => d === 3 && corners.some((i) => boundary.includes(i));
    if (isInverted(x, corners, d) && (!atBoundary() || isInverted(x, corners, d, IN_FAN)))
      faults.push(`cell ${e / (d + 1)} is inverted`);
    for (const side of SIDES[d]) {
      const face = side.map((k) => corners[k]);
      if (seen.has(key(face)) && !isInFan(face)) faults.push(`cell ${e / (d + 1)} overlaps another`);
      seen.add(key(face));
      count(face, 1);
    }
  }
  for (let k = 0; k < boundary.length; k += d) {
    const face = [...boundary.subarray(k, k + d)];
    if (seen.has(key(face.toReversed())) && !isInFan(face)) faults.push('a side of the boundary has a cell beyond it');
    count(face, -1);
  }
  if ([...surplus.values()].some((left) => left !== 0)) faults.push('the boundary is not the unpaired sides');

  const meshed = new Set(cells);
  if (!radius.every((r, i) => r > 0 !== meshed.has(i)))
    faults.push('a particle is not exactly one of meshed and droplet');
  return faults;
}
