// At each particle of the free surface, its own pressure drives it with the mobility (k/ρ) |A|² / V, where A is its
// share of the surface's area. Slivers rule out taking that cell by cell. For a rough pressure the Laplacian is about
// twice the Schur complement, so this counts twice to match.

import type { Contacts } from '../../bodies/contacts.js';
import { squaredLength } from '../../geometry/space.js';
import { addTo, read, vector } from '../../geometry/vector.js';
import { filled } from '../../linalg/buffers.js';
import type { Domain } from '../../mesh/domain.js';
import type { SurfaceTerms } from '../preconditioner.js';

const normal = vector();

export class LumpedSurfaceTerms implements SurfaceTerms {
  private area = new Float64Array(0);

  constructor(
    private readonly domain: Domain,
    private readonly contacts: Contacts,
  ) {}

  addTo(matrix: Float64Array, mobility: Float64Array): void {
    const { faces, pattern, volume } = this.domain.mesh;
    const { freeFaces, freeCount, freeNormal } = this.contacts.wetting;
    this.area = filled(this.area, 3 * pattern.size);
    const { area } = this;
    for (let k = 0; k < 3 * freeCount; k++)
      addTo(read(normal, freeNormal, k, 3), 1 / 3, area, faces[3 * freeFaces[(k / 3) | 0] + (k % 3)], 3);
    this.contacts.project(area);
    for (const i of this.domain.mesh.surface)
      matrix[pattern.start[i]] += (2 * mobility[i] * squaredLength(area, i, 3)) / volume[i];
  }
}
