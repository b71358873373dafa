// What the walls that hold a particle leave it free to do.

import type { FacetTable } from '../geometry/barrier.js';
import { NO_FACET, Place, STILL } from '../geometry/barrier.js';
import type { Vector } from '../geometry/vector.js';
import {
  combine,
  copy,
  cross,
  inner,
  norm,
  normalise,
  read,
  scaled,
  subtract,
  vectors,
  write,
} from '../geometry/vector.js';
import { filled, grown } from '../linalg/buffers.js';
import { ON_SURFACE } from '../mesh/mesh.js';
import type { Particles } from '../mesh/particles.js';
import { WALL } from '../thresholds.js';
import type { Body } from './body.js';
import type { Walls } from './walls.js';

const [normal, other, third, here, slide] = vectors(5);
const place = new Place();

export class Restraints {
  /** The particles whose velocity a wall constrains. */
  constrained = new Int32Array(0);
  count = 0;
  /** For each particle, as in `Particles.facet`: the facets that constrain it, which it touches or is about to. */
  active = new Int32Array(0);
  /** For each facet, 1 if nothing slides on it. */
  readonly sticky: Uint8Array;
  /** For each body, whether a particle may turn as it slides on it. */
  private readonly curved: readonly boolean[];
  /** For each particle, how many facets are active, and whether any is sticky. */
  private held = new Uint8Array(0);
  private stuck = new Uint8Array(0);
  /** The normal of a particle's one wall, or the direction of the edge between its two. */
  private axis = new Float64Array(0);
  private readonly dimension: number;
  private readonly share = new Float64Array(9);

  constructor(
    private readonly facets: FacetTable,
    bodies: readonly Body[],
    private readonly particles: Particles,
  ) {
    this.dimension = particles.dimension;
    this.sticky = Uint8Array.from(facets.body, (body) => Number(bodies[body].noSlip));
    this.curved = bodies.map((_, body) => isCurved(facets, body, this.dimension));
  }

  /** Must follow every change of `active`. */
  refresh(): void {
    const { particles } = this;
    const found = particles.onWalls(this.active);
    this.count = found.length;
    this.constrained = grown(this.constrained, found.length);
    this.constrained.set(found);
    this.held = filled(this.held, particles.count);
    this.stuck = grown(this.stuck, particles.count);
    this.axis = grown(this.axis, this.dimension * particles.count);
    for (const i of found) this.refreshOne(i);
  }

  /** Makes a change to one particle's facets count at once. */
  refreshOne(i: number): void {
    const { active, dimension: d } = this;
    let held = 0;
    let stuck = 0;
    for (; held < d && active[d * i + held] !== NO_FACET; held++) stuck |= this.sticky[active[d * i + held]];
    this.held[i] = held;
    this.stuck[i] = stuck;
    if (held === 0) return;
    this.normalOf(i, 0, normal);
    if (held === 2) normalise(cross(normal, normal, this.normalOf(i, 1, other)));
    write(normal, this.axis, i, d);
  }

  /**
   * A particle that slides on a curved wall travels a chord. This writes the part of that velocity which is across the
   * wall where it starts, as in SHAKE. Held to the tangent instead, it would lose the square of its turn in energy at
   * each step, and the wall would not feel its centripetal force.
   */
  protected followCurves(walls: Walls, role: Uint8Array, out: Float64Array): void {
    if (!this.curved.includes(true)) return;
    const { particles, facets, dimension: d } = this;
    for (let k = 0; k < this.count; k++) {
      const i = this.constrained[k];
      const f = this.active[d * i];
      const curved =
        this.curved[facets.body[f]] || (this.held[i] > 1 && this.curved[facets.body[this.active[d * i + 1]]]);
      if (!curved || this.stuck[i] || this.held[i] === d) continue;
      read(here, particles.position, i, d);
      read(slide, particles.velocity, i, d);
      if (facets.frame[f] !== STILL) subtract(slide, slide, walls.velocityAt(f, here, false, other));
      this.projectOne(i, slide, 0);
      walls.barrier.glide(particles.placeOf(i, place), scaled(slide, walls.dt, slide));
      scaled(slide, 1 / walls.dt, subtract(slide, place.point, here));
      this.projectOne(i, copy(other, slide), 0);
      subtract(slide, slide, other);
      // A wall that curves away cannot pull the edge of the fluid after it.
      if (!(role[i] & ON_SURFACE) || inner(slide, this.normalOf(i, 0, normal)) > 0) write(slide, out, i, d);
    }
  }

  wallsOf(i: number): number {
    return this.held[i];
  }

  /** Leaves of each vector only the part along which its particle is free to move. */
  project(vectors: Float64Array): void {
    const { constrained } = this;
    for (let k = 0; k < this.count; k++) this.projectOne(constrained[k], vectors, this.dimension * constrained[k]);
  }

  /** Does that for the one vector at `offset`, which belongs to particle i. */
  projectOne(i: number, vectors: Float64Array, offset: number): void {
    if (this.held[i] > 0) this.keepTangential(i, this.stuck[i] ? this.dimension : this.held[i], vectors, offset);
  }

  /** Leaves of each vector only the part along its particle's walls. */
  removeNormalPart(vectors: Float64Array): void {
    const { constrained, held } = this;
    for (let k = 0; k < this.count; k++) {
      const i = constrained[k];
      this.keepTangential(i, held[i], vectors, this.dimension * i);
    }
  }

  normalOf(i: number, side: number, out: Vector): Vector {
    return read(out, this.facets.normal, this.active[this.dimension * i + side], this.dimension);
  }

  /** The part of the normal of one of particle i's walls that lies along all its others. */
  ownPart(i: number, side: number, out: Vector): Vector {
    const held = this.held[i];
    this.normalOf(i, side, out);
    if (held === 1) return out;
    this.normalOf(i, (side + 1) % held, other);
    if (held === 2) return combine(out, out, -inner(out, other), other);
    normalise(cross(other, other, this.normalOf(i, (side + 2) % held, third)));
    return scaled(out, inner(out, other), other);
  }

  /** The way that particle i goes to cross one of its walls at unit speed, and none of the others. */
  wayAcross(i: number, side: number, out: Vector): Vector {
    const sine = norm(this.ownPart(i, side, out));
    return sine > 0 ? scaled(out, 1 / (sine * Math.max(sine, WALL.narrowestCorner)), out) : out;
  }

  /** The 3 × 3 matrix, by rows, that gives particle i's share of the velocity of one of its walls. It is reused. */
  shareOfWall(i: number, side: number): Float64Array {
    const { share, active, dimension: d } = this;
    const { frame } = this.facets;
    const held = this.held[i];
    const first = d * i;
    const asOne =
      frame[active[first]] === frame[active[first + held - 1]] &&
      frame[active[first]] === frame[active[first + (held >> 1)]];
    share.fill(0);
    if (asOne) {
      for (let row = 0; row < d && side === 0; row++) {
        share[4 * row] = 1;
        this.projectOne(i, share, 3 * row);
        for (let k = 3 * row; k < 3 * row + d; k++) share[k] = Number(k === 4 * row) - share[k];
      }
      return share;
    }
    this.wayAcross(i, side, normal);
    this.normalOf(i, side, other);
    for (let k = 0; k < 9; k++) share[k] = normal[(k / 3) | 0] * other[k % 3];
    // On an edge, the first wall that is sticky takes the particle along that too.
    if (held < d && this.sticky[active[first + side]] && (side === 0 || !this.sticky[active[first]])) {
      read(normal, this.axis, i, d);
      for (let k = 0; k < 9; k++) share[k] += normal[(k / 3) | 0] * normal[k % 3];
    }
    return share;
  }

  private keepTangential(i: number, held: number, v: Float64Array, k: number): void {
    const { axis, dimension: d } = this;
    const ax = axis[d * i];
    const ay = axis[d * i + 1];
    const az = d === 3 ? axis[d * i + 2] : 0;
    const along = held === d ? 0 : v[k] * ax + v[k + 1] * ay + (d === 3 ? v[k + 2] * az : 0);
    // On one wall the axis is taken away, and on more it is all that is left.
    const kept = held === 1 ? 1 : 0;
    const added = held === 1 ? -along : along;
    v[k] = kept * v[k] + added * ax;
    v[k + 1] = kept * v[k + 1] + added * ay;
    if (d === 3) v[k + 2] = kept * v[k + 2] + added * az;
  }
}

/** Whether a body bends, or has two facets that differ by less than a corner does. */
function isCurved(facets: FacetTable, body: number, d: number): boolean {
  const distinct: number[] = [];
  for (let f = facets.body.indexOf(body); facets.body[f] === body; f++) {
    read(normal, facets.normal, f, d);
    const likest = Math.max(...distinct.map((g) => inner(normal, read(other, facets.normal, g, d))));
    if (likest > 1 - WALL.roundOff) continue;
    if (facets.deforms[f] || likest > Math.cos(WALL.hollowCorner)) return true;
    distinct.push(f);
  }
  return false;
}

/** out = Q v, or Qᵀv, for a matrix like that of `shareOfWall`. The two vectors must differ. */
export function shared(out: Vector, Q: Float64Array, v: Vector, transposed = false): Vector {
  const down = transposed ? 1 : 3;
  const across = 4 - down;
  for (let row = 0, k = 0; row < 3; row++, k += down)
    out[row] = Q[k] * v[0] + Q[k + across] * v[1] + Q[k + 2 * across] * v[2];
  return out;
}
