// AssemblyScript. Elimination in a dense symmetric matrix, of which the lower triangle is stored by
// columns. The inner loop uses SIMD.
import { Doubles } from './arrays';

/** A pivot is kept above this share of its diagonal entry, below which it is only round-off. */
const SMALLEST_PIVOT = 1e-14;

/** Each column of a front is followed by this many zeros, so that rows can be taken in fours. */
export const PADDING = 3;

/**
 * Eliminates the first `pivots` rows of `front`, and leaves their Schur complement in the rest. Their
 * columns of L go to `factor`, with 1/D on the diagonal; `front` keeps those of L D.
 */
export function eliminate(front: Doubles, width: i32, pivots: i32, factor: Doubles): void {
  for (let j = 0; j < width; j++) {
    const column = front.from(j * (width + PADDING));
    const diagonal = column[j];
    subtractEarlierColumns(front, width, min(j, pivots), factor, j);
    if (j >= pivots) continue;
    const inverse = 1 / max(column[j], SMALLEST_PIVOT * diagonal);
    const result = factor.from(j * width);
    result[j] = inverse;
    for (let i = j + 1; i < width; i++) result[i] = column[i] * inverse;
  }
}

/** F_ij −= Σ_k (L D)_ik L_jk over the first `count` columns k, for i ≥ j. */
function subtractEarlierColumns(front: Doubles, width: i32, count: i32, factor: Doubles, j: i32): void {
  const stride = width + PADDING;
  const column = front.from(j * stride);
  for (let i = j; i < width; i += 4) {
    let upper = column.pair(i);
    let lower = column.pair(i + 2);
    for (let k = 0, earlier = front.from(i), multipliers = factor.from(j); k < count; k++) {
      const multiplier = f64x2.splat(multipliers[0]);
      upper = f64x2.sub(upper, f64x2.mul(earlier.pair(0), multiplier));
      lower = f64x2.sub(lower, f64x2.mul(earlier.pair(2), multiplier));
      earlier = earlier.from(stride);
      multipliers = multipliers.from(width);
    }
    column.setPair(i, upper);
    column.setPair(i + 2, lower);
  }
}
