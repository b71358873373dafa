// A preconditioner that one cycle of multigrid inverts. It is the Laplacian, and at each particle of the free surface
// the mobility (k/ρ) |A|² / V with which its own pressure drives it, where A is its share of the surface's area.

import type { Contacts } from '../../bodies/contacts.js';
import { addTo, inner, read, vectors } from '../../geometry/vector.js';
import { filled, grown } from '../../linalg/buffers.js';
import { Multigrid } from '../../linalg/multigrid.js';
import type { Domain } from '../../mesh/domain.js';
import type { Preconditioner, SchurTerms } from '../kernels.js';
import type { Operators } from '../operators.js';

const [normal, area] = vectors(2);

export class MultigridPreconditioner implements Preconditioner {
  private matrix = new Float64Array(0);
  private area = new Float64Array(0);
  private mobility = new Float64Array(0);
  private readonly multigrid = new Multigrid(3);

  constructor(
    private readonly domain: Domain,
    private readonly contacts: Contacts,
    private readonly operators: Operators,
  ) {}

  analyse(): void {
    this.matrix = grown(this.matrix, this.operators.pattern.slots);
  }

  factor({ mobility, weight, compliance }: SchurTerms): void {
    const { matrix, operators, contacts } = this;
    const { particles, mesh } = this.domain;
    const { freeFaces, freeCount, freeNormal } = contacts.wetting;
    const { start, size } = operators.pattern;
    operators.laplacian(weight, matrix);
    this.area = filled(this.area, 3 * size);
    this.mobility = filled(this.mobility, size);
    for (let k = 0; k < 3 * freeCount; k++) {
      const f = freeFaces[(k / 3) | 0];
      const i = mesh.faces[3 * f + (k % 3)];
      addTo(read(normal, freeNormal, k, 3), 1 / 3, this.area, i, 3);
      this.mobility[i] = mobility[mesh.faceSide[f] >> 2];
    }
    contacts.project(this.area);
    for (let i = 0; i < size; i++) {
      read(area, this.area, i, 3);
      matrix[start[i]] += compliance[i] + (this.mobility[i] * inner(area, area)) / mesh.volume[i];
    }
    this.multigrid.build(operators.pattern, matrix, particles.position);
  }

  solve(r: Float64Array, out: Float64Array): void {
    this.multigrid.solve(r, out);
  }
}
