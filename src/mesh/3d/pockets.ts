// Finds the hollows that the fluid has closed off: within itself, or against one wall.

import { NO_FACET } from '../../geometry/barrier.js';
import { meanOf, pointAt } from '../../geometry/points.js';
import type { Vector } from '../../geometry/vector.js';
import {
  combine,
  cross,
  inner,
  norm,
  normalise,
  read,
  scaled,
  subtract,
  vector,
  vectors,
} from '../../geometry/vector.js';
import { DisjointSets } from '../../linalg/disjoint-sets.js';
import { ALPHA, WALL } from '../../thresholds.js';
import type { Domain, Pocket } from '../domain.js';
import { ON_WALL } from '../mesh.js';

const [area, middle, corner] = vectors(3);

export class SolidPockets {
  private readonly patches = new DisjointSets();

  constructor(private readonly domain: Domain) {}

  find(): Pocket[] {
    const { particles, mesh } = this.domain;
    const { faces, faceCount, faceWall } = mesh;
    const patches = this.patches.reset(particles.count);
    for (let f = 0; f < faceCount; f++) {
      for (let k = 3 * f + 1; k < 3 * f + 3 && faceWall[f] === NO_FACET; k++) patches.join(faces[3 * f], faces[k]);
    }
    const members = new Map<number, number[]>();
    for (let f = 0; f < faceCount; f++) {
      if (faceWall[f] !== NO_FACET) continue;
      const root = patches.rootOf(faces[3 * f]);
      if (!members.get(root)?.push(f)) members.set(root, [f]);
    }
    return [...members.values()].flatMap((own) => this.pocketOf(own) ?? []);
  }

  /** A pocket on a wall faces that wall, where a puddle faces away. Its rim is closed by a fan, as a flat wall would close it. */
  private pocketOf(own: readonly number[]): Pocket | undefined {
    const { particles, mesh, barrier } = this.domain;
    const { position: x, facet } = particles;
    const outward = vector();
    const rim = new Set<number>();
    let surface = 0;
    for (const f of own) {
      combine(outward, outward, 1, read(area, mesh.faceNormal, f, 3));
      surface += norm(area);
      for (let k = 3 * f; k < 3 * f + 3; k++) if (mesh.role[mesh.faces[k]] & ON_WALL) rim.add(mesh.faces[k]);
    }
    const facesWall = (i: number): boolean =>
      facet
        .subarray(3 * i, 3 * i + 3)
        .some(
          (f) =>
            f !== NO_FACET &&
            inner(outward, read(area, barrier.facets.normal, f, 3)) < -Math.cos(WALL.facing) * norm(outward),
        );
    const bodies = new Set([...rim].map((i) => barrier.facets.frame[facet[3 * i]]));
    if (bodies.size > 1 || ![...rim].every(facesWall)) return undefined;

    middle.set(meanOf([...(rim.size > 0 ? rim : [mesh.faces[3 * own[0]]])].map((i) => pointAt(x, i, 3))));
    const apex = vector(middle);
    let volume = 0;
    for (const f of own)
      volume +=
        inner(read(area, mesh.faceNormal, f, 3), subtract(corner, apex, read(corner, x, mesh.faces[3 * f], 3))) / 3;
    if (!(volume > ALPHA.leastVolume * particles.unitVolume(mesh.faces[3 * own[0]]))) return undefined;
    return {
      faces: own,
      volume,
      span: Math.sqrt(4 * Math.PI * surface),
      rim: [...rim].map((i) => [i, scaled(vector(), 1 / rim.size, outward)]),
      holds: (point) => solidAngle(x, mesh.faces, own, point) < -Math.PI,
    };
  }
}

/** By the formula of Van Oosterom and Strackee. It is negative for faces that are seen from the front. */
function solidAngle(x: Float64Array, faces: Int32Array, own: readonly number[], point: Vector): number {
  return own.reduce((sum, f) => {
    const [a, b, c] = [0, 1, 2].map((k) => normalise(subtract(vector(), read(corner, x, faces[3 * f + k], 3), point)));
    return sum + 2 * Math.atan2(inner(a, cross(area, b, c)), 1 + inner(a, b) + inner(b, c) + inner(c, a));
  }, 0);
}
