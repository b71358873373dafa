// Contact between particles and walls, as an active set. A surface particle that would cross a wall
// within the step is given the normal velocity that lands it there. It then slides, and is let go
// when the wall would have to pull.
import { type Facets, NO_FACET } from '../geometry/facets.js';
import { filled, grown } from '../linalg/buffers.js';
import type { Domain } from '../mesh/domain.js';
import { ON_SURFACE, wallUnder } from '../mesh/mesh.js';
import { WALL } from '../thresholds.js';
import type { Walls } from './walls.js';

export class Contacts {
  /** The particles whose velocity a wall constrains. */
  constrained = new Int32Array(0);
  count = 0;
  /** Two for each particle: the facets that constrain it, which it touches or is about to. */
  active = new Int32Array(0);
  /** Two for each particle: the facets that it touches and has not let go of. */
  touching = new Int32Array(0);
  /** The part of each particle's velocity that walls prescribe, beyond what it takes from their own. */
  prescribed = new Float64Array(0);
  /** The facet under each face of the mesh, as `Mesh.faceWall`, less those that have peeled off. */
  faceWall = new Int32Array(0);
  /** The least volume, in h², among the particles whose contacts have changed since this was reset. */
  thinnestChange = Infinity;

  /** For each facet, 1 if nothing slides on it. */
  private readonly sticky: Uint8Array;
  private readonly facets: Facets;
  private readonly share = new Float64Array(4);

  constructor(
    private readonly domain: Domain,
    private readonly walls: Walls,
  ) {
    this.facets = walls.facets;
    this.sticky = Uint8Array.from(walls.facets.body, (body) => Number(walls.bodies[body].noSlip));
  }

  /** Starts a step from the contacts that the particles have. */
  begin(): void {
    const { facet, anchored, count } = this.domain.particles;
    this.touching = grown(this.touching, 2 * count);
    this.touching.set(facet.subarray(0, 2 * count));
    this.active = grown(this.active, 2 * count);
    this.active.set(facet.subarray(0, 2 * count));
    this.prescribed = filled(this.prescribed, 2 * count);
    for (let i = 0; i < count; i++) {
      // Fluid flows past an anchor. The weak form of the mass equation keeps it out of the wall.
      if (anchored[i] && !this.sticky[facet[2 * i]]) this.active[2 * i] = this.active[2 * i + 1] = NO_FACET;
    }
    this.refresh();
  }

  /**
   * Constrains the surface particles that `velocity` would take more than `depth` spacings into a
   * wall. Returns whether there were any.
   */
  catchArrivals(velocity: Float64Array, depth: number): boolean {
    const { particles, mesh } = this.domain;
    const { active } = this;
    const { dt } = this.walls;
    let caught = false;
    for (let i = 0; i < particles.count; i++) {
      if (!(mesh.role[i] & ON_SURFACE) || particles.anchored[i] || active[2 * i + 1] !== NO_FACET) continue;
      const dx = dt * velocity[2 * i];
      const dy = dt * velocity[2 * i + 1];
      const least = depth * particles.size[i];
      if (active[2 * i] === NO_FACET ? this.catchOnWall(i, dx, dy, least) : this.catchInCorner(i, dx, dy, least))
        caught = true;
    }
    if (caught) this.refresh();
    return caught;
  }

  /**
   * Lets go of the surface particles whose `force` on the wall pulls harder than
   * `grip(particle)`. Returns whether there were any.
   */
  release(force: Float64Array, grip: (particle: number) => number): boolean {
    const { active } = this;
    const { normal: n } = this.facets;
    const { mesh, particles } = this.domain;
    let released = false;
    for (let k = 0; k < this.count; k++) {
      const i = this.constrained[k];
      if (!(mesh.role[i] & ON_SURFACE) || particles.anchored[i]) continue;
      const [f, g] = [active[2 * i], active[2 * i + 1]];
      let push = -force[2 * i] * n[2 * f] - force[2 * i + 1] * n[2 * f + 1];
      let weakest = f;
      if (g !== NO_FACET) {
        // −force = λf nf + λg ng, with both λ scaled here by the squared sine between the normals.
        const other = -force[2 * i] * n[2 * g] - force[2 * i + 1] * n[2 * g + 1];
        const cosine = n[2 * f] * n[2 * g] + n[2 * f + 1] * n[2 * g + 1];
        if (other < push) weakest = g;
        push = Math.min(push - cosine * other, other - cosine * push);
      }
      if (push >= -grip(i)) continue;
      this.letGo(i, weakest);
      this.noteChange(i);
      released = true;
    }
    if (released) this.refresh();
    return released;
  }

  /** Leaves of each vector only the part along which its particle is free to move. */
  project(vectors: Float64Array): void {
    for (let k = 0; k < this.count; k++) this.projectOne(this.constrained[k], vectors, 2 * this.constrained[k]);
  }

  /** Does that for the one vector at `offset`, which belongs to particle i. */
  projectOne(i: number, vectors: Float64Array, offset: number): void {
    const f = this.active[2 * i];
    if (f !== NO_FACET)
      this.keepTangential(f, this.sticky[f] === 0 && this.active[2 * i + 1] === NO_FACET, vectors, offset);
  }

  /** Leaves of each vector only the part along its particle's wall. */
  removeNormalPart(vectors: Float64Array): void {
    const { active, constrained } = this;
    for (let k = 0; k < this.count; k++) {
      const i = constrained[k];
      this.keepTangential(active[2 * i], active[2 * i + 1] === NO_FACET, vectors, 2 * i);
    }
  }

  /** The matrix, by rows, that gives particle i's share of the velocity of its first or second wall. It is reused. */
  shareOfWall(i: number, side: number): Float64Array {
    const { share, active } = this;
    const { normal: n, frame } = this.facets;
    const [f, g] = [active[2 * i + side], active[2 * i + 1 - side]];
    if (g === NO_FACET ? this.sticky[f] : frame[f] === frame[g]) {
      share.fill(0);
      share[0] = share[3] = 1 - side;
      return share;
    }
    // The direction in which the particle moves at unit speed across f, and not at all across g.
    const sine = g === NO_FACET ? 1 : n[2 * f] * n[2 * g + 1] - n[2 * f + 1] * n[2 * g];
    const scale = Math.sign(sine) / Math.max(Math.abs(sine), WALL.narrowestCorner);
    const [dx, dy] = g === NO_FACET ? [n[2 * f], n[2 * f + 1]] : [scale * n[2 * g + 1], -scale * n[2 * g]];
    share[0] = dx * n[2 * f];
    share[1] = dx * n[2 * f + 1];
    share[2] = dy * n[2 * f];
    share[3] = dy * n[2 * f + 1];
    return share;
  }

  private keepTangential(facet: number, slides: boolean, vectors: Float64Array, offset: number): void {
    const nx = this.facets.normal[2 * facet];
    const ny = this.facets.normal[2 * facet + 1];
    const tangential = slides ? vectors[offset] * ny - vectors[offset + 1] * nx : 0;
    vectors[offset] = tangential * ny;
    vectors[offset + 1] = -tangential * nx;
  }

  private catchOnWall(i: number, dx: number, dy: number, depth: number): boolean {
    const { sweep } = this.walls;
    const { position } = this.domain.particles;
    const [x, y] = [position[2 * i], position[2 * i + 1]];
    const f = sweep.firstHit(x, y, x + dx, y + dy);
    if (f === NO_FACET || sweep.ahead.gap(f, x + dx, y + dy) > -depth) return false;
    this.active[2 * i] = f;
    const fraction = sweep.entry(f, x, y, x + dx, y + dy);
    sweep.carryBack(f, x + dx, y + dy);
    if (this.sticky[f]) this.aim(i, fraction * (sweep.x - x), fraction * (sweep.y - y));
    else this.aimAtFacet(i, f);
    return true;
  }

  private catchInCorner(i: number, dx: number, dy: number, depth: number): boolean {
    const { position, size } = this.domain.particles;
    const { sweep } = this.walls;
    const { end } = sweep;
    const [x, y] = [position[2 * i], position[2 * i + 1]];
    sweep.move(x, y, this.touching[2 * i], dx, dy, WALL.cornerReach * size[i]);
    if (end.second === NO_FACET || end.anchored || sweep.crushed) return false;
    if ((x + dx - end.x) ** 2 + (y + dy - end.y) ** 2 < depth ** 2) return false;
    this.active[2 * i] = end.facet;
    this.active[2 * i + 1] = end.second;
    let [toX, toY] = [end.x - x, end.y - y];
    for (let side = 0; side < 2; side++) {
      const Q = this.shareOfWall(i, side);
      sweep.carryBack(this.active[2 * i + side], end.x, end.y);
      toX -= Q[0] * (end.x - sweep.x) + Q[1] * (end.y - sweep.y);
      toY -= Q[2] * (end.x - sweep.x) + Q[3] * (end.y - sweep.y);
    }
    this.aim(i, toX, toY);
    return true;
  }

  private aimAtFacet(i: number, f: number): void {
    const { position } = this.domain.particles;
    const { normal } = this.facets;
    const gap = this.facets.gap(f, position[2 * i], position[2 * i + 1]);
    this.aim(i, -gap * normal[2 * f], -gap * normal[2 * f + 1]);
  }

  /** Prescribes a move by (dx, dy) relative to the wall, and a trifle further into the wall so that round-off cannot stop it short. */
  private aim(i: number, dx: number, dy: number): void {
    const { normal, tolerance } = this.facets;
    const { prescribed } = this;
    const { dt } = this.walls;
    this.noteChange(i);
    prescribed[2 * i] = dx / dt;
    prescribed[2 * i + 1] = dy / dt;
    for (let k = 2 * i; k < 2 * i + 2; k++) {
      const f = this.active[k];
      if (f === NO_FACET) continue;
      prescribed[2 * i] -= (2 * tolerance * normal[2 * f]) / dt;
      prescribed[2 * i + 1] -= (2 * tolerance * normal[2 * f + 1]) / dt;
    }
  }

  private noteChange(i: number): void {
    this.thinnestChange = Math.min(
      this.thinnestChange,
      this.domain.mesh.volume[i] / this.domain.particles.unitVolume(i),
    );
  }

  private letGo(i: number, facet: number): void {
    for (const pair of [this.active, this.touching]) {
      if (pair[2 * i] === facet) pair[2 * i] = pair[2 * i + 1];
      else if (pair[2 * i + 1] !== facet) continue;
      pair[2 * i + 1] = NO_FACET;
    }
    const kept = this.active[2 * i];
    if (kept === NO_FACET) this.touching[2 * i] = NO_FACET;
    if (kept === this.touching[2 * i]) this.prescribed[2 * i] = this.prescribed[2 * i + 1] = 0;
    else this.aimAtFacet(i, kept);
  }

  private refresh(): void {
    const { particles, mesh } = this.domain;
    const { active } = this;
    this.constrained = grown(this.constrained, particles.count);
    this.count = 0;
    for (let i = 0; i < particles.count; i++) {
      if (active[2 * i] !== NO_FACET) this.constrained[this.count++] = i;
    }
    this.faceWall = grown(this.faceWall, mesh.faceCount);
    for (let f = 0; f < mesh.faceCount; f++) {
      this.faceWall[f] = wallUnder(this.facets, particles, this.touching, mesh.faces[2 * f], mesh.faces[2 * f + 1]);
    }
  }
}
