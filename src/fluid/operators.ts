// The finite-element operators of linear triangles or tetrahedra, by particle, on one sparse pattern:
//
//   G_ij = ∫ N_i ∇N_j          the gradient
//   B_ij = ∮ N_i N_j n         over the free surface, for the particles j that move with it
//   D    = B − Gᵀ              the divergence, whose rows sum to the exact rate of change of volume
//
// The pressure force is Dᵀp. Leaving the walls out of B says that no fluid passes them, and keeps
// still water still on a wall of any shape. Round an axis every integral has the weight 2πx.
//
// In space, a sliver leaves V and G bounded, and would only spoil the Laplacian, whose entries go as 1/V. So it counts
// there with a weight w < 1, and with the same in the projection of the pressure's gradient, so that the stabilisation
// still vanishes for a linear pressure. It keeps its volume, and sets no limit on the step.

import type { Wetting } from '../bodies/wetting.js';
import { grown } from '../linalg/buffers.js';
import { Division } from '../linalg/division.js';
import type { Pattern } from '../linalg/sparse.js';
import type { Mesh } from '../mesh/mesh.js';
import { ON_SURFACE } from '../mesh/mesh.js';
import type { Particles } from '../mesh/particles.js';
import { SPATIAL } from '../thresholds.js';

/** Beside the flags of a particle's role: no neighbour of it is under the surface. */
const IN_SHEET = 4;

export class Operators {
  readonly pattern: Pattern;
  /** G, as a vector for each slot. */
  private gradient = new Float64Array(0);
  /** The volume over which each particle projects the pressure's gradient. */
  projectedVolume = new Float64Array(0);
  private role = new Uint8Array(0);
  /** The particles of each sliver, and (1 − w) V ∇N / 4 for each of those. */
  private readonly sliverTasks = new Division();
  private slivers = new Int32Array(0);
  private excess = new Float64Array(0);

  constructor(
    private readonly particles: Particles,
    private readonly mesh: Mesh,
  ) {
    this.pattern = mesh.pattern;
    particles.arena.adopt(this);
  }

  /** Must follow every change of the mesh. */
  assemble(): void {
    const { cells, cellCount, tasks, offsets, volume } = this.mesh;
    const { position: x, count, dimension: d, space, arena } = this.particles;
    const { kernels } = arena;
    const { start, slots } = this.pattern;
    this.gradient = grown(this.gradient, d * slots);
    kernels.clearVector(d * slots, this.gradient);
    const found = arena.list(cellCount, (list) =>
      kernels.assembleGradient(
        tasks,
        d,
        space.slope,
        x,
        cells,
        offsets,
        start,
        this.gradient,
        volume,
        SPATIAL.sliver,
        list,
      ),
    );
    this.sliverTasks.follow(tasks, found.length, (k) => found[k]);
    this.slivers = grown(this.slivers, 4 * found.length);
    this.excess = grown(this.excess, 12 * found.length);
    this.projectedVolume = grown(this.projectedVolume, count);
    kernels.copyVector(count, this.projectedVolume, volume);
    this.mesh.lenses.addTo(this.projectedVolume);
    kernels.weighSlivers(
      this.sliverTasks,
      found,
      this.slivers,
      x,
      cells,
      volume,
      SPATIAL.sliver,
      this.excess,
      this.projectedVolume,
    );
    this.findSheets();
  }

  /** out = ∫ w ∇N_i · ∇N_j, where w is each cell's mean of `weight`, and of `inSheet` too if the cell spans a sheet. */
  laplacian(weight: Float64Array, inSheet: Float64Array, out: Float64Array): void {
    const { cells, offsets, volume } = this.mesh;
    const { position: x, dimension: d, space, arena } = this.particles;
    const { start, slots, size } = this.pattern;
    arena.kernels.clearVector(slots, out);
    arena.kernels.assembleLaplacian(
      this.mesh.tasks,
      d,
      space.slope,
      x,
      cells,
      offsets,
      start,
      out,

      volume,
      SPATIAL.sliver,
      this.role,
      weight,
      inSheet,
    );
    arena.kernels.balanceRows(size, start, out);
  }

  /** force = −G p and product = A p, in one pass over the pattern. */
  bodyForceAndProduct(p: Float64Array, A: Float64Array, force: Float64Array, product: Float64Array): void {
    const { size, start, column } = this.pattern;
    const { arena, dimension } = this.particles;
    arena.kernels.forceAndProduct(size, dimension, start, column, this.gradient, A, p, force, product);
  }

  /** Turns −G p into minus the projected volume times the projected gradient. */
  project(p: Float64Array, force: Float64Array): void {
    this.particles.arena.kernels.projectSlivers(this.sliverTasks, this.slivers, this.excess, p, force);
  }

  /** out −= Gᵀ(v − w f), with one weight w for each particle, where f has been projected. */
  subtractFlux(v: Float64Array, w: Float64Array, f: Float64Array, out: Float64Array): void {
    const { rows, start, column } = this.pattern;
    const { arena, dimension } = this.particles;
    arena.kernels.subtractFlux(rows, dimension, start, column, this.gradient, v, w, f, out);
    arena.kernels.subtractSliverFlux(this.sliverTasks, this.slivers, this.excess, w, f, out);
  }

  /**
   * out = the part of the change of each particle's volume, per unit time, that is not linear in the move.
   * `u` is the velocity of the wall at each end of each face.
   */
  secondOrderDilation(faceWall: Int32Array, u: Float64Array, v: Float64Array, dt: number, out: Float64Array): void {
    const { particles, mesh } = this;
    const { position, anchored, count, dimension: d, space, arena } = particles;
    const { faces } = mesh;
    arena.kernels.clearVector(count, out);
    arena.kernels.addDilation(
      this.mesh.tasks,
      d,
      space.slope,
      position,
      mesh.cells,
      v,
      dt,

      out,
    );
    arena.kernels.subtractSliding(mesh.faceTasks, d, space.slope, position, faces, faceWall, anchored, u, v, dt, out);
  }

  /** out += B v */
  addSurfaceFlux({ freeFaces, freeTasks, freeNormal }: Wetting, v: Float64Array, out: Float64Array): void {
    const { faces, faceMass, dimension } = this.mesh;
    this.particles.arena.kernels.addSurfaceFlux(freeTasks, dimension, freeFaces, freeNormal, faces, faceMass, v, out);
  }

  /** out += Bᵀp */
  addSurfaceForce({ freeFaces, freeTasks, freeNormal }: Wetting, p: Float64Array, out: Float64Array): void {
    const { faces, faceMass, dimension } = this.mesh;
    this.particles.arena.kernels.addSurfaceForce(freeTasks, dimension, freeFaces, freeNormal, faces, faceMass, p, out);
  }

  /** A triangle with all its corners on the surface spans a sheet. A tetrahedron may just be a sliver on deep fluid. */
  private findSheets(): void {
    const { size, start, column } = this.pattern;
    const { role, dimension } = this.mesh;
    this.role = grown(this.role, size);
    this.role.set(role.subarray(0, size));
    for (const i of this.mesh.surface) {
      let s = dimension === 2 ? start[i + 1] : start[i] + 1;
      while (s < start[i + 1] && role[column[s]] & ON_SURFACE) s++;
      if (s === start[i + 1]) this.role[i] |= IN_SHEET;
    }
  }
}
