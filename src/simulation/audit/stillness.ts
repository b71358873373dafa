// Fluid that is drawn at rest and level, among fixed walls, has no energy to spend. So any motion is false, even if the
// first mesh held the energy for it, as one with a void does.

import { NO_FACET } from '../../geometry/barrier.js';
import { asPoint, combine, inner, normalise, read, vector, vectors } from '../../geometry/vector.js';
import type { Archive } from '../../linalg/archive.js';
import { AUDIT } from '../../thresholds.js';
import { isSameMaterial } from '../model.js';
import { roughestSpot } from '../spot.js';
import type { Stepper } from '../stepper.js';
import { brief } from '../words.js';
import { Excess } from './excess.js';

const [middle, point] = vectors(2);

export class StillnessAudit {
  private drawnAtRest = false;
  private readonly speed: Excess;

  constructor(private readonly stepper: Stepper) {
    const { gravity, spacing } = stepper.model;
    this.speed = new Excess(stepper, AUDIT.stirring * Math.sqrt(Math.hypot(...gravity) * spacing));
  }

  update(): void {
    const { steps, domain, flow } = this.stepper;
    if (steps === 0) this.drawnAtRest = this.hasNoCause() && this.isLevel();
    if (!this.drawnAtRest) return;
    const { count, dimension, arena } = domain.particles;
    arena.kernels.topSpeed(count, dimension, flow.velocity);
    this.speed.note(arena.team.most(), roughestSpot);
  }

  warnings(): string[] {
    return this.speed.warning(
      (speed) => `the fluid moved at ${brief(speed, 2)} m/s, though it is drawn at rest with no energy to spend`,
      'Try a finer spacing there, or a slightly different one.',
    );
  }

  persist(archive: Archive): void {
    this.drawnAtRest = archive.number('drawnAtRest', Number(this.drawnAtRest)) === 1;
    this.speed.persist(archive);
  }

  private hasNoCause(): boolean {
    const { model, walls, audit } = this.stepper;
    const { fluids, gravity } = model;
    return (
      walls.moving.length === 0 &&
      !model.varyingGravity &&
      audit.totals.active === 0 &&
      gravity.some((g) => g !== 0) &&
      fluids.every((fluid) => isSameMaterial(fluid, fluids[0]))
    );
  }

  /** Whether no free face below the top of its pool has air in front of it, in the drawing. */
  private isLevel(): boolean {
    const { domain, model, walls } = this.stepper;
    const { mesh, particles, pools, barrier } = domain;
    const { position: x, pool, size, dimension: d } = particles;
    const up = normalise(vector(model.gravity.map((g) => -g)));
    const tops = new Float64Array(pools.count).fill(-Infinity);
    // A particle that the seeding has left above the drawing is a fault to be found, and no crest.
    for (const i of mesh.faces.subarray(0, d * mesh.faceCount)) {
      const height = inner(up, read(point, x, i, d));
      if (height > tops[pool[i]] && model.filled.holds(asPoint(point, d), (AUDIT.flat * size[i]) / 2))
        tops[pool[i]] = height;
    }
    for (let f = 0; f < mesh.faceCount; f++) {
      if (mesh.faceWall[f] !== NO_FACET) continue;
      const i = mesh.faces[d * f];
      middle.fill(0);
      for (let k = d * f; k < d * (f + 1); k++) combine(middle, middle, 1 / d, read(point, x, mesh.faces[k], d));
      if (inner(up, middle) > tops[pool[i]] - AUDIT.flat * size[i]) continue;
      combine(point, middle, AUDIT.beyondFace * size[i], normalise(read(point, mesh.faceNormal, f, d)));
      if (model.filled.holds(asPoint(point, d), 0) || barrier.firstHit(middle, point) !== NO_FACET) continue;
      // A face that cuts a corner lies in the solid.
      const [nearest] = barrier.near(point, size[i]);
      const inSolid = nearest !== undefined && barrier.gap(nearest, point, 'now') < 0;
      if (!(inSolid && walls.bodyOf(nearest).form === 'solid')) return false;
    }
    return true;
  }
}
