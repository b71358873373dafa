/** Writes V ∇N for each corner of a cell, which stays bounded however flat the cell is, and returns its volume V. */
export function measureCell(x: Float64Array, cells: Int32Array, first: number, out: Float64Array): number {
  const a = 3 * cells[first];
  const b = 3 * cells[first + 1];
  const c = 3 * cells[first + 2];
  const d = 3 * cells[first + 3];
  const bx = x[b] - x[a];
  const by = x[b + 1] - x[a + 1];
  const bz = x[b + 2] - x[a + 2];
  const cx = x[c] - x[a];
  const cy = x[c + 1] - x[a + 1];
  const cz = x[c + 2] - x[a + 2];
  const dx = x[d] - x[a];
  const dy = x[d + 1] - x[a + 1];
  const dz = x[d + 2] - x[a + 2];
  out[3] = (cy * dz - cz * dy) * (1 / 6);
  out[4] = (cz * dx - cx * dz) * (1 / 6);
  out[5] = (cx * dy - cy * dx) * (1 / 6);
  out[6] = (dy * bz - dz * by) * (1 / 6);
  out[7] = (dz * bx - dx * bz) * (1 / 6);
  out[8] = (dx * by - dy * bx) * (1 / 6);
  out[9] = (by * cz - bz * cy) * (1 / 6);
  out[10] = (bz * cx - bx * cz) * (1 / 6);
  out[11] = (bx * cy - by * cx) * (1 / 6);
  out[0] = -(out[3] + out[6] + out[9]);
  out[1] = -(out[4] + out[7] + out[10]);
  out[2] = -(out[5] + out[8] + out[11]);
  return bx * out[3] + by * out[4] + bz * out[5];
}

/** Writes V ∇v by rows, from V ∇N as `measureCell` gives it. */
export function findGradient(
  v: Float64Array,
  cells: Int32Array,
  first: number,
  g: Float64Array,
  out: Float64Array,
): void {
  for (let axis = 0; axis < 3; axis++) {
    const own = v[3 * cells[first] + axis];
    const b = v[3 * cells[first + 1] + axis] - own;
    const c = v[3 * cells[first + 2] + axis] - own;
    const d = v[3 * cells[first + 3] + axis] - own;
    out[3 * axis] = b * g[3] + c * g[6] + d * g[9];
    out[3 * axis + 1] = b * g[4] + c * g[7] + d * g[10];
    out[3 * axis + 2] = b * g[5] + c * g[8] + d * g[11];
  }
}
