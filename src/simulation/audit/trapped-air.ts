// Every free surface is at the pressure of the atmosphere, but for the brief cushion of a closing pocket. So the air under an
// upturned cup, which in truth would stay there, is lost. This finds such air, and measures how much goes.

import { NO_FACET } from '../../geometry/barrier.js';
import { longestSide } from '../../geometry/points.js';
import type { Vector } from '../../geometry/vector.js';
import {
  asPoint,
  combine,
  cross,
  inner,
  norm,
  normalise,
  perpendicular,
  read,
  scaled,
  squaredSpan,
  subtract,
  vector,
  vectors,
} from '../../geometry/vector.js';
import type { Archive } from '../../linalg/archive.js';
import { DisjointSets } from '../../linalg/disjoint-sets.js';
import { ON_WALL } from '../../mesh/mesh.js';
import { AUDIT } from '../../thresholds.js';
import { spotAt } from '../spot.js';
import type { Stepper } from '../stepper.js';
import { brief } from '../words.js';
import { Excess } from './excess.js';

/** In place of the one body on the rim of a patch. */
const [NO_RIM, MANY] = [-1, -2];
/** The ways out of a pocket that are tried: this many from level with its surface to straight up, and in space as many round. */
const RAYS = 16;

/** A connected piece of the free surface. */
interface Patch {
  readonly pool: number;
  readonly particles: number[];
  /** The body that its whole rim is on, and a facet of that. */
  body: number;
  facet: number;
}

const [point, area, flow, way] = vectors(4);

export class TrappedAirAudit {
  private surveyed = NaN;
  /** By body: the volume of air that has gone from under it, how many spacings the surface has risen, and the most air gone. */
  private readonly lost: Float64Array;
  private readonly risen: Float64Array;
  private culprit = 0;
  private mostLost = 0;
  private readonly flooding: Excess;
  private readonly sets = new DisjointSets();

  constructor(private readonly stepper: Stepper) {
    const { length } = stepper.model.bodies;
    [this.lost, this.risen] = [new Float64Array(length), new Float64Array(length)];
    this.flooding = new Excess(stepper, AUDIT.flooding);
  }

  survey(): void {
    const { time, model } = this.stepper;
    const elapsed = time - this.surveyed;
    this.surveyed = time;
    // One body holds the fluid, and another the air.
    if (model.bodies.length < 2 || !(elapsed > 0)) return;
    const patches = this.findPatches();
    const trapping = new Set<number>();
    for (const patch of patches) {
      const { body, pool } = patch;
      // All the air in a closed container is shut in, and it has the same room whatever the fluid does.
      if (body < 0 || model.bodies[body].form === 'closed') continue;
      if (!patches.some((other) => other.pool === pool && other.body !== body && other.body !== NO_RIM)) continue;
      if (this.follow(patch, elapsed)) trapping.add(body);
    }
    for (let body = 0; body < this.lost.length; body++) if (!trapping.has(body)) this.lost[body] = this.risen[body] = 0;
  }

  warnings(): string[] {
    const { bodies, space } = this.stepper.model;
    const amount = `${brief(Math.abs(this.mostLost), 2)} ${space.perMetre ? 'm²' : 'm³'}`;
    return this.flooding.warning(
      (risen) =>
        `the pocket of air that "${bodies[this.culprit].name}" shuts in had ${risen > 0 ? 'lost' : 'gained'} ${amount}, since trapped air is not modelled`,
      'If the real body has a vent, draw it. If the air should stay, draw the pocket as part of the solid.',
    );
  }

  persist(archive: Archive): void {
    for (const key of ['surveyed', 'culprit', 'mostLost'] as const) this[key] = archive.number(key, this[key]);
    archive.array('lost', this.lost);
    archive.array('risen', this.risen);
    this.flooding.persist(archive);
  }

  private findPatches(): Patch[] {
    const { domain, walls } = this.stepper;
    const { faces, faceCount, faceWall, surface, role } = domain.mesh;
    const { pool, facet, count, dimension: d } = domain.particles;
    const sets = this.sets.reset(count);
    for (let f = 0; f < faceCount; f++)
      for (let k = 1; k < d && faceWall[f] === NO_FACET; k++) sets.join(faces[d * f], faces[d * f + k]);
    const patches = new Map<number, Patch>();
    for (const i of surface) {
      const root = sets.rootOf(i);
      const patch = patches.get(root) ?? { pool: pool[i], particles: [], body: NO_RIM, facet: NO_FACET };
      if (patch.particles.push(i) === 1) patches.set(root, patch);
      for (let k = d * i; k < d * (i + 1) && role[i] & ON_WALL && facet[k] !== NO_FACET; k++) {
        if (walls.isAxis(facet[k])) continue;
        const body = walls.facets.body[facet[k]];
        patch.body = patch.body === NO_RIM || patch.body === body ? body : MANY;
        patch.facet = facet[k];
      }
    }
    return [...patches.values()];
  }

  /** Books the advance of a patch against its body, if that shuts the air in. Returns whether it does. */
  private follow(patch: Patch, elapsed: number): boolean {
    const { stepper, sets } = this;
    const { mesh, particles } = stepper.domain;
    const { position: x, dimension: d } = particles;
    const root = sets.rootOf(patch.particles[0]);
    const ends: number[] = [];
    const up = vector();
    for (let f = 0; f < mesh.faceCount; f++) {
      if (mesh.faceWall[f] !== NO_FACET || sets.rootOf(mesh.faces[d * f]) !== root) continue;
      combine(up, up, 1, read(area, mesh.faceNormal, f, d));
      for (let k = d * f; k < d * (f + 1); k++) ends.push(k);
    }
    const { gravity } = stepper.flow;
    if (!(inner(normalise(up), vector(gravity)) < -Math.cos(AUDIT.level) * Math.hypot(...gravity))) return false;
    const middle = this.middleOf(patch);
    const eye = read(vector(), x, middle, d);
    if (!this.isCovered(eye, up, patch.body)) return false;

    let [rate, size] = [0, 0];
    for (const k of ends) {
      const i = mesh.faces[k];
      scaled(area, mesh.shareOfEnd(k), read(area, mesh.faceNormal, Math.floor(k / d), d));
      stepper.walls.velocityAt(patch.facet, read(point, x, i, d), false, way);
      rate += inner(area, subtract(flow, read(flow, stepper.flow.velocity, i, d), way));
      size += norm(area);
    }
    const { body } = patch;
    this.lost[body] += rate * elapsed;
    this.risen[body] += (rate * elapsed) / (size * particles.size[middle]);
    if (Math.abs(this.risen[body]) > Math.abs(this.flooding.worst))
      [this.culprit, this.mostLost] = [body, this.lost[body]];
    this.flooding.note(this.risen[body], () => spotAt(stepper, asPoint(eye, d)));
    return true;
  }

  /** The particle nearest to its mean. */
  private middleOf({ particles: members }: Patch): number {
    const { position: x, dimension: d } = this.stepper.domain.particles;
    const mean = vector();
    for (const i of members) combine(mean, mean, 1 / members.length, read(point, x, i, d));
    const off = (i: number): number => squaredSpan(mean, read(point, x, i, d));
    return members.reduce((best, i) => (off(i) < off(best) ? i : best));
  }

  /** Whether nothing but a body, or the axis, is to be seen from a point, level with it and above. */
  private isCovered(eye: Vector, up: Vector, body: number): boolean {
    const { walls, model } = this.stepper;
    const reach = 2 * longestSide(model.occupied);
    const first = perpendicular(vector(), up);
    const second = cross(vector(), up, first);
    const rounds = walls.dimension === 3 ? RAYS : 2;
    for (let k = 0; k <= RAYS * rounds; k++) {
      const [elevation, heading] = [(Math.floor(k / rounds) * Math.PI) / (2 * RAYS), (2 * Math.PI * k) / rounds];
      combine(way, scaled(way, Math.cos(heading), first), Math.sin(heading), second);
      combine(way, scaled(way, Math.cos(elevation), way), Math.sin(elevation), up);
      const facet = walls.barrier.firstHit(eye, combine(point, eye, reach, way));
      if (facet === NO_FACET || !(walls.facets.body[facet] === body || walls.isAxis(facet))) return false;
    }
    return true;
  }
}
