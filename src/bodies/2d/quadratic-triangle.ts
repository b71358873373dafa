// The six-node triangle, in area coordinates L.

/** Three points of equal weight, which integrate the stiffness of a straight triangle exactly. */
export const STIFFNESS_POINTS = [0, 1, 2].map((k) => [0, 1, 2].map((c) => (c === k ? 2 / 3 : 1 / 6)));

/** Six points that are exact to the fourth degree, as the mass needs (Dunavant's rule). */
export const MASS_POINTS = [
  [0.445948490915965, 0.223381589678011],
  [0.091576213509771, 0.109951743655322],
].flatMap(([a, weight]) => [0, 1, 2].map((k) => ({ L: [0, 1, 2].map((c) => (c === k ? 1 - 2 * a : a)), weight })));

/** The four linear triangles that draw it. */
export const QUARTERS = [0, 3, 5, 3, 1, 4, 5, 4, 2, 3, 4, 5];

export function shapeValues(L: readonly number[]): number[] {
  return [...L.map((l) => l * (2 * l - 1)), ...L.map((l, c) => 4 * l * L[(c + 1) % 3])];
}

/** The gradient of each shape function at L, as x and y, and the area that the triangle would have if it were everywhere as it is there. */
export function shapeGradients(
  L: readonly number[],
  nodes: Float64Array,
  own: ArrayLike<number>,
): { gradients: number[]; area: number } {
  const slopes = (c: number): number[] => [
    ...L.map((l, k) => (k === c ? 4 * l - 1 : 0)),
    ...L.map((l, k) => (k === c ? 4 * L[(k + 1) % 3] : (k + 1) % 3 === c ? 4 * l : 0)),
  ];
  const first = slopes(0);
  const [dξ, dη] = [1, 2].map((c) => slopes(c).map((slope, a) => slope - first[a]));
  const [xξ, yξ, xη, yη] = [dξ, dη].flatMap((d) =>
    [0, 1].map((axis) => d.reduce((sum, slope, a) => sum + slope * nodes[2 * own[a] + axis], 0)),
  );
  const determinant = xξ * yη - xη * yξ;
  return {
    gradients: dξ.flatMap((_, a) => [(yη * dξ[a] - yξ * dη[a]) / determinant, (xξ * dη[a] - xη * dξ[a]) / determinant]),
    area: determinant / 2,
  };
}
