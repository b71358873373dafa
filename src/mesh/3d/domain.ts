import type { SolidBarrier } from '../../geometry/3d/barrier.js';
import type { SolidRegion } from '../../geometry/3d/region.js';
import type { Box } from '../../geometry/points.js';
import { Space } from '../../geometry/space.js';
import type { Vector } from '../../geometry/vector.js';
import { asPoint } from '../../geometry/vector.js';
import { grown } from '../../linalg/buffers.js';
import { ALPHA } from '../../thresholds.js';
import type { Pocket } from '../domain.js';
import { Domain } from '../domain.js';
import { EMPTY } from '../fate.js';
import { Particles } from '../particles.js';
import type { SizeField } from '../size-field.js';
import { SpatialOrder } from '../spatial-order.js';
import { SolidAlphaShape } from './alpha-shape.js';
import { Anchors } from './anchors.js';
import { Delaunay } from './delaunay.js';
import { SolidExchange } from './exchange.js';
import { FormerSurface } from './former-surface.js';
import { TetrahedronMesh } from './mesh.js';
import { Mismatch } from './mismatch.js';
import { SolidPockets } from './pockets.js';
import { SolidRefiner } from './refine.js';
import { seedSpace } from './seed.js';

/** The fluid in space. Its boundary is carried from one mesh to the next as a surface, against which the new cells are judged. */
export class SolidDomain extends Domain {
  declare readonly mesh: TetrahedronMesh;
  declare readonly barrier: SolidBarrier;
  readonly former: FormerSurface;
  readonly refiner: SolidRefiner;

  private readonly order = new SpatialOrder();
  private readonly delaunay = new Delaunay();
  private readonly alphaShape: SolidAlphaShape;
  private readonly anchors: Anchors;
  private readonly exchange: SolidExchange;
  private readonly mismatch: Mismatch;
  private readonly pockets = new SolidPockets(this);
  private renumbered = new Int32Array(0);
  private cellOf = new Int32Array(0);

  constructor(
    barrier: SolidBarrier,
    sizes: SizeField,
    scene: Box,
    private readonly region: SolidRegion,
  ) {
    const particles = new Particles(Space.SOLID, barrier);
    super(particles, new TetrahedronMesh(particles, barrier), barrier, sizes, scene);
    this.former = new FormerSurface(particles);
    this.alphaShape = new SolidAlphaShape(this.former, this.delaunay, barrier);
    this.refiner = new SolidRefiner(this.former, this.mesh, barrier, sizes);
    this.anchors = new Anchors(this.former, this.mesh, barrier, sizes.finest);
    this.exchange = new SolidExchange(this.former, this);
    this.mismatch = new Mismatch(this.former, this.mesh);
  }

  seed(): void {
    seedSpace(this, this.region);
  }

  protected adapt(): void {
    this.former.trace(this.mesh);
    this.exchange.apply();
    this.anchors.drop();
    this.refiner.refine();
  }

  triangulate(): void {
    const { particles, former } = this;
    former.rearrange(this.order.of(particles.position, particles.count, 3, former.removed));
    this.delaunay.triangulate(particles.position, particles.count);
  }

  findBoundary(dt: number): void {
    const { tree } = this.former;
    this.alphaShape.classify(ALPHA.horizon * dt, this.scene, (point) => tree.encloses(point));
    this.alphaShape.bookAir();
    this.exchange.shed(this.findOrphans());
    this.buildMesh();
    if (this.mismatch.makeUp()) this.mesh.measure();
    this.pools.relabel();
    this.remap.apply(dt);
  }

  /** Makes the mesh from the cells that are in the region where the fluid starts. */
  fitToRegion(): void {
    this.alphaShape.classify(0, this.scene, (point) => this.region.holds(asPoint(point, 3)));
    this.findOrphans();
    this.buildMesh();
    this.pools.relabel();
    this.pools.settle();
  }

  weighAnchors(past: ReadonlyMap<number, Vector>, mayClimb: (particle: number, facet: number) => boolean): void {
    this.anchors.weigh(past, mayClimb);
  }

  findPockets(): Pocket[] {
    return this.pockets.find();
  }

  /** Flags the particles that are in no cell as removed. */
  private findOrphans(): Uint8Array {
    const { cells, count } = this.delaunay;
    const { fate } = this.alphaShape;
    const orphaned = this.former.removed.fill(1, 0, this.particles.count);
    for (let k = 0; k < 4 * count; k++) if (fate[k >> 2] !== EMPTY) orphaned[cells[k]] = 0;
    return orphaned;
  }

  private buildMesh(): void {
    const { mesh, particles, former } = this;
    const { cells, twin, count: total } = this.delaunay;
    const { fate } = this.alphaShape;
    this.renumbered = grown(this.renumbered, 2 * particles.count);
    this.cellOf = grown(this.cellOf, total);
    const { renumbered, cellOf } = this;
    const survivors = renumbered.subarray(particles.count);
    let kept = 0;
    for (let i = 0; i < particles.count; i++) {
      renumbered[i] = kept;
      if (!former.removed[i]) survivors[kept++] = i;
    }
    if (kept < particles.count) former.rearrange(survivors.subarray(0, kept));

    mesh.cellCount = 0;
    for (let t = 0; t < total; t++) cellOf[t] = fate[t] === EMPTY ? -1 : mesh.cellCount++;
    mesh.cells = grown(mesh.cells, 4 * mesh.cellCount);
    mesh.twin = grown(mesh.twin, 4 * mesh.cellCount);
    for (let t = 0, side = 0; t < total; t++) {
      for (let k = 4 * t; k < 4 * t + 4 && cellOf[t] >= 0; k++, side++) {
        const neighbour = cellOf[twin[k] >> 2];
        mesh.cells[side] = renumbered[cells[k]];
        mesh.twin[side] = neighbour < 0 ? -1 : 4 * neighbour + (twin[k] & 3);
      }
    }
    mesh.findBoundary(former.role);
    mesh.connect();
    mesh.measure();
  }
}
