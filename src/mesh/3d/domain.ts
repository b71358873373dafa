import type { SolidBarrier } from '../../geometry/3d/barrier.js';
import type { SolidRegion } from '../../geometry/3d/region.js';
import type { Box } from '../../geometry/points.js';
import { Space } from '../../geometry/space.js';
import type { Vector } from '../../geometry/vector.js';
import { ALPHA } from '../../thresholds.js';
import type { Pocket } from '../domain.js';
import { Domain } from '../domain.js';
import { Particles } from '../particles.js';
import type { SizeField } from '../size-field.js';
import { SolidAlphaShape } from './alpha-shape.js';
import { Anchors } from './anchors.js';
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

  private readonly alphaShape: SolidAlphaShape;
  private readonly anchors: Anchors;
  private readonly exchange: SolidExchange;
  private readonly mismatch: Mismatch;
  private readonly pockets = new SolidPockets(this);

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
    former.rearrange(this.order.sort(former.removed));
    this.delaunay.triangulate(particles.position, particles.count, this.order.partStart);
  }

  findBoundary(dt: number): void {
    this.alphaShape.classify(ALPHA.horizon * dt, this.scene);
    this.alphaShape.bookAir();
    this.outflow += this.exchange.drain(this.delaunay, this.alphaShape.trimming.gone);
    this.exchange.shed(this.order.findOrphans(this.delaunay, this.alphaShape.fate));
    this.buildMesh();
    if (this.mismatch.makeUp()) this.mesh.measure();
    this.pools.relabel();
    this.remap.apply(dt);
  }

  /** Makes the mesh from the cells that are in the region where the fluid starts. */
  fitToRegion(): void {
    this.alphaShape.classify(0, this.scene, this.region);
    this.order.findOrphans(this.delaunay, this.alphaShape.fate);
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

  private buildMesh(): void {
    const { origin, role, pointOf } = this.former;
    this.mesh.build(this.delaunay, this.alphaShape.fate, this.order.divide([origin, role, pointOf]), role);
  }
}
