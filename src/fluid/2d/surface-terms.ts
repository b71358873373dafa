// To the Schur complement, inertia contributes Σ_i (k/ρ) |f_i|² / V_i, where f_i = (Dᵀp)_i is the pressure
// force. Taking that sum cell by cell bounds it from above, and gives
//
//   Σ_cells Σ_corners (k/ρ) |V_i ∇p − b_i|² / V_i,      V_i = ∫ N_i over the cell,  b_i = ∮ N_i p n over its free faces,
//
// which is the plain Laplacian away from the free surface.

import type { Contacts } from '../../bodies/contacts.js';
import { NO_FACET } from '../../geometry/barrier.js';
import { nextEdge, previousEdge } from '../../mesh/2d/mesh.js';
import type { Domain } from '../../mesh/domain.js';
import type { SurfaceTerms } from '../preconditioner.js';

export class TriangleSurfaceTerms implements SurfaceTerms {
  /** b_i = Σ_j p_j b_ij in one cell, as x and y for each of the nine pairs of corners. */
  private readonly surface = new Float64Array(18);
  /** A bit for each corner that has any. */
  private exposed = 0;
  private readonly entries = new Float64Array(9);
  private readonly cornerVolume = new Float64Array(3);
  private readonly shapeGradient = new Float64Array(6);

  constructor(
    private readonly domain: Domain,
    private readonly contacts: Contacts,
  ) {}

  addTo(matrix: Float64Array, mobility: Float64Array): void {
    const { faceCount, faceSide, cells } = this.domain.mesh;
    // The faces of one cell are consecutive.
    for (let f = 0; f < faceCount; ) {
      const cell = (faceSide[f] / 3) | 0;
      this.exposed = 0;
      for (; f < faceCount && faceSide[f] < 3 * cell + 3; f++) {
        if (this.contacts.wetting.faceWall[f] !== NO_FACET) continue;
        if (this.exposed === 0) for (let k = 0; k < this.surface.length; k++) this.surface[k] = 0;
        this.addFreeFace(f);
      }
      if (this.exposed)
        this.addCell(
          cell,
          (mobility[cells[3 * cell]] + mobility[cells[3 * cell + 1]] + mobility[cells[3 * cell + 2]]) / 3,
          matrix,
        );
    }
  }

  private addFreeFace(f: number): void {
    const { faces, faceSide, faceNormal, faceMass } = this.domain.mesh;
    for (let end = 0; end < 2; end++) {
      if (this.domain.particles.anchored[faces[2 * f + end]]) continue;
      const i = (faceSide[f] + end) % 3;
      const j = (faceSide[f] + 1 - end) % 3;
      this.exposed |= 1 << i;
      for (let axis = 0; axis < 2; axis++) {
        this.surface[6 * i + 2 * i + axis] += faceMass[4 * f + 2 * end] * faceNormal[2 * f + axis];
        this.surface[6 * i + 2 * j + axis] += faceMass[4 * f + 2 * end + 1] * faceNormal[2 * f + axis];
      }
    }
  }

  /** Adds (k/ρ) (|b_i|² / V_i − 2 b_i · ∇p) for each corner i, in the directions that it is free to move in. */
  private addCell(cell: number, mobility: number, matrix: Float64Array): void {
    const { surface: b, cornerVolume, shapeGradient, entries } = this;
    const { cells, offsets, pattern } = this.domain.mesh;
    const { position: x, space } = this.domain.particles;
    const first = 3 * cell;
    const sumX = x[2 * cells[first]] + x[2 * cells[first + 1]] + x[2 * cells[first + 2]];
    const area = space.cellContent(x, cells, first);
    for (let i = 0; i < 3; i++) {
      const following = 2 * cells[nextEdge(first + i)];
      const preceding = 2 * cells[previousEdge(first + i)];
      cornerVolume[i] = (area / 3) * space.depthAt((sumX + x[2 * cells[first + i]]) / 4);
      shapeGradient[2 * i] = (x[following + 1] - x[preceding + 1]) / (2 * area);
      shapeGradient[2 * i + 1] = (x[preceding] - x[following]) / (2 * area);
    }
    entries.fill(0);
    for (let i = 0; i < 3; i++) {
      if (!(this.exposed & (1 << i))) continue;
      for (let j = 0; j < 3; j++) this.contacts.projectOne(cells[first + i], b, 6 * i + 2 * j);
      for (let j = 0; j < 3; j++) {
        const bx = b[6 * i + 2 * j];
        const by = b[6 * i + 2 * j + 1];
        // Half of the matrix: the whole is this plus its transpose.
        for (let k = 0, scale = 0.5 / cornerVolume[i]; k < 3; k++) {
          entries[3 * j + k] +=
            bx * (scale * b[6 * i + 2 * k] - shapeGradient[2 * k]) +
            by * (scale * b[6 * i + 2 * k + 1] - shapeGradient[2 * k + 1]);
        }
      }
    }
    for (let j = 0; j < 3; j++) {
      for (let k = 0; k < 3; k++) {
        const offset = j === k ? 0 : offsets[2 * (first + j) + (k > j ? k - 1 : k)];
        matrix[pattern.start[cells[first + j]] + offset] += mobility * (entries[3 * j + k] + entries[3 * k + j]);
      }
    }
  }
}
