// The ten-node tetrahedron, in volume coordinates L. Its nodes are its corners, and then the middles of its edges.

import { invert, matrices } from './matrix.js';

export const EDGES = [
  [0, 1],
  [1, 2],
  [0, 2],
  [0, 3],
  [1, 3],
  [2, 3],
] as const;

/** The four points that have `other` for three of their coordinates. */
const towardsCorners = (other: number): number[][] =>
  [0, 1, 2, 3].map((k) => [0, 1, 2, 3].map((c) => (c === k ? 1 - 3 * other : other)));

/** Four points of equal weight, which integrate the stiffness of a straight tetrahedron exactly. */
export const STIFFNESS_POINTS = towardsCorners((5 - Math.sqrt(5)) / 20);

/** Fourteen points that are exact to the fifth degree, which is enough for the mass. */
export const MASS_POINTS = [
  ...towardsCorners(0.0927352503108912).map((L) => ({ L, weight: 0.0734930431163619 })),
  ...towardsCorners(0.3108859192633006).map((L) => ({ L, weight: 0.1126879257180159 })),
  ...EDGES.map(([a, b]) => ({
    L: [0, 1, 2, 3].map((c) => (c === a || c === b ? 0.0455037041256496 : 0.4544962958743504)),
    weight: 0.0425460207770815,
  })),
];

/** The eight linear tetrahedra that draw it. */
export const EIGHTHS = [0, 4, 6, 7, 4, 1, 5, 8, 6, 5, 2, 9, 7, 8, 9, 3, 6, 8, 4, 5, 6, 8, 5, 9, 6, 8, 9, 7, 6, 8, 7, 4];

export function shapeValues(L: readonly number[]): number[] {
  return [...L.map((l) => l * (2 * l - 1)), ...EDGES.map(([a, b]) => 4 * L[a] * L[b])];
}

const [jacobian, inverse] = matrices(2);
const slopes = new Float64Array(30);

/** Returns the volume that the tetrahedron would have if it were everywhere as it is at L. Writes the gradient of each shape function, if asked. */
export function measureAt(
  L: readonly number[],
  nodes: Float64Array,
  own: ArrayLike<number>,
  gradients?: Float64Array,
): number {
  jacobian.fill(0);
  for (let a = 0; a < 10; a++) {
    for (let c = 0; c < 3; c++) {
      slopes[3 * a + c] = slopeOf(a, c + 1, L) - slopeOf(a, 0, L);
      for (let axis = 0; axis < 3; axis++)
        jacobian[3 * axis + c] += slopes[3 * a + c] * (nodes[3 * own[a] + axis] - nodes[3 * own[0] + axis]);
    }
  }
  const determinant = invert(inverse, jacobian);
  for (let k = 0; k < 30 && gradients; k++) {
    const axis = k % 3;
    gradients[k] =
      slopes[k - axis] * inverse[axis] +
      slopes[k - axis + 1] * inverse[axis + 3] +
      slopes[k - axis + 2] * inverse[axis + 6];
  }
  return determinant / 6;
}

/** ∂N_a/∂L_c */
function slopeOf(a: number, c: number, L: readonly number[]): number {
  if (a < 4) return a === c ? 4 * L[c] - 1 : 0;
  const edge = EDGES[a - 4];
  return edge[0] === c ? 4 * L[edge[1]] : edge[1] === c ? 4 * L[edge[0]] : 0;
}
