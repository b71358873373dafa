// Finds the hollows that the fluid has closed off: within itself, or against a stretch of one wall.

import { volumeOf } from '../../geometry/2d/polygon.js';
import { WindingIndex } from '../../geometry/2d/winding.js';
import { NO_FACET } from '../../geometry/barrier.js';
import type { Point } from '../../geometry/points.js';
import { distance } from '../../geometry/points.js';
import { squaredDistance } from '../../geometry/space.js';
import { vector } from '../../geometry/vector.js';
import { filled, grown } from '../../linalg/buffers.js';
import type { Pocket } from '../domain.js';
import type { PlaneDomain } from './domain.js';

const NONE = -1;

export class Pockets {
  private list: Pocket[] = [];
  /** The faces that leave each particle, as a linked list. */
  private firstLeaving = new Int32Array(0);
  private nextLeaving = new Int32Array(0);
  private seen = new Uint8Array(0);

  constructor(private readonly domain: PlaneDomain) {}

  find(): Pocket[] {
    const { particles, mesh } = this.domain;
    const { faces, faceCount, faceWall } = mesh;
    this.list = [];
    this.firstLeaving = filled(this.firstLeaving, particles.count, NONE);
    this.nextLeaving = grown(this.nextLeaving, faceCount);
    this.seen = filled(this.seen, faceCount);
    for (let f = 0; f < faceCount; f++) {
      this.nextLeaving[f] = this.firstLeaving[faces[2 * f]];
      this.firstLeaving[faces[2 * f]] = f;
    }
    for (const fromWall of [true, false]) {
      for (let f = 0; f < faceCount; f++) {
        if (faceWall[f] === NO_FACET && !this.seen[f] && particles.isOnWall(faces[2 * f]) === fromWall) this.follow(f);
      }
    }
    return this.list;
  }

  private follow(first: number): void {
    const { particles, mesh } = this.domain;
    const x = particles.position;
    const faces: number[] = [];
    let length = 0;
    for (
      let f = first;
      f !== NONE && !this.seen[f];
      f = particles.isOnWall(mesh.faces[2 * f + 1]) ? NONE : this.after(f)
    ) {
      this.seen[f] = 1;
      faces.push(f);
      length += Math.sqrt(squaredDistance(x, mesh.faces[2 * f], mesh.faces[2 * f + 1]));
    }
    const [a, b] = [mesh.faces[2 * first], mesh.faces[2 * faces[faces.length - 1] + 1]];
    const wall = a === b ? [] : this.wallBetween(a, b, length);
    if (wall && faces.length >= 2) this.close(faces, wall, a, b);
  }

  /** Lists the hollow between some faces, which lead from particle a to b, and the corners of a wall. */
  private close(faces: number[], wall: readonly Point[], a: number, b: number): void {
    const { particles, mesh } = this.domain;
    const x = particles.position;
    const surface = [a, ...faces.map((f) => mesh.faces[2 * f + 1])].map((i): Point => [x[2 * i], x[2 * i + 1]]);
    const outline = [...surface.reverse(), ...wall];
    const volume = volumeOf([outline], particles.space);
    if (!(volume > 0)) return;
    // A rigid wall sweeps the same volume as the chord across it.
    const rim = (a === b ? [] : [a, b]).map((i) => {
      const share = particles.space.depthAt((x[2 * i] + x[2 * a] + x[2 * b]) / 3) / 2;
      return [i, vector([share * (x[2 * b + 1] - x[2 * a + 1]), share * (x[2 * a] - x[2 * b])])] as const;
    });
    const span = faces.reduce((sum, f) => sum + mesh.shareOfEnd(2 * f) + mesh.shareOfEnd(2 * f + 1), 0) / faces.length;
    this.list.push({ faces, volume, span, rim, holds: ([px, py]) => WindingIndex.of([outline]).encloses(px, py) });
  }

  /** The next face round the empty space on the right of face f. */
  private after(f: number): number {
    const { faces } = this.domain.mesh;
    const x = this.domain.particles.position;
    const at = faces[2 * f + 1];
    let best = this.firstLeaving[at];
    if (this.nextLeaving[best] === NONE) return best;
    const heading = (i: number): number => Math.atan2(x[2 * i + 1] - x[2 * at + 1], x[2 * i] - x[2 * at]);
    const turn = (g: number): number =>
      (heading(faces[2 * g + 1]) - heading(faces[2 * f]) + 2 * Math.PI) % (2 * Math.PI);
    for (let g = best; g !== NONE; g = this.nextLeaving[g]) if (turn(g) < turn(best)) best = g;
    return best;
  }

  /** The corners of the wall from particle a on to particle b, if the way there is no longer than `limit`. */
  private wallBetween(a: number, b: number, limit: number): Point[] | undefined {
    const { particles, facets } = this.domain;
    const { position: x, facet } = particles;
    if (!particles.isOnWall(a) || !particles.isOnWall(b)) return undefined;
    const end: Point = [x[2 * b], x[2 * b + 1]];
    const corners: Point[] = [];
    let here: Point = [x[2 * a], x[2 * a + 1]];
    for (let f = facet[2 * a + (particles.isInCorner(a) ? 1 : 0)], length = 0; length <= limit; f = facets.next[f]) {
      if (f === facet[2 * b] && facets.along(f, end[0], end[1]) >= facets.along(f, here[0], here[1]))
        return length + distance(here, end) <= limit ? corners : undefined;
      const corner = [facets.origin[2 * facets.next[f]], facets.origin[2 * facets.next[f] + 1]];
      length += distance(here, corner);
      corners.push(corner);
      here = corner;
      if (corners.length > facets.count) break;
    }
    return undefined;
  }
}
