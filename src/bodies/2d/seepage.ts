// No real contact is watertight: water seeps into the seam under a body that lies on another, and lifts it.
// The mesh cannot enter so narrow a gap, so its dry part is given the pressure of a steady seepage,
// whose head falls evenly from one mouth of the seam to the other.
import { NO_FACET } from '../../geometry/barrier.js';
import type { Point } from '../../geometry/points.js';
import { read, vector } from '../../geometry/vector.js';
import type { PlaneDomain } from '../../mesh/2d/domain.js';
import { CONTACT } from '../../thresholds.js';
import type { Body } from '../body.js';
import type { Walls } from '../walls.js';

/** A place on a body's face: a particle, or the middle of a dry piece. */
interface Station {
  readonly facet: number;
  readonly point: Point;
  /** The distance round the face. */
  readonly arc: number;
  /** The length of a dry piece. */
  readonly length: number;
  readonly pressure: number;
  /** The facet of another body across a narrow gap, or NO_FACET. */
  readonly opposite: number;
}

/** One closed face of a free body. */
interface Face {
  readonly facets: readonly number[];
  /** The distance round the face to the origin of each facet, and at last its whole length. */
  readonly arcs: number[];
}

/** A clamp is watertight, and so is the seam where it meets a wall. */
function isLoose({ dynamics, clamps }: Body): boolean {
  return dynamics !== undefined || clamps?.length === 0;
}

export class Seepage {
  private readonly faces: Face[] = [];
  /** For each facet, the index of its face, or −1. */
  private readonly faceOf: Int32Array;
  /** The potential of gravity at the top of each pool. */
  private readonly tops = new Map<number, number>();

  constructor(
    private readonly domain: PlaneDomain,
    private readonly walls: Walls,
    private readonly gravity: Point,
  ) {
    const { count, next } = domain.facets;
    this.faceOf = new Int32Array(count).fill(-1);
    for (let first = 0; first < count; first++) {
      if (this.faceOf[first] >= 0 || !isLoose(walls.bodyOf(first))) continue;
      const [facets, arcs]: number[][] = [[], [0]];
      for (let f = first; this.faceOf[f] < 0; f = next[f]) {
        this.faceOf[f] = this.faces.length;
        facets.push(f);
      }
      this.faces.push({ facets, arcs });
    }
  }

  /** Adds the seams' forces to the walls' loads, and has them act in the next kick. */
  press(pressure: Float64Array, density: Float64Array): void {
    if (this.faces.length === 0) return;
    const { particles, mesh } = this.domain;
    this.tops.clear();
    const wet = this.faces.map(() => new Map<number, { facet: number; leavesWet: boolean }>());
    for (let k = 0; k < 2 * mesh.faceCount; k++) {
      const [i, wall] = [mesh.faces[k], mesh.faceWall[k >> 1]];
      const face = wall === NO_FACET ? undefined : wet[this.faceOf[wall]];
      if (!face || (k & 1 && face.has(i))) continue;
      face.set(i, { facet: k & 1 ? particles.facet[2 * i] : wall, leavesWet: !(k & 1) });
    }
    const pressureAt = (i: number): number => Math.max(0, Math.min(pressure[i], density[i] * this.headAt(i)));
    this.pressMouths(pressureAt);
    wet.forEach((members, index) => {
      const [any] = members.keys();
      if (
        any === undefined ||
        ![...members].some(([i, { leavesWet }]) => !leavesWet && this.beside(i, index) !== NO_FACET)
      )
        return;
      this.pressSeams(this.stationsOf(index, members, pressureAt), this.faces[index].arcs.at(-1) ?? 0, density[any]);
    });
  }

  /** The water in a seam pushes back on the face that closes its mouth, whose load the bodies would otherwise share. */
  private pressMouths(pressureAt: (particle: number) => number): void {
    const { faces, faceCount, faceWall, faceNormal: n, faceMass } = this.domain.mesh;
    const { position: x, facet, anchored } = this.domain.particles;
    const { walls } = this;
    for (let k = 0; k < 2 * faceCount; k++) {
      const [i, j] = [faces[k], faces[k ^ 1]];
      if (faceWall[k >> 1] !== NO_FACET || !anchored[i] || !anchored[j]) continue;
      const [own, other] = [walls.bodyOf(facet[2 * i]), walls.bodyOf(facet[2 * j])];
      if (own === other || !(isLoose(own) || isLoose(other))) continue;
      const share = faceMass[2 * k] * pressureAt(i) + faceMass[2 * k + 1] * pressureAt(j);
      walls.addLoad(facet[2 * i], read(vector(), x, i, 2), vector([-share * n[k & ~1], -share * n[k | 1]]), true);
    }
  }

  /** g times the depth of particle i under the top of its pool. Seepage is too slow to pass on any more, as from an impact. */
  private headAt(i: number): number {
    const { particles, mesh } = this.domain;
    const { position: x, pool } = particles;
    const potential = (j: number): number => -this.gravity[0] * x[2 * j] - this.gravity[1] * x[2 * j + 1];
    if (this.tops.size === 0) {
      for (const j of mesh.faces.subarray(0, 2 * mesh.faceCount))
        this.tops.set(pool[j], Math.max(this.tops.get(pool[j]) ?? -Infinity, potential(j)));
    }
    return (this.tops.get(pool[i]) ?? 0) - potential(i);
  }

  private stationsOf(
    index: number,
    members: Map<number, { facet: number; leavesWet: boolean }>,
    pressureAt: (particle: number) => number,
  ): Station[] {
    const { particles, facets } = this.domain;
    const face = this.faces[index];
    for (const [k, f] of face.facets.entries()) face.arcs[k + 1] = face.arcs[k] + facets.length[f];
    const around = face.arcs[face.facets.length];
    const wet = Array.from(members, ([i, { facet, leavesWet }]) => {
      const point = [particles.position[2 * i], particles.position[2 * i + 1]];
      const arc = face.arcs[facet - face.facets[0]] + facets.along(facet, point[0], point[1]);
      return {
        facet,
        point,
        arc,
        length: 0,
        pressure: pressureAt(i),
        opposite: this.beside(i, index),
        leavesWet,
        size: particles.size[i],
      };
    }).sort((a, b) => a.arc - b.arc);

    return wet.flatMap((station, k) => {
      if (station.leavesWet) return [station];
      const dry = (wet[k + 1]?.arc ?? wet[0].arc + around) - station.arc;
      const pieces = Math.ceil(dry / (CONTACT.seam * station.size));
      const middles = Array.from(
        { length: pieces },
        (_, piece) => (station.arc + ((piece + 0.5) * dry) / pieces) % around,
      );
      return [station, ...middles.map((arc) => this.dryStation(face, arc, dry / pieces, station.size))];
    });
  }

  private dryStation({ facets: own, arcs }: Face, arc: number, length: number, size: number): Station {
    const { facets } = this.domain;
    const k = Math.max(
      0,
      arcs.findLastIndex((start, at) => start <= arc && at < own.length),
    );
    const facet = own[k];
    const [nx, ny] = facets.normal.subarray(2 * facet, 2 * facet + 2);
    const [x, y] = [
      facets.origin[2 * facet] + (arc - arcs[k]) * ny,
      facets.origin[2 * facet + 1] - (arc - arcs[k]) * nx,
    ];
    const [back, reach] = [CONTACT.slop * size, CONTACT.seam * size];
    const opposite = facets
      .near(x, y, reach)
      .find(
        (f) =>
          facets.body[f] !== facets.body[facet] &&
          facets.entry(f, x - back * nx, y - back * ny, x + reach * nx, y + reach * ny) < Infinity,
      );
    return { facet, point: [x, y], arc, length, pressure: 0, opposite: opposite ?? NO_FACET };
  }

  /** The nearest facet of another body within a seam's width of particle i, which is on the face `index`. */
  private beside(i: number, index: number): number {
    const { facets } = this.domain;
    const { position: x, size } = this.domain.particles;
    const body = facets.body[this.faces[index].facets[0]];
    const others = facets.near(x[2 * i], x[2 * i + 1], CONTACT.seam * size[i]);
    return others.find((f) => facets.body[f] !== body && !this.walls.isAxis(f)) ?? NO_FACET;
  }

  private pressSeams(stations: readonly Station[], around: number, density: number): void {
    const { walls, gravity } = this;
    const at = (k: number): Station => stations[k % stations.length];
    const open = stations.flatMap(({ opposite, point }, k) =>
      opposite === NO_FACET && walls.space.depthAt(point[0]) > 0 ? [k] : [],
    );
    open.forEach((from, n) => {
      const to = open[n + 1] ?? open[0] + stations.length;
      if (at(from).pressure <= 0 && at(to).pressure <= 0) return;
      const beyond = (k: number): number => (at(k).arc - at(from).arc + around) % around;
      // A seam that runs in to the axis has one mouth only.
      const single = walls.space.axisymmetric && stations.slice(from + 1, to).some(({ point }) => point[0] <= 0);
      for (let k = from + 1; k < to; k++) {
        const {
          facet,
          point: [x, y],
          length,
          opposite,
        } = at(k);
        if (length === 0 || opposite === NO_FACET) continue;
        const [first, second] = [at(from), at(to)].map(
          ({ pressure, point }) => pressure + density * (gravity[0] * (x - point[0]) + gravity[1] * (y - point[1])),
        );
        const share = single ? Number(at(to).point[0] > at(from).point[0]) : beyond(k) / (beyond(to) || around);
        const force = Math.max(0, first + share * (second - first)) * length * Math.max(0, walls.space.depthAt(x));
        const [fx, fy] = [force * walls.facets.normal[2 * facet], force * walls.facets.normal[2 * facet + 1]];
        walls.addLoad(facet, vector([x, y]), vector([-fx, -fy]), true);
        if (!isLoose(walls.bodyOf(opposite))) walls.addLoad(opposite, vector([x, y]), vector([fx, fy]), true);
      }
    });
  }
}
