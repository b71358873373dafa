// Preconditioned conjugate gradients for a symmetric positive definite system A x = b.
import type { Arena } from './arena.js';
import { grown } from './buffers.js';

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

  constructor(private readonly arena: Arena) {
    arena.adopt(this);
  }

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

    const { dotProduct, combineVectors } = this.arena.kernels;
    system.precondition(r, d);
    let error = dotProduct(n, r, d);
    const goal = tolerance(error);
    for (let iteration = 0; error > goal && iteration < limit; iteration++) {
      system.multiply(d, Ad);
      const α = error / dotProduct(n, d, Ad);
      combineVectors(n, x, 1, x, α, d);
      combineVectors(n, r, 1, r, -α, Ad);
      system.precondition(r, z);
      const previous = error;
      error = dotProduct(n, r, z);
      combineVectors(n, d, 1, z, error / previous, d);
      this.iterations++;
    }
    return error <= goal;
  }
}
