import type { Barrier } from '../geometry/barrier.js';
import type { Box } from '../geometry/points.js';
import type { Vector } from '../geometry/vector.js';
import { combine, read, scaled, vectors } from '../geometry/vector.js';
import type { Archive } from '../linalg/archive.js';
import { Delaunay } from './delaunay.js';
import { Droplets } from './droplets.js';
import { Flight } from './flight.js';
import type { Mesh } from './mesh.js';
import type { Particles } from './particles.js';
import { Pools } from './pools.js';
import { MomentumRemap } from './remap.js';
import type { SizeField } from './size-field.js';
import { SpatialOrder } from './spatial-order.js';
import { VolumeCorrection } from './volume-correction.js';

/** A hollow that the fluid has closed off: within itself, or against a wall. */
export interface Pocket {
  /** The free faces round it. */
  readonly faces: readonly number[];
  readonly volume: number;
  /** The water that rushes in has an inertia of ρ over this. */
  readonly span: number;
  /** The outward area of its dry wall, shared among the particles on its rim. */
  readonly rim: readonly (readonly [particle: number, area: Vector])[];
  holds(point: Vector): boolean;
}

/** The space that the fluid fills: particles, the mesh over them, and droplets. How it is remade depends on the dimension. */
export abstract class Domain {
  readonly pools: Pools;
  readonly droplets: Droplets;
  readonly flight: Flight;
  /** All the volume that has left the scene. */
  outflow = 0;
  /** The particles on which two walls closed in the last move. */
  readonly crushed: number[] = [];
  protected readonly remap: MomentumRemap;
  protected readonly delaunay: Delaunay;
  protected readonly order: SpatialOrder;
  private readonly correction: VolumeCorrection;

  constructor(
    readonly particles: Particles,
    readonly mesh: Mesh,
    readonly barrier: Barrier,
    readonly sizes: SizeField,
    /** Fluid that leaves this box is outflow. */
    public scene: Box,
  ) {
    this.delaunay = new Delaunay(particles.dimension, particles.arena);
    this.order = new SpatialOrder(particles, mesh.pattern);
    this.pools = new Pools(particles, mesh);
    this.droplets = new Droplets(particles, this.pools, barrier);
    this.flight = new Flight(particles, barrier);
    this.remap = new MomentumRemap(particles, mesh);
    this.correction = new VolumeCorrection(particles, mesh, this.pools);
  }

  /** The fluid's volume, in the mesh and in droplets, wherever the particles are now. */
  get volume(): number {
    const { particles, mesh } = this;
    const air = particles.arena.kernels.sumVector(particles.count, particles.air);
    return particles.enclosedVolume(mesh.faces, mesh.faceCount) - mesh.lenses.total + this.droplets.volume - air;
  }

  /** Adds and removes particles of the moved mesh, which leaves only its boundary. */
  refine(): void {
    const { formerVolume, air, airRate, count, arena } = this.particles;
    arena.reclaim();
    arena.kernels.rememberVolumes(count, this.mesh.volume, air, airRate, formerVolume);
    this.outflow += this.droplets.removeOutside(this.scene);
    this.sizes.assign(this.particles, this.mesh);
    this.adapt();
  }

  /** Gives it its first particles and mesh. */
  abstract seed(): void;

  /** Moves each inner particle half way to the mean of its neighbours. */
  smooth(): void {
    const { particles, mesh } = this;
    const { count, dimension: d } = particles;
    const { start, column } = mesh.pattern;
    const x = particles.position.slice(0, d * count);
    const [pull, other] = vectors(2);
    for (let i = 0; i < count; i++) {
      if (mesh.role[i]) continue;
      scaled(pull, -0.5, read(pull, x, i, d));
      for (let s = start[i] + 1; s < start[i + 1]; s++)
        combine(pull, pull, 0.5 / (start[i + 1] - start[i] - 1), read(other, x, column[s], d));
      particles.glide(i, pull);
    }
  }

  abstract triangulate(): void;

  /** Makes the mesh from the cells that are fluid. `dt` is the length of the last move. */
  abstract findBoundary(dt: number): void;

  correctVolume(): void {
    this.correction.apply();
  }

  /** Keeps fluid out of gaps between walls that are too narrow for the mesh. */
  closeSeams(): void {}

  /** Frees the anchors whose fluid is leaving their edge. `past` is its velocity at each, as the wall sees it. */
  abstract weighAnchors(
    past: ReadonlyMap<number, Vector>,
    mayClimb: (particle: number, facet: number) => boolean,
  ): void;

  abstract findPockets(): Pocket[];

  persist(archive: Archive): void {
    this.particles.persist(archive.part('particles'));
    this.mesh.persist(archive.part('mesh'));
    this.pools.persist(archive.part('pools'));
    this.droplets.persist(archive);
    this.outflow = archive.number('outflow', this.outflow);
  }

  /** The part of `refine` that edits the particles. */
  protected abstract adapt(): void;
}
