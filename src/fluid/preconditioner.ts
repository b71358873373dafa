// An approximation of the pressure's Schur complement that has the pattern of a Laplacian: ∫ (k/ρ) ∇N_i · ∇N_j, the
// compliance, and what the free surface adds. It is factored if it is small, and else inverted by a cycle of multigrid.

import type { Contacts } from '../bodies/contacts.js';
import { grown } from '../linalg/buffers.js';
import { Multigrid } from '../linalg/multigrid.js';
import type { Domain } from '../mesh/domain.js';
import { TriangleSurfaceTerms } from './2d/surface-terms.js';
import { LumpedSurfaceTerms } from './3d/surface-terms.js';
import type { Operators } from './operators.js';

/** Adds to a matrix what the free surface adds, given k/ρ at each particle. */
export interface SurfaceTerms {
  addTo(matrix: Float64Array, mobility: Float64Array): void;
}

/** Where k/ρ over τ varies by less than this share, the Laplacian is the stabiliser's, scaled. */
const EVEN = 0.01;

export class Preconditioner {
  private matrix = new Float64Array(0);
  private readonly multigrid: Multigrid;
  private readonly surface: SurfaceTerms;

  constructor(
    private readonly domain: Domain,
    contacts: Contacts,
    private readonly operators: Operators,
  ) {
    const { arena, dimension } = domain.particles;
    arena.adopt(this);
    this.multigrid = new Multigrid(arena, dimension);
    this.surface =
      dimension === 2 ? new TriangleSurfaceTerms(domain, contacts) : new LumpedSurfaceTerms(domain, contacts);
  }

  /** Must follow every change of the mesh. */
  analyse(): void {
    this.matrix = grown(this.matrix, this.operators.pattern.slots);
    this.multigrid.forget();
  }

  /**
   * Prepares for the present contacts. The `stabiliser` is the Laplacian of τ, and the other arrays have a value for each
   * particle. The mobility over τ lies between `least` and `most`.
   */
  factor(
    mobility: Float64Array,
    τ: Float64Array,
    compliance: Float64Array,
    stabiliser: Float64Array,
    [least, most]: readonly number[],
  ): void {
    const { matrix, operators } = this;
    const { position, arena } = this.domain.particles;
    const { start, size, slots } = operators.pattern;
    if (most < (1 + EVEN) * least) arena.kernels.combineVectors(slots, matrix, most, stabiliser, 0, stabiliser);
    else operators.laplacian(mobility, τ, matrix);
    arena.kernels.addToDiagonal(size, start, compliance, matrix);
    this.surface.addTo(matrix, mobility);
    this.multigrid.build(operators.pattern, matrix, position);
  }

  solve(r: Float64Array, out: Float64Array): void {
    this.multigrid.solve(r, out);
  }
}
