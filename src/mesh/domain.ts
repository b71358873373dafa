import type { Facets } from '../geometry/facets.js';
import { Glider } from '../geometry/glider.js';
import type { Box } from '../geometry/polygon.js';
import { type Space, triangleArea } from '../geometry/space.js';
import type { Archive } from '../linalg/archive.js';
import { filled, grown } from '../linalg/buffers.js';
import { ALPHA } from '../thresholds.js';
import { AlphaShape, CLOSING, EMPTY, FLUID, GONE } from './alpha-shape.js';
import { anchorCutCorners } from './anchors.js';
import { removeCrushed } from './crushing.js';
import { type Droplet, Droplets } from './droplets.js';
import { Mesh, movedArea } from './mesh.js';
import { Outline } from './outline.js';
import { Particles } from './particles.js';
import { Pools } from './pools.js';
import { Refiner } from './refine.js';
import { MomentumRemap } from './remap.js';
import type { SizeField } from './size-field.js';
import { Triangulation } from './triangulation.js';
import { VolumeCorrection } from './volume-correction.js';

/** The space that the fluid fills: particles, the mesh over them, droplets, and how it is all remade. */
export class Domain {
  readonly particles: Particles;
  readonly mesh = new Mesh();
  readonly pools: Pools;
  readonly glider: Glider;
  readonly outline: Outline;
  readonly droplets: Droplets;
  /** All the volume that has left the scene. */
  outflow = 0;
  /** The particles on which two walls closed in the last move. */
  readonly crushed: number[] = [];

  private readonly triangulation = new Triangulation();
  private readonly remap: MomentumRemap;
  private readonly alphaShape: AlphaShape;
  private readonly refiner: Refiner;
  private readonly correction: VolumeCorrection;
  private orphaned = new Uint8Array(0);
  private renumbered = new Int32Array(0);
  private cellOf = new Int32Array(0);

  constructor(
    space: Space,
    readonly facets: Facets,
    readonly sizes: SizeField,
    /** Fluid that leaves this box is outflow. */
    public scene: Box,
  ) {
    this.particles = new Particles(space);
    this.pools = new Pools(this.particles, this.mesh);
    this.remap = new MomentumRemap(this.particles, this.mesh);
    this.glider = new Glider(facets);
    this.outline = new Outline(this.particles, this.glider);
    this.droplets = new Droplets(this.outline, this.pools);
    this.alphaShape = new AlphaShape(this.outline, this.triangulation);
    this.refiner = new Refiner(this.outline, this.mesh);
    this.correction = new VolumeCorrection(this.outline, this.mesh, this.pools);
  }

  /** The fluid's volume, in the mesh and in droplets, wherever the particles are now. */
  get volume(): number {
    const { air, count, position, space } = this.particles;
    let volume = space.enclosedVolume(position, this.mesh.faces, this.mesh.faceCount) + this.droplets.volume;
    for (let i = 0; i < count; i++) volume -= air[i];
    return volume;
  }

  /** Adds and removes particles of the moved mesh, which leaves only its outline. */
  refine(): void {
    const { formerVolume, air, airRate, count: meshed } = this.particles;
    for (let i = 0; i < meshed; i++) {
      formerVolume[i] = Math.max(0, this.mesh.volume[i] - air[i]);
      if (airRate[i] === 0) air[i] = 0;
    }
    this.outflow += this.droplets.removeOutside(this.scene);
    this.sizes.assign(this.particles, this.mesh);
    this.outline.trace(this.mesh);
    removeCrushed(this);
    this.droplets.exchange();
    anchorCutCorners(this.outline);
    this.refiner.refine(meshed);
    this.outline.compact();
  }

  triangulate(): void {
    if (this.particles.count > 0) this.triangulation.update(this.outline);
    else this.triangulation.triangles = new Uint32Array(0);
  }

  /** Makes the mesh from the triangles that are fluid. `dt` is the length of the last move. */
  findBoundary(dt: number): void {
    this.alphaShape.classify(ALPHA.horizon * dt, this.scene);
    this.shedWhatIsLeftOut(ALPHA.horizon * dt);
    this.copyCells();
    this.mesh.findBoundary(this.particles, this.facets);
    this.mesh.measure(this.particles);
    this.pools.relabel();
    this.remap.apply(dt);
  }

  correctVolume(): void {
    this.correction.apply();
  }

  persist(archive: Archive): void {
    this.particles.persist(archive.part('particles'));
    this.mesh.persist(archive.part('mesh'), this.particles);
    this.pools.persist(archive.part('pools'));
    this.droplets.persist(archive);
    this.outflow = archive.number('outflow', this.outflow);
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
