import type { PlaneBarrier } from '../../geometry/2d/barrier.js';
import type { Facets } from '../../geometry/2d/facets.js';
import { Glider } from '../../geometry/2d/glider.js';
import type { PlaneRegion } from '../../geometry/2d/region.js';
import type { Box } from '../../geometry/points.js';
import { type Space, triangleArea } from '../../geometry/space.js';
import type { Vector } from '../../geometry/vector.js';
import { ALPHA } from '../../thresholds.js';
import type { Pocket } from '../domain.js';
import { Domain } from '../domain.js';
import { CLOSING, EMPTY } from '../fate.js';
import { ON_SURFACE } from '../mesh.js';
import { Particles } from '../particles.js';
import type { SizeField } from '../size-field.js';
import { AlphaShape } from './alpha-shape.js';
import { anchorCutCorners, weighCornerAnchors } from './anchors.js';
import { removeCrushed } from './crushing.js';
import { Exchange } from './exchange.js';
import { TriangleMesh } from './mesh.js';
import { Outline } from './outline.js';
import { Pockets } from './pockets.js';
import { Refiner } from './refine.js';
import { closeSeams } from './seams.js';
import { seedPlane } from './seed.js';
import { Triangulation } from './triangulation.js';

/** The fluid in the plane. Its boundary is carried from one mesh to the next as an outline, and kept among the edges. */
export class PlaneDomain extends Domain {
  readonly facets: Facets;
  readonly glider: Glider;
  readonly outline: Outline;

  declare readonly mesh: TriangleMesh;
  private readonly triangulation: Triangulation;
  private readonly alphaShape: AlphaShape;
  private readonly refiner: Refiner;
  private readonly exchange: Exchange;
  private readonly pockets: Pockets;

  constructor(
    space: Space,
    barrier: PlaneBarrier,
    sizes: SizeField,
    scene: Box,
    private readonly region: PlaneRegion,
  ) {
    const particles = new Particles(space, barrier);
    super(particles, new TriangleMesh(particles, barrier), barrier, sizes, scene);
    this.facets = barrier.facets;
    this.glider = new Glider(this.facets);
    this.outline = new Outline(particles, this.glider);
    this.exchange = new Exchange(this.outline, this.pools, this.droplets);
    this.triangulation = new Triangulation(this.delaunay, particles.arena);
    this.alphaShape = new AlphaShape(this.outline, this.triangulation);
    this.refiner = new Refiner(this.outline, this.mesh);
    this.pockets = new Pockets(this);
  }

  seed(): void {
    seedPlane(this, this.region.rings);
  }

  protected adapt(): void {
    const meshed = this.particles.count;
    this.outline.trace(this.mesh);
    removeCrushed(this, this.exchange);
    this.exchange.apply();
    anchorCutCorners(this.outline);
    this.refiner.refine(meshed);
  }

  triangulate(): void {
    this.outline.trackNewParticles();
    this.outline.rearrange(this.order.sort(this.outline.removed));
    this.triangulation.update(this.outline, this.order.partStart);
  }

  findBoundary(dt: number): void {
    this.alphaShape.classify(ALPHA.horizon * dt, this.scene);
    this.shedWhatIsLeftOut(ALPHA.horizon * dt);
    const { role } = this.outline;
    this.mesh.build(this.delaunay, this.alphaShape.fate, this.order.divide([role]), role);
    this.pools.relabel();
    this.remap.apply(dt);
  }

  override closeSeams(): void {
    closeSeams(this);
  }

  weighAnchors(past: ReadonlyMap<number, Vector>, mayClimb: (particle: number, facet: number) => boolean): void {
    weighCornerAnchors(this, past, mayClimb);
  }

  findPockets(): Pocket[] {
    return this.pockets.find();
  }

  /** Books the triangles that join or leave the fluid, and flags the particles that are in no cell. */
  private shedWhatIsLeftOut(horizon: number): void {
    const { particles, pools } = this;
    const { position, air, airRate, pool } = particles;
    const { torn, gone } = this.alphaShape;
    const fate = this.alphaShape.fate.subarray(0, this.delaunay.count);
    const cornersOf = (t: number): number[] => [...this.delaunay.cells.subarray(3 * t, 3 * t + 3)];
    const volumeOf = ([a, b, c]: number[]): number => particles.space.triangleVolume(position, a, b, c);
    const closing: number[] = [];
    for (let t = fate.indexOf(CLOSING); t >= 0; t = fate.indexOf(CLOSING, t + 1)) closing.push(t);
    for (const t of closing) fate[t] = EMPTY;
    const orphaned = this.order.findOrphans(this.delaunay, fate);

    const { role } = this.outline;
    const meetsAir = (corners: number[]): boolean => corners.some((i) => role[i] & ON_SURFACE);
    for (const i of [...gone.map(cornersOf), ...torn.map(cornersOf).filter(meetsAir)].flat()) role[i] |= ON_SURFACE;

    let joined = false;
    for (const t of closing) {
      const corners = cornersOf(t);
      // If one of the two surfaces has just torn, there is nothing to join.
      if (corners.some((i) => orphaned[i])) continue;
      fate[t] = CLOSING;
      joined = true;
      const [a, b, c] = corners;
      const shrinkage = 1 - movedArea(particles, a, b, c, horizon) / triangleArea(position, a, b, c);
      for (const i of corners) {
        air[i] += volumeOf(corners) / 3;
        airRate[i] += (volumeOf(corners) * shrinkage) / (3 * horizon);
      }
    }
    // They may lie on a seam between two parts of space.
    if (joined) this.order.findOrphans(this.delaunay, fate);
    for (const corners of gone.map(cornersOf)) {
      for (const i of corners) pools.owed[pool[i]] -= volumeOf(corners) / 3;
      this.outflow += volumeOf(corners);
    }
    const lastDroplet = new Map(
      torn.map(cornersOf).map((corners) => [pool[corners[0]], this.droplets.shed(corners, volumeOf(corners))]),
    );

    // A pool that has no particle left hands the rest of what it was owed to its last droplet, or to a new one.
    for (const [p, i] of this.findVanished(orphaned))
      (lastDroplet.get(p) ?? this.droplets.shed([i], 0)).volume += pools.owed[p];
    this.droplets.discardEmpty();
  }

  /** The pools whose particles are all orphans, with one of those each. */
  private findVanished(orphaned: Uint8Array): Map<number, number> {
    const { pool, count } = this.particles;
    const vanished = new Map<number, number>();
    for (const i of this.particles.flagged(orphaned)) vanished.set(pool[i], i);
    for (let i = 0; i < count && vanished.size > 0; i++)
      if (!orphaned[i] && (pool[i] !== pool[i - 1] || orphaned[i - 1])) vanished.delete(pool[i]);
    return vanished;
  }
}

/** The area that a triangle will have if its particles keep their velocities for a time. */
function movedArea({ position: x, velocity: v }: Particles, a: number, b: number, c: number, time: number): number {
  const offset = (k: number, from: number): number => x[k] - x[from] + time * (v[k] - v[from]);
  return (
    (offset(2 * b, 2 * a) * offset(2 * c + 1, 2 * a + 1) - offset(2 * b + 1, 2 * a + 1) * offset(2 * c, 2 * a)) / 2
  );
}
