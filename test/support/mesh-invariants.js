/** What is wrong with a snapshot's mesh. A sound one is a set of anticlockwise triangles that meet edge to edge. */
export function meshFaults({ position: x, velocity, pressure, radius, cells, boundary }) {
  const faults = [];
  if (![x, velocity, pressure].every((field) => field.every(Number.isFinite))) faults.push('a value is not finite');

  const edges = new Set();
  const key = (a, b) => a * radius.length + b;
  for (let e = 0; e < cells.length; e += 3) {
    const [a, b, c] = cells.subarray(e, e + 3);
    const twiceArea =
      (x[2 * b] - x[2 * a]) * (x[2 * c + 1] - x[2 * a + 1]) - (x[2 * b + 1] - x[2 * a + 1]) * (x[2 * c] - x[2 * a]);
    if (!(twiceArea > 0)) faults.push(`cell ${e / 3} is inverted`);
    for (const edge of [key(a, b), key(b, c), key(c, a)]) {
      if (edges.has(edge)) faults.push(`cell ${e / 3} overlaps another`);
      edges.add(edge);
    }
  }

  const unpaired = [...edges].filter((edge) => !edges.has(key(edge % radius.length, Math.floor(edge / radius.length))));
  const listed = new Set(
    Array.from({ length: boundary.length / 2 }, (_, f) => key(boundary[2 * f], boundary[2 * f + 1])),
  );
  if (unpaired.length !== listed.size || !unpaired.every((edge) => listed.has(edge)))
    faults.push('the boundary is not the unpaired edges');

  const meshed = new Set(cells);
  if (!radius.every((r, i) => r > 0 !== meshed.has(i)))
    faults.push('a particle is not exactly one of meshed and droplet');
  return faults;
}
