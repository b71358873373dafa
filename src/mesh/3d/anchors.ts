// Where the fluid sweeps over an edge that juts into it, particles are anchored there, about a spacing apart.

import type { SolidBarrier } from '../../geometry/3d/barrier.js';
import { isOwnWall } from '../../geometry/3d/glider.js';
import { JUTTING } from '../../geometry/3d/lining.js';
import { NO_EDGE } from '../../geometry/3d/surface.js';
import { nextCorner, wayBetween } from '../../geometry/3d/triangle.js';
import { NO_FACET, Place } from '../../geometry/barrier.js';
import type { Vector } from '../../geometry/vector.js';
import { combine, copy, inner, norm, read, scaled, squaredSpan, vector, vectors } from '../../geometry/vector.js';
import { REFINE, SPATIAL, WALL } from '../../thresholds.js';
import { type Mesh, ON_SURFACE, ON_WALL } from '../mesh.js';
import type { FormerSurface } from './former-surface.js';
import { isAcrossRim } from './rims.js';

const [way, normal, point] = vectors(3);
const [place, trial] = [new Place(), new Place()];

/** A share of the way along a jutting edge. One at a corner of the body is at its edge's end. */
interface Station {
  readonly edge: number;
  readonly share: number;
}

export class Anchors {
  /** Corners come first. */
  private readonly stations: Station[];

  constructor(
    private readonly former: FormerSurface,
    private readonly mesh: Mesh,
    private readonly barrier: SolidBarrier,
    spacing: number,
  ) {
    const { facets, lining, glider } = barrier;
    const edges = [...lining.kind.keys()].filter((e) => lining.kind[e] === JUTTING);
    const along = edges.flatMap((edge) => {
      const length = norm(wayBetween(way, facets.points, lining.triangles[edge], lining.triangles[nextCorner(edge)]));
      const count = edge < lining.twin[edge] ? Math.ceil(length / (SPATIAL.stationStep * spacing)) : 0;
      return Array.from({ length: count }, (_, k) => ({ edge, share: (k + 0.5) / count }));
    });
    this.stations = [
      ...edges.filter((e) => glider.edgeAfter(e) === NO_EDGE).map((edge) => ({ edge, share: 1 })),
      ...along,
    ];
  }

  /** Adds one at each station that the former surface has swallowed, unless one is near. */
  drop(): void {
    const { former, barrier } = this;
    const { particles, tree, faces } = former;
    const { facets, lining } = barrier;
    let anchors: number[] | undefined;
    for (const { edge, share } of this.stations) {
      const from = lining.triangles[edge];
      combine(
        point,
        read(point, facets.points, from, 3),
        share,
        wayBetween(way, facets.points, from, lining.triangles[nextCorner(edge)]),
      );
      if (!tree.encloses(point)) continue;
      const depth = tree.distance(point, Infinity);
      const [a, b] = [...faces.subarray(3 * tree.nearest, 3 * tree.nearest + 3)].sort(
        (i, j) => this.away(i) - this.away(j),
      );
      const h = particles.size[a];
      if (depth < WALL.deepestCut * h || former.removed[a] || former.removed[b]) continue;
      copy(place.free().point, point);
      place.facets.set([
        (edge / 3) | 0,
        facets.beyond(edge),
        share < 1 ? NO_FACET : facets.beyond(barrier.glider.creaseAfter(edge)),
      ]);
      place.anchored = true;
      anchors ??= [...particles.anchored.subarray(0, particles.count).keys()].filter((i) => particles.anchored[i]);
      if (anchors.some((i) => this.covers(i, h))) continue;
      // An edge of one body may be buried in another, or lie behind a thin wall.
      const blocker = barrier.firstHit(read(way, former.points, a, 3), point);
      if (blocker === NO_FACET || facets.body[blocker] === facets.body[place.facets[0]])
        anchors.push(former.addBetween(a, b, place, ON_WALL | former.role[a]));
    }
  }

  /**
   * Frees those on the free surface whose fluid is leaving the edge: back along the wall, away from it, or up its dry side.
   * One that has a wet side stays on that, until it peels off. `past` is its velocity at each, as the wall sees it.
   */
  weigh(past: ReadonlyMap<number, Vector>, mayClimb: (particle: number, facet: number) => boolean): void {
    const { mesh, barrier } = this;
    const { particles } = this.former;
    const wetted = new Map<number, number[]>();
    for (let k = 0; k < 3 * mesh.faceCount; k++) {
      const i = mesh.faces[k];
      if (!particles.anchored[i] || !(mesh.role[i] & ON_SURFACE)) continue;
      const wall = mesh.faceWall[(k / 3) | 0];
      wetted.set(i, [...(wetted.get(i) ?? []), ...(wall === NO_FACET ? [] : [wall])]);
    }
    for (const [i, walls] of wetted) {
      const own = [...particles.placeOf(i, place).facets].filter((f) => f !== NO_FACET);
      const isWet = (f: number): boolean => walls.some((wall) => barrier.facets.areAlike(wall, f));
      if (own.every(isWet) || this.headsWetEdge(i)) continue;
      const u = past.get(i) ?? vector();
      const across = (f: number): number => inner(u, read(normal, barrier.facets.normal, f, 3));
      const [wet, dry] = [own.filter(isWet), own.filter((f) => !isWet(f))];
      const liftsOff =
        wet.length > 0
          ? wet.every((f) => across(f) > Math.cos(WALL.liftOff) * norm(u))
          : own.reduce((sum, f) => sum + across(f), 0) > 0;
      if (liftsOff) particles.put(i, wet.length === 1 ? place.on(wet[0]) : place.free());
      else if (!this.slipsOnto(wet, i, u) && wet.length > 0 && own.length === 2 && mayClimb(i, dry[0]))
        particles.put(i, place.on(dry[0]));
    }
  }

  /** Whether anchor i, at `place`, is where an edge that is under water comes out of it. */
  private headsWetEdge(i: number): boolean {
    const { pattern, role } = this.mesh;
    const { particles } = this.former;
    for (let s = pattern.start[i] + 1; s < pattern.start[i + 1] && place.facets[2] === NO_FACET; s++) {
      const j = pattern.column[s];
      if (
        particles.anchored[j] &&
        !(role[j] & ON_SURFACE) &&
        this.isOnSameEdge(particles.placeOf(j, trial), particles.size[i])
      )
        return true;
    }
    return false;
  }

  /** Whether an anchor is on every wall that `place` is on, or across a thin rim from it. */
  private isOnSameEdge(other: Place, h: number): boolean {
    const { barrier } = this;
    return (
      place.facets.every((f) => f === NO_FACET || isOwnWall(barrier.facets, other, f)) ||
      isAcrossRim(barrier, place, other, h)
    );
  }

  /** Leaves anchor i on some of its facets only, if it can go on from there in the direction u. */
  private slipsOnto(facets: readonly number[], i: number, u: Vector): boolean {
    const { barrier } = this;
    const { particles } = this.former;
    const pinned = place.facets[2] !== NO_FACET;
    scaled(way, (WALL.deepestCut * particles.size[i]) / (norm(u) || Infinity), u);
    for (const f of facets) {
      barrier.glide(trial.copy(place).on(f), way);
      if ((trial.anchored && (!pinned || trial.facets[2] !== NO_FACET)) || squaredSpan(trial.point, place.point) === 0)
        continue;
      // It goes only far enough to be clear of the corner.
      barrier.glide(trial.copy(place).on(f), scaled(way, SPATIAL.lift / WALL.deepestCut, way));
      particles.put(i, trial);
      return true;
    }
    return false;
  }

  private away(i: number): number {
    return squaredSpan(point, read(way, this.former.points, i, 3));
  }

  /** Whether anchor i makes one at `place` needless. */
  private covers(i: number, h: number): boolean {
    const { particles, removed } = this.former;
    const distance = Math.sqrt(squaredSpan(point, particles.placeOf(i, trial).point)) / h;
    if (removed[i] || distance > SPATIAL.roomOnBoundary) return false;
    if (distance < REFINE.coincident) return true;
    return this.isOnSameEdge(trial, h) && (place.facets[2] === NO_FACET || trial.facets[2] !== NO_FACET);
  }
}
