/**
 * The cubic spline through values at rising times. Its second derivative is continuous, and so is its
 * third at the second knot from each end ("not a knot"), so it follows any cubic exactly. Beyond the
 * ends it carries on as it arrived.
 */
export function spline(times: readonly number[], values: readonly number[]): (time: number) => number {
  const curvature = secondDerivatives(times, values);
  return (time) => {
    let [k, end] = [0, times.length - 1];
    while (end - k > 1) {
      const middle = (k + end) >> 1;
      if (times[middle] <= time) k = middle;
      else end = middle;
    }
    const h = times[k + 1] - times[k];
    const b = (time - times[k]) / h;
    const a = 1 - b;
    return (
      a * values[k] + b * values[k + 1] + (((a ** 3 - a) * curvature[k] + (b ** 3 - b) * curvature[k + 1]) * h * h) / 6
    );
  };
}

/** Solves h₋ M₋ + 2 (h₋ + h₊) M + h₊ M₊ = 6 (slope₊ − slope₋) at the inner knots. */
function secondDerivatives(times: readonly number[], values: readonly number[]): number[] {
  const last = times.length - 1;
  const h = times.slice(1).map((time, k) => time - times[k]);
  const slope = h.map((width, k) => (values[k + 1] - values[k]) / width);
  if (last < 3) return times.map(() => (last < 2 ? 0 : (2 * (slope[1] - slope[0])) / (h[0] + h[1])));

  const rows = h
    .slice(1)
    .map((above, k) => ({ below: h[k], diagonal: 2 * (h[k] + above), above, load: 6 * (slope[k + 1] - slope[k]) }));
  // At each end M is the straight continuation of the two next to it.
  const [first, final] = [rows[0], rows[last - 2]];
  const [startRatio, endRatio] = [h[0] / h[1], h[last - 1] / h[last - 2]];
  first.diagonal += first.below * (1 + startRatio);
  first.above -= first.below * startRatio;
  final.diagonal += final.above * (1 + endRatio);
  final.below -= final.above * endRatio;
  for (let k = 1; k < rows.length; k++) {
    const factor = rows[k].below / rows[k - 1].diagonal;
    rows[k].diagonal -= factor * rows[k - 1].above;
    rows[k].load -= factor * rows[k - 1].load;
  }
  const M = times.map(() => 0);
  for (let k = last - 1; k > 0; k--) M[k] = (rows[k - 1].load - rows[k - 1].above * M[k + 1]) / rows[k - 1].diagonal;
  M[0] = M[1] + startRatio * (M[1] - M[2]);
  M[last] = M[last - 1] + endRatio * (M[last - 1] - M[last - 2]);
  return M;
}
