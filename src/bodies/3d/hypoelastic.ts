// The midpoint rule of Hughes and Winget for the Jaumann rate, which is exact for a rigid turn:
//
//   s = Q (s₀ + μ D) Qᵀ + μ D,      Q = (I − W/2)⁻¹ (I + W/2),
//
// where D and W are the symmetric and skew parts of 2 (F − F₀)(F + F₀)⁻¹, the move's gradient half way through it.

import type { Matrix } from '../../geometry/3d/matrix.js';
import { invert, matrices, multiply, pack, transform, unpack } from '../../geometry/3d/matrix.js';

/** Each point remembers F, and then s. */
const REMEMBERED = 15;

const [sum, difference, inverse, halfGradient, strain, turn] = matrices(6);

export class Hypoelastic {
  /** As committed, and as last tried. */
  readonly history: Float64Array;
  private readonly trial: Float64Array;

  constructor(
    points: number,
    private readonly μ: number,
  ) {
    this.history = new Float64Array(REMEMBERED * points).map((_, k) => Number([0, 4, 8].includes(k % REMEMBERED)));
    this.trial = this.history.slice();
  }

  stress(point: number, F: Matrix, s: Matrix): Matrix {
    const { history, trial } = this;
    const first = REMEMBERED * point;
    for (let k = 0; k < 9; k++) {
      sum[k] = F[k] + history[first + k];
      difference[k] = F[k] - history[first + k];
      trial[first + k] = F[k];
    }
    invert(inverse, sum);
    multiply(halfGradient, difference, inverse);
    unpack(s, history, first + 9);
    for (let k = 0; k < 9; k++) {
      const mirrored = halfGradient[3 * (k % 3) + ((k / 3) | 0)];
      strain[k] = this.μ * (halfGradient[k] + mirrored);
      s[k] += strain[k];
      sum[k] = Number(k % 4 === 0) + (halfGradient[k] - mirrored) / 2;
      difference[k] = Number(k % 4 === 0) - (halfGradient[k] - mirrored) / 2;
    }
    invert(inverse, difference);
    transform(s, multiply(turn, inverse, sum), s);
    for (let k = 0; k < 9; k++) s[k] += strain[k];
    pack(s, trial, first + 9);
    return s;
  }

  commit(): void {
    this.history.set(this.trial);
  }
}
