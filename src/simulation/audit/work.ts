// The work of whatever drives the bodies: a prescribed motion, or a velocity that is held. It reaches the fluid through
// the walls, and other bodies through contacts, clamps and springs.

import type { Body } from '../../bodies/body.js';
import type { Mover } from '../../bodies/mover.js';
import { combine, scaled, vectors } from '../../geometry/vector.js';
import type { Stepper } from '../stepper.js';
import { powersOfGravity } from './gravity-work.js';

const [force, point] = vectors(2);

export function isDriven({ motion, dynamics, structure }: Body): boolean {
  const held = dynamics ?? structure;
  return motion !== undefined || (held?.velocity.some((rate, c) => rate !== 0 && !held.free[c]) ?? false);
}

/** The forces of a solve work over the second half of the last move, and the first half of the next. */
export class Work {
  behind = 0;
  ahead = 0;
  /** By the index of each driven body: the force that drives each item of its velocity. */
  private readonly driving = new Map<number, Float64Array>();
  private readonly driven: readonly Mover[];
  /** The elastic bodies that are clamped to those. */
  private readonly carried: readonly Mover[];

  constructor(private readonly stepper: Stepper) {
    const { moving } = stepper.walls;
    this.driven = moving.filter(({ body }) => isDriven(body));
    for (const { index, velocity } of this.driven) this.driving.set(index, new Float64Array(velocity.length));
    this.carried = moving.filter(({ body }) => this.driving.has(body.structure?.host ?? -1));
  }

  /** Must follow a solve that stands. */
  measure(): void {
    const { flow, lastDt, model } = this.stepper;
    const { dt, kick } = flow.step;
    const [before, after] = model.varyingGravity ? powersOfGravity(this.stepper) : [0, 0];
    this.behind = (before * lastDt) / 2;
    this.ahead = (after * dt) / 2;
    if (this.driven.length === 0) return;
    for (const mover of this.driven) {
      const driving = this.driving.get(mover.index) as Float64Array;
      for (let item = 0; item < driving.length; item++)
        driving[item] = mover.isFree(item) ? 0 : mover.holdingForce(item, kick);
    }
    for (const mover of this.carried) this.addClamps(mover);
    this.addContacts();
    for (const mover of this.driven) {
      const driving = this.driving.get(mover.index) as Float64Array;
      for (let item = 0; item < driving.length; item++) {
        if (mover.isFree(item)) continue;
        this.behind += (driving[item] * mover.before[item] * lastDt) / 2;
        this.ahead += (driving[item] * mover.velocity[item] * dt) / 2;
      }
    }
  }

  /** Hands the forces on its clamped nodes to the body that holds them. */
  private addClamps(mover: Mover): void {
    const { walls, flow } = this.stepper;
    const { dimension: d } = walls;
    const { held, host = -1 } = mover.body.structure as NonNullable<Body['structure']>;
    for (let node = 0; node < held.length; node++) {
      if (!held[node]) continue;
      force.fill(0);
      for (let axis = 0; axis < d; axis++) force[axis] = mover.holdingForce(d * node + axis, flow.step.kick);
      point.fill(0).set(mover.locate(d * node));
      walls.mover(host)?.spread(0, point, force, this.driving.get(host) as Float64Array);
      this.driving.get(mover.index)?.fill(0, d * node, d * (node + 1));
    }
  }

  private addContacts(): void {
    const { walls, flow } = this.stepper;
    for (const collision of flow.collisions.list) {
      for (let side = 0; side < 2; side++) {
        const facet = collision.facets[side];
        const body = walls.facets.body[facet];
        const driving = this.driving.get(body);
        if (!driving) continue;
        const touch = flow.collisions.touchOf(collision);
        force.fill(0);
        for (const [k, axis] of touch.axes.entries()) combine(force, force, collision.force[k], axis);
        // The contact's force is that on its first side, and the drive must overcome it.
        walls.mover(body)?.spread(facet, touch.point, scaled(force, 2 * side - 1, force), driving);
      }
    }
  }
}
