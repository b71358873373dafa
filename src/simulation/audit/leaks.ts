// Whether fluid has passed through a wall: out of a closed container, or from one pool to another.

import { isContainer } from '../../bodies/body.js';
import { NO_FACET } from '../../geometry/barrier.js';
import { between, boundsOf, longestSide, type Point, pointAt } from '../../geometry/points.js';
import type { Vector } from '../../geometry/vector.js';
import {
  combine,
  cross,
  inner,
  normalise,
  perpendicular,
  read,
  subtract,
  vector,
  vectors,
} from '../../geometry/vector.js';
import type { Archive } from '../../linalg/archive.js';
import { AUDIT } from '../../thresholds.js';
import { roughestSpot, spotAt } from '../spot.js';
import type { Stepper } from '../stepper.js';
import { briefShare } from '../words.js';
import { Excess } from './excess.js';

const [from, to, way, shifted, normal, other] = vectors(6);

export class LeakAudit {
  /** How many large pools there were after the last step, and the share of the fluid that the second largest had. */
  private largePools = 0;
  private second = 0;
  private readonly joined: Excess;
  private readonly escaped: Excess;
  /** Whether all the fluid began in closed containers, which stay in the scene. */
  private readonly shutIn: boolean;

  constructor(private readonly stepper: Stepper) {
    const { bodies, sceneGrows } = stepper.model;
    const containers = bodies.filter(isContainer);
    this.shutIn = sceneGrows && containers.length > 0 && containers.every(({ form }) => form === 'closed');
    this.joined = new Excess(stepper, 0);
    this.escaped = new Excess(stepper, AUDIT.leak);
  }

  /** Large pools seldom join, so only then is the mesh searched for an edge through a wall. */
  update(volume: number): void {
    const { held, count } = this.stepper.domain.pools;
    let [large, first, second] = [0, 0, 0];
    for (let pool = 0; pool < count; pool++) {
      if (held[pool] > AUDIT.largePool * volume) large++;
      second = Math.max(second, Math.min(first, held[pool]));
      first = Math.max(first, held[pool]);
    }
    const breach = large < this.largePools ? this.findBreach() : undefined;
    if (breach) this.joined.note(this.second, (stepper) => spotAt(stepper, breach));
    this.largePools = large;
    this.second = second / volume;
  }

  /** Tries each droplet, and a particle of each pool. */
  survey(volume: number): void {
    if (!this.shutIn) return;
    const { particles, mesh, pools, droplets, outflow } = this.stepper.domain;
    const { position, pool, dimension: d } = particles;
    let lost = outflow;
    let stray: Point | undefined;
    const weigh = (point: Point, own: number): void => {
      if (!this.isOutside(point)) return;
      lost += own;
      stray = point;
    };
    for (const droplet of droplets.list) weigh(droplet.position, droplet.volume);
    const tried = new Uint8Array(pools.count);
    for (let f = 0, left = pools.count; f < mesh.faceCount && left > 0; f++) {
      const i = mesh.faces[d * f];
      if (tried[pool[i]]) continue;
      tried[pool[i]] = 1;
      left--;
      weigh(pointAt(position, i, d), pools.held[pool[i]]);
    }
    this.escaped.note(lost / (volume + outflow), (stepper) => (stray ? spotAt(stepper, stray) : roughestSpot(stepper)));
  }

  warnings(): string[] {
    const advice = 'Make the wall thicker there, or use a finer spacing.';
    return [
      ...this.joined.warning(
        (share) =>
          `the mesh had passed through a wall, which then no longer held back ${briefShare(share)} of the fluid`,
        advice,
      ),
      ...this.escaped.warning(
        (share) => `${briefShare(share)} of the fluid had leaked out of a closed container`,
        advice,
      ),
    ];
  }

  persist(archive: Archive): void {
    for (const key of ['largePools', 'second'] as const) this[key] = archive.number(key, this[key]);
    this.joined.persist(archive.part('joined'));
    this.escaped.persist(archive.part('escaped'));
  }

  /** From inside a closed container every ray meets a wall. Two are asked, since one might slip through a crease. */
  private isOutside(point: Point): boolean {
    const { walls, model } = this.stepper;
    const { min, max } = model.occupied;
    const reach = 2 * longestSide(boundsOf([min, max, point]));
    from.fill(0).set(point);
    normalise(subtract(way, from, vector(between(min, max, 0.5))));
    const escapes = (): boolean => walls.barrier.firstHit(from, combine(to, from, reach, way)) === NO_FACET;
    if (!(inner(way, way) > 0 && escapes())) return false;
    combine(way, way, 0.1, perpendicular(other, way));
    return escapes();
  }

  /** The end of an edge that passes right through a wall. */
  private findBreach(): Point | undefined {
    const { particles, mesh } = this.stepper.domain;
    const { position: x, size, count, dimension: d } = particles;
    const { start, column } = mesh.pattern;
    for (let i = 0; i < count; i++) {
      for (let s = start[i] + 1; s < start[i + 1] && particles.isOnWall(i); s++)
        if (this.pierces(read(from, x, i, d), read(to, x, column[s], d), size[i])) return pointAt(x, i, d);
    }
    return undefined;
  }

  /** Whether a and b are on opposite sides of a wall that goes on for a spacing h all round. A chord, or the end of a plate, is not. */
  private pierces(a: Vector, b: Vector, h: number): boolean {
    const { barrier, facets, dimension: d } = this.stepper.walls;
    const front = barrier.firstHit(a, b);
    if (front === NO_FACET) return false;
    const middle = combine(vector(), a, Math.max(0, barrier.hitFraction), subtract(way, b, a));
    const back = barrier.firstHit(b, a);
    read(normal, facets.normal, front, d);
    if (back === NO_FACET || inner(normal, read(other, facets.normal, back, d)) > -Math.SQRT1_2) return false;
    const first = perpendicular(vector(), normal);
    return [first, cross(vector(), normal, first)].slice(0, d - 1).every((along) =>
      [-h, h].every((shift) => {
        combine(shifted, middle, shift, along);
        const beside = barrier.firstHit(combine(way, shifted, h, normal), combine(other, shifted, -h, normal));
        return (
          beside !== NO_FACET &&
          facets.body[beside] === facets.body[front] &&
          inner(normal, read(other, facets.normal, beside, d)) > Math.SQRT1_2
        );
      }),
    );
  }
}
