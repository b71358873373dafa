import { areaOf, nextCorner, previousCorner, weighCorners } from '../../geometry/3d/triangle.js';
import type { Barrier } from '../../geometry/barrier.js';
import { NO_FACET } from '../../geometry/barrier.js';
import type { Point } from '../../geometry/points.js';
import { squaredLength, tetrahedronVolume } from '../../geometry/space.js';
import type { Vector } from '../../geometry/vector.js';
import { read, squaredSpan, vectors, write } from '../../geometry/vector.js';
import type { Archive } from '../../linalg/archive.js';
import { accumulate, filled, grown } from '../../linalg/buffers.js';
import { Pattern } from '../../linalg/sparse.js';
import { REFINE, WALL } from '../../thresholds.js';
import { Mesh, ON_SURFACE } from '../mesh.js';
import type { Particles } from '../particles.js';
import type { Stencil } from '../sampling.js';
import { SIDES } from './delaunay.js';

const [area, corner] = vectors(2);

export class TetrahedronMesh extends Mesh {
  /** Which particles share an edge. */
  readonly pattern = new Pattern();
  /** For corner a of each cell and each other corner b, in their order: where b is in the row of a. */
  offsets = new Uint16Array(0);
  /** The corners that each particle is, and where its own begin among them. */
  private incident = new Int32Array(0);
  private firstIncident = new Int32Array(0);
  private slotOf = new Int32Array(0);

  constructor(particles: Particles, barrier: Barrier) {
    super(particles, barrier, SIDES);
  }

  measure(): void {
    const { position: x, count } = this.particles;
    this.volume = filled(this.volume, count);
    this.faceNormal = grown(this.faceNormal, 3 * this.faceCount);
    this.faceMass = grown(this.faceMass, 6 * this.faceCount);
    const { cells, volume, faces, faceNormal, faceMass } = this;
    for (let k = 0, end = 4 * this.cellCount; k < end; k += 4) {
      const quarter = tetrahedronVolume(x, cells[k], cells[k + 1], cells[k + 2], cells[k + 3]) / 4;
      volume[cells[k]] += quarter;
      volume[cells[k + 1]] += quarter;
      volume[cells[k + 2]] += quarter;
      volume[cells[k + 3]] += quarter;
    }
    for (let f = 0; f < this.faceCount; f++) write(areaOf(area, x, faces, f), faceNormal, f, 3);
    for (let k = 0; k < 6 * this.faceCount; k++) faceMass[k] = k & 1 ? 1 / 12 : 1 / 6;
  }

  /** No free surface opens under water, where a face spans a hollow that is too small for the mesh. */
  override wallUnder(f: number, contact: Int32Array, roles: Uint8Array): number {
    const a = this.faces[3 * f];
    const b = this.faces[3 * f + 1];
    const c = this.faces[3 * f + 2];
    const any = Math.max(contact[3 * a], contact[3 * b], contact[3 * c]);
    if (any === NO_FACET) return NO_FACET;
    const wall = super.wallUnder(f, contact, roles);
    return wall !== NO_FACET || (roles[a] | roles[b] | roles[c]) & ON_SURFACE ? wall : any;
  }

  /** Single cells may be slivers, so it goes by the particle's volume: half of the thickness, times its share of the surface. */
  findThickness(out: Float64Array): void {
    const { faces, faceNormal, faceWall, volume } = this;
    const { count } = this.particles;
    out.fill(0, 0, count);
    for (let f = 0; f < this.faceCount; f++) {
      const share = faceWall[f] === NO_FACET ? Math.sqrt(squaredLength(faceNormal, f, 3)) / 3 : 0;
      for (let k = 3 * f; k < 3 * f + 3; k++) out[faces[k]] += share;
    }
    for (let i = 0; i < count; i++) out[i] = (2 * volume[i]) / out[i];
  }

  locate(point: Vector): Stencil | undefined {
    const { position: x, size, count } = this.particles;
    const { cells, incident, firstIncident } = this;
    const own = new Float64Array(15);
    own.set(point, 12);
    for (let i = 0; i < count; i++) {
      const reach = REFINE.longestInnerEdge * size[i];
      if (Math.abs(x[3 * i] - point[0]) > reach || squaredSpan(point, read(corner, x, i, 3)) > reach * reach) continue;
      for (let k = firstIncident[i]; k < firstIncident[i + 1]; k++) {
        const first = incident[k] & ~3;
        for (let c = 0; c < 4; c++) write(read(corner, x, cells[first + c], 3), own, c, 3);
        const whole = tetrahedronVolume(own, 0, 1, 2, 3);
        const weight = (c: number): number =>
          tetrahedronVolume(own, 4, SIDES[3 * c], SIDES[3 * c + 1], SIDES[3 * c + 2]) / whole;
        if (whole > WALL.skin * size[i] ** 3 && [0, 1, 2, 3].every((c) => weight(c) >= -WALL.skin))
          return [0, 1, 2, 3].map((c) => [cells[first + c], weight(c)]);
      }
    }
    return undefined;
  }

  weighOnFace(f: number, point: Vector, weights: Vector): void {
    weighCorners(weights, this.particles.position, this.faces, f, point);
  }

  heightOfFace(f: number, x: Float64Array, position: Point, margin: number): number {
    const { faces } = this;
    let total = 0;
    let height = 0;
    let perimeter = 0;
    for (let k = 3 * f; k < 3 * f + 3; k++) {
      const a = 3 * faces[nextCorner(k)];
      const b = 3 * faces[previousCorner(k)];
      const weight = (x[a] - position[0]) * (x[b + 1] - position[1]) - (x[a + 1] - position[1]) * (x[b] - position[0]);
      const length = Math.abs(x[b] - x[a]) + Math.abs(x[b + 1] - x[a + 1]);
      if (weight < -margin * length) return NaN;
      total += Math.max(0, weight);
      height += Math.max(0, weight) * x[3 * faces[k] + 2];
      perimeter += length;
    }
    return total > margin * perimeter ? height / total : NaN;
  }

  /** Finds the pattern. It must follow every change of the cells. */
  connect(): void {
    const { cells, cellCount, pattern } = this;
    const { count } = this.particles;
    this.indexCorners();
    this.slotOf = filled(this.slotOf, count, -1);
    this.offsets = grown(this.offsets, 12 * cellCount);
    pattern.size = count;
    pattern.start = grown(pattern.start, count + 1);
    const { incident, firstIncident, slotOf, offsets } = this;
    let slots = 0;
    for (let i = 0; i < count; i++) {
      const first = slots;
      pattern.column = grown(pattern.column, slots + 1 + 3 * (firstIncident[i + 1] - firstIncident[i]));
      const { column } = pattern;
      column[slots++] = i;
      for (let k = firstIncident[i]; k < firstIncident[i + 1]; k++) {
        const own = incident[k];
        for (let other = own & ~3, end = other + 4, at = 3 * own; other < end; other++) {
          if (other === own) continue;
          const j = cells[other];
          if (slotOf[j] < first) {
            column[slots] = j;
            slotOf[j] = slots++;
          }
          offsets[at++] = slotOf[j] - first;
        }
      }
      pattern.start[i + 1] = slots;
    }
  }

  override persist(archive: Archive): void {
    super.persist(archive);
    if (archive.restoring) this.connect();
  }

  private indexCorners(): void {
    const { cells, cellCount } = this;
    const { count } = this.particles;
    this.incident = grown(this.incident, 4 * cellCount);
    this.firstIncident = filled(this.firstIncident, count + 2);
    const { incident, firstIncident } = this;
    for (let k = 0; k < 4 * cellCount; k++) firstIncident[cells[k] + 2]++;
    accumulate(firstIncident, count + 1);
    for (let k = 0; k < 4 * cellCount; k++) incident[firstIncident[cells[k] + 1]++] = k;
  }
}
