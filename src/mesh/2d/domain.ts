import type { PlaneBarrier } from '../../geometry/2d/barrier.js';
import type { Facets } from '../../geometry/2d/facets.js';
import { Glider } from '../../geometry/2d/glider.js';
import type { PlaneRegion } from '../../geometry/2d/region.js';
import type { Box } from '../../geometry/points.js';
import { type Space, triangleArea } from '../../geometry/space.js';
import type { Vector } from '../../geometry/vector.js';
import { filled, grown } from '../../linalg/buffers.js';
import { ALPHA } from '../../thresholds.js';
import type { Pocket } from '../domain.js';
import { Domain } from '../domain.js';
import type { Droplet } from '../droplets.js';
import { CLOSING, EMPTY, FLUID } from '../fate.js';
import { Particles } from '../particles.js';
import type { SizeField } from '../size-field.js';
import { AlphaShape, GONE } from './alpha-shape.js';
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

  private readonly triangulation = new Triangulation();
  private readonly alphaShape: AlphaShape;
  private readonly refiner: Refiner;
  private readonly exchange: Exchange;
  private readonly pockets: Pockets;
  private orphaned = new Uint8Array(0);
  private renumbered = new Int32Array(0);
  private cellOf = new Int32Array(0);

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
    this.outline.compact();
  }

  triangulate(): void {
    if (this.particles.count > 0) this.triangulation.update(this.outline);
    else this.triangulation.triangles = new Uint32Array(0);
  }

  findBoundary(dt: number): void {
    this.alphaShape.classify(ALPHA.horizon * dt, this.scene);
    this.shedWhatIsLeftOut(ALPHA.horizon * dt);
    this.copyCells();
    this.mesh.findBoundary();
    this.mesh.measure();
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

  /** Books the triangles that join or leave the fluid, and removes the particles that are in no cell. */
  private shedWhatIsLeftOut(horizon: number): void {
    const { particles, pools } = this;
    const { position, air, airRate, pool, count } = particles;
    const { triangles } = this.triangulation;
    const { fate } = this.alphaShape;
    this.orphaned = filled(this.orphaned, count, 1);
    const { orphaned } = this;
    for (let e = 0; e < triangles.length; e += 3) {
      if (fate[e / 3] === FLUID) orphaned[triangles[e]] = orphaned[triangles[e + 1]] = orphaned[triangles[e + 2]] = 0;
    }

    const lastDroplet = new Map<number, Droplet>();
    for (let e = 0; e < triangles.length; e += 3) {
      const kind = fate[e / 3];
      if (kind === EMPTY || kind === FLUID) continue;
      const corners = Array.from(triangles.subarray(e, e + 3));
      const [a, b, c] = corners;
      const volume = particles.space.triangleVolume(position, a, b, c);
      if (kind === CLOSING && corners.some((i) => orphaned[i])) {
        // One of the two surfaces has just torn, so there is nothing to join.
        fate[e / 3] = EMPTY;
      } else if (kind === CLOSING) {
        const rate =
          (volume * (1 - movedArea(particles, a, b, c, horizon) / triangleArea(position, a, b, c))) / horizon;
        for (const i of corners) {
          air[i] += volume / 3;
          airRate[i] += rate / 3;
        }
      } else if (kind === GONE) {
        for (const i of corners) pools.owed[pool[i]] -= volume / 3;
        this.outflow += volume;
      } else {
        lastDroplet.set(pool[a], this.droplets.shed(corners, volume));
      }
    }

    // A pool that has torn apart altogether hands the rest of what it was owed to its last droplet.
    for (let i = 0; i < count && lastDroplet.size > 0; i++) if (!orphaned[i]) lastDroplet.delete(pool[i]);
    for (const [p, droplet] of lastDroplet) droplet.volume += pools.owed[p];
    this.droplets.discardEmpty();

    this.renumbered = grown(this.renumbered, count);
    particles.remove(orphaned, this.renumbered);
  }

  private copyCells(): void {
    const { mesh, renumbered } = this;
    const { triangles, twin } = this.triangulation;
    const { fate } = this.alphaShape;
    const total = triangles.length / 3;
    this.cellOf = grown(this.cellOf, total);
    const { cellOf } = this;
    mesh.cellCount = 0;
    for (let t = 0; t < total; t++) cellOf[t] = isCell(fate[t]) ? mesh.cellCount++ : -1;
    mesh.cells = grown(mesh.cells, 3 * mesh.cellCount);
    mesh.twin = grown(mesh.twin, 3 * mesh.cellCount);
    for (let t = 0; t < total; t++) {
      if (cellOf[t] < 0) continue;
      for (let k = 0; k < 3; k++) {
        const opposite = twin[3 * t + k];
        const neighbour = cellOf[(opposite / 3) | 0];
        mesh.cells[3 * cellOf[t] + k] = renumbered[triangles[3 * t + k]];
        mesh.twin[3 * cellOf[t] + k] = neighbour < 0 ? -1 : 3 * neighbour + (opposite % 3);
      }
    }
  }
}

function isCell(fate: number): boolean {
  return fate === FLUID || fate === CLOSING;
}

/** The area that a triangle will have if its particles keep their velocities for a time. */
function movedArea({ position: x, velocity: v }: Particles, a: number, b: number, c: number, time: number): number {
  const offset = (k: number, from: number): number => x[k] - x[from] + time * (v[k] - v[from]);
  return (
    (offset(2 * b, 2 * a) * offset(2 * c + 1, 2 * a + 1) - offset(2 * b + 1, 2 * a + 1) * offset(2 * c, 2 * a)) / 2
  );
}
