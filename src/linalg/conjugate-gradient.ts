// Preconditioned conjugate gradients for a symmetric positive definite system A x = b.
import { dot, grown } from './buffers.js';

export interface LinearSystem {
  readonly size: number;
  /** out = A x */
  multiply(x: Float64Array, out: Float64Array): void;
  /** out ≈ A⁻¹ r */
  precondition(r: Float64Array, out: Float64Array): void;
}

export class ConjugateGradient {
  /** Iterations of all solves so far. */
  iterations = 0;
  private preconditioned = new Float64Array(0);
  private direction = new Float64Array(0);
  private image = new Float64Array(0);

  /**
   * Improves `x`, whose residual b − A x is `r`, until the error's energy eᵀA e ≈ rᵀA⁻¹r is at most
   * `tolerance(its first value)`. Returns whether that happened within `limit` iterations.
   */
  solve(
    system: LinearSystem,
    x: Float64Array,
    r: Float64Array,
    tolerance: (firstError: number) => number,
    limit: number,
  ): boolean {
    const n = system.size;
    this.preconditioned = grown(this.preconditioned, n);
    this.direction = grown(this.direction, n);
    this.image = grown(this.image, n);
    const { preconditioned: z, direction: d, image: Ad } = this;

    system.precondition(r, d);
    let error = dot(r, d, n);
    const goal = tolerance(error);
    for (let iteration = 0; error > goal && iteration < limit; iteration++) {
      system.multiply(d, Ad);
      const α = error / dot(d, Ad, n);
      for (let i = 0; i < n; i++) {
        x[i] += α * d[i];
        r[i] -= α * Ad[i];
      }
      system.precondition(r, z);
      const previous = error;
      error = dot(r, z, n);
      const β = error / previous;
      for (let i = 0; i < n; i++) d[i] = z[i] + β * d[i];
      this.iterations++;
    }
    return error <= goal;
  }
}
