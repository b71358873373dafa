// Keeps the particles about one spacing apart, by merging the ends of short edges and splitting long ones.

import type { SolidBarrier } from '../../geometry/3d/barrier.js';
import { facetLike } from '../../geometry/3d/facets.js';
import { PointGrid } from '../../geometry/3d/point-grid.js';
import { snapToCreases, snapToEdge } from '../../geometry/3d/snapping.js';
import { areaOf, nextCorner, previousCorner } from '../../geometry/3d/triangle.js';
import { NO_FACET, Place } from '../../geometry/barrier.js';
import {
  asPoint,
  combine,
  inner,
  norm,
  normalise,
  read,
  scaled,
  squaredSpan,
  subtract,
  vectors,
} from '../../geometry/vector.js';
import { filled } from '../../linalg/buffers.js';
import { REFINE, SPATIAL, WALL } from '../../thresholds.js';
import { AT_HOLE, ON_SURFACE, ON_WALL } from '../mesh.js';
import type { SizeField } from '../size-field.js';
import type { FormerSurface } from './former-surface.js';
import type { TetrahedronMesh } from './mesh.js';
import { isAcrossRim } from './rims.js';

const [way, middle, normal, other] = vectors(4);
const [place, trial] = [new Place(), new Place()];

export class SolidRefiner {
  /** For each particle of the mesh, 1 once it has been moved, which makes its edges stale. */
  private changed = new Uint8Array(0);
  private added = new PointGrid(1);
  /** How many particles the last call added or removed. */
  edits = 0;

  constructor(
    private readonly former: FormerSurface,
    private readonly mesh: TetrahedronMesh,
    private readonly barrier: SolidBarrier,
    private readonly sizes: SizeField,
  ) {}

  refine(): void {
    const { mesh } = this;
    this.changed = filled(this.changed, mesh.pattern.size);
    this.added = new PointGrid(2 * this.sizes.coarsest);
    this.edits = 0;
    this.forEachBoundaryEdge(
      (a, b, length) => length < SPATIAL.shortestBoundaryEdge && a < b && this.collapse(a, b, length),
    );
    // Where an edge is on a wall and on the free surface, the wall comes first.
    for (const onWall of [true, false]) {
      this.forEachBoundaryEdge((a, b, length, wall) => {
        if (length <= SPATIAL.longestBoundaryEdge || onWall === (wall === NO_FACET)) return;
        if (onWall) this.splitOnWall(a, b, wall);
        else this.splitOnSurface(a, b);
      });
    }
    this.fillHollows();
    this.clearEdges();
    this.removeShallowParticles();
    this.refineInnerEdges();
  }

  private isStale(i: number): boolean {
    return (this.changed[i] | this.former.removed[i]) !== 0;
  }

  /** Visits each twice, once from each of its faces. */
  private forEachBoundaryEdge(visit: (a: number, b: number, length: number, wall: number) => unknown): void {
    const { faces, faceCount, faceWall, faceSealed } = this.mesh;
    const { position, size, arena } = this.former.particles;
    const { shortestBoundaryEdge: shortest, longestBoundaryEdge: longest } = SPATIAL;
    for (const k of arena.list(3 * faceCount, (list) =>
      arena.kernels.findOddSides(3 * faceCount, faces, position, size, shortest, longest, list),
    )) {
      const a = faces[k];
      const b = faces[nextCorner(k)];
      const length = this.former.particles.separation(a, b);
      const isTrue = faceSealed[(k / 3) | 0] !== AT_HOLE || length < REFINE.coincident;
      if (isTrue && !this.isStale(a) && !this.isStale(b)) visit(a, b, length, faceWall[(k / 3) | 0]);
    }
  }

  /** Of two boundary particles, the one that shapes the fluid more survives. If each shapes it in its own way, they must be much nearer. */
  private collapse(a: number, b: number, length: number): void {
    const { particles } = this.former;
    const [aStands, bStands] = [this.standsFor(a, b), this.standsFor(b, a)];
    const first = aStands || (!bStands && this.rankOf(a) >= this.rankOf(b));
    const [survivor, victim] = first ? [a, b] : [b, a];
    // A waterline may be as near to an edge or a crease as it likes: a light body's draft is less than a spacing.
    const apart = particles.isOnWall(victim);
    if (!aStands && !bStands && length >= (apart ? REFINE.coincident : REFINE.shortestEdgeToFixed)) return;
    if (this.isPinned(a) && this.isPinned(b) && !(aStands && bStands) && length >= SPATIAL.sameCorner) return;
    if (aStands && bStands) particles.meet(survivor, victim);
    else if (!particles.isInCorner(survivor))
      particles.mixVelocity(survivor, victim, particles.takeMass(survivor, victim));
    this.remove(victim, survivor);
    this.changed[survivor] = 1;
  }

  private remove(victim: number, heir: number): void {
    this.former.remove(victim, heir);
    this.edits++;
  }

  /** Whether particle i is on every wall and surface that j is on. */
  private standsFor(i: number, j: number): boolean {
    const { role } = this.former;
    if ((role[i] & ON_SURFACE) < (role[j] & ON_SURFACE)) return false;
    const { particles } = this.former;
    return (
      this.hasWallsOf(i, j) ||
      isAcrossRim(this.barrier, particles.placeOf(j, place), particles.placeOf(i, trial), particles.size[j])
    );
  }

  private rankOf(i: number): number {
    return this.wallsOf(i) + 2 * this.former.particles.anchored[i];
  }

  private isPinned(i: number): boolean {
    return this.former.particles.anchored[i] === 1 && this.wallsOf(i) === 3;
  }

  private hasWallsOf(i: number, j: number): boolean {
    const { facet, position, size } = this.former.particles;
    const { facets } = this.barrier;
    if (this.wallsOf(i) < this.wallsOf(j)) return false;
    // Two walls that cross gently are alike, but one of them does not stand for their crease.
    let matched = 0;
    for (let k = 3 * j; k < 3 * j + this.wallsOf(j); k++) {
      const like = this.facetLike(i, facet[k]);
      if (like === NO_FACET) return false;
      const isOff = Math.abs(facets.gap(facet[k], read(other, position, i, 3))) > WALL.deepestCut * size[i];
      if (isOff && facets.body[like] !== facets.body[facet[k]]) return false;
      matched |= 1 << (facet.indexOf(like, 3 * i) - 3 * i);
    }
    return (
      this.wallsOf(j) < 2 ||
      ((matched & (matched - 1)) !== 0 &&
        (this.wallsOf(j) < 3 || matched === 7 || this.former.particles.anchored[j] === 1))
    );
  }

  private wallsOf(i: number): number {
    const { facet } = this.former.particles;
    return facet[3 * i] === NO_FACET ? 0 : facet[3 * i + 1] === NO_FACET ? 1 : facet[3 * i + 2] === NO_FACET ? 2 : 3;
  }

  private facetLike(i: number, f: number): number {
    return facetLike(this.barrier.facets, this.former.particles.facet, i, f);
  }

  private splitOnWall(a: number, b: number, wall: number): void {
    const { barrier, former } = this;
    const { particles, role } = former;
    const first =
      this.facetLike(b, wall) === NO_FACET ||
      (this.facetLike(a, wall) !== NO_FACET && this.wallsOf(a) <= this.wallsOf(b));
    const [from, to] = first ? [a, b] : [b, a];
    scaled(way, 0.5, particles.offset(from, to, way));
    combine(middle, particles.placeOf(from, place).point, 1, way);
    const inCrease = this.wallsOf(from) === 2 && this.hasWallsOf(to, from);
    if (inCrease) barrier.glide(place, way);
    if (!inCrease || 4 * squaredSpan(place.point, middle) > inner(way, way)) {
      const own = this.facetLike(from, wall);
      if (own === NO_FACET) return;
      barrier.glide(particles.placeOf(from, place).on(own), way);
      if (this.wallsOf(from) === 3) this.nudgeIntoCrease(from, to, norm(way) / 2);
    }
    const onSurface = role[a] & role[b] & ON_SURFACE;
    if (onSurface) for (let pass = 0; pass < REFINE.swellPasses; pass++) this.levelWithSurface(a, b);
    if (particles.anchored[a] && particles.anchored[b])
      snapToEdge(barrier, place, SPATIAL.nearestToEdge * particles.size[from]);
    snapToCreases(barrier, place, WALL.deepestCut * particles.size[from]);
    this.add(a, b, ON_WALL | onSurface);
  }

  /** The straightest way over a curved wall leaves the waterline. This slides `place` back to the level of `middle`. */
  private levelWithSurface(a: number, b: number): void {
    const { former, barrier } = this;
    normalise(combine(normal, former.normalAt(a, normal), 1, former.normalAt(b, other)));
    const drop = inner(normal, subtract(way, middle, place.point));
    read(other, barrier.facets.normal, place.facets[0], 3);
    combine(way, normal, -inner(normal, other), other);
    if (norm(way) > WALL.narrowestCorner) barrier.glide(place, scaled(way, drop / inner(way, way), way));
  }

  /** Between two corners, `place` belongs in the crease of any other wall that they share. */
  private nudgeIntoCrease(from: number, to: number, reach: number): void {
    const { barrier } = this;
    const { facet } = this.former.particles;
    for (let k = 3 * from; k < 3 * from + 3; k++) {
      if (barrier.facets.areAlike(facet[k], place.facets[0]) || this.facetLike(to, facet[k]) === NO_FACET) continue;
      for (const sign of [-1, 1]) {
        if (place.facets[1] !== NO_FACET) return;
        barrier.glide(
          trial.copy(place),
          scaled(normal, sign * reach, read(normal, barrier.facets.normal, facet[k], 3)),
        );
        if (trial.facets[1] !== NO_FACET) place.copy(trial);
      }
    }
  }

  /** On a smooth surface the new particle goes on the curve, not on the chord, where it would start a sawtooth. */
  private splitOnSurface(a: number, b: number): void {
    const { former } = this;
    const { particles } = former;
    const [from, to] = particles.isOnWall(a) ? [b, a] : [a, b];
    scaled(way, 0.5, particles.offset(from, to, way));
    if (
      inner(former.normalAt(from, normal), former.normalAt(to, other)) > Math.cos(REFINE.smoothTurn) &&
      !particles.isOnWall(to)
    ) {
      const bulge = (inner(other, way) - inner(normal, way)) / 4;
      combine(way, way, bulge, normalise(combine(normal, normal, 1, other)));
    }
    this.barrier.glide(particles.placeOf(from, place).free(), way);
    const grazes =
      particles.isOnWall(from) && this.barrier.near(place.point, WALL.deepestCut * particles.size[from]).length > 0;
    if (!grazes) this.add(a, b, ON_SURFACE);
  }

  /** Adds a particle at `place`, unless another is near. */
  private add(a: number, b: number, role: number): void {
    const { former } = this;
    const { position, size } = former.particles;
    const { start, column } = this.mesh.pattern;
    const room = ((role ? SPATIAL.roomOnBoundary : SPATIAL.roomInside) * (size[a] + size[b])) / 2;
    for (let s = start[a] + 1; s < start[a + 1]; s++) {
      const j = column[s];
      if (former.removed[j] || squaredSpan(place.point, read(other, position, j, 3)) >= room * room) continue;
      // On the boundary only its own surface is in the way, and not what lies under it.
      if (!role || ((former.role[j] & role) === role && this.isBeside(j, a, b))) return;
    }
    const point = asPoint(place.point, 3);
    if (this.added.find(point, room) >= 0) return;
    this.added.add(point);
    former.addBetween(a, b, place, role);
    this.edits++;
  }

  private isBeside(j: number, a: number, b: number): boolean {
    const { former } = this;
    if (place.facets[0] === NO_FACET)
      return (
        inner(former.normalAt(j, normal), combine(other, former.normalAt(a, other), 1, former.normalAt(b, way))) > 0
      );
    return place.facets.every((f) => f === NO_FACET || this.facetLike(j, f) !== NO_FACET);
  }

  /** Where a face under water spans the crease between two walls, that crease has lost a particle. */
  private fillHollows(): void {
    const { barrier } = this;
    const { particles } = this.former;
    const { faces, faceCount, faceSealed } = this.mesh;
    const { facet, position, size } = particles;
    const { facets } = barrier;
    for (let k = 0; k < 3 * faceCount; k++) {
      const a = faces[k];
      const b = faces[nextCorner(k)];
      const f = facet[3 * a];
      const g = facet[3 * b];
      if (
        f === g ||
        !faceSealed[(k / 3) | 0] ||
        this.wallsOf(a) !== 1 ||
        this.wallsOf(b) !== 1 ||
        facets.areAlike(f, g)
      )
        continue;
      if (this.isStale(a) || this.isStale(b) || facets.areOnePatch(f, g)) continue;
      if (Math.min(facets.gap(f, read(other, position, b, 3)), facets.gap(g, read(middle, position, a, 3))) <= 0)
        continue;
      combine(place.on(f).point, middle, 0.5, subtract(way, other, middle));
      place.facets[1] = g;
      if (barrier.settleInCrease(place, size[a]) && !place.anchored) this.add(a, b, ON_WALL);
    }
  }

  private clearEdges(): void {
    const { particles, role } = this.former;
    const { faces, faceCount, faceWall } = this.mesh;
    const { anchored, position, size } = particles;
    for (let k = 0; k < 3 * faceCount; k++) {
      const i = faces[k];
      const a = faces[nextCorner(k)];
      const b = faces[previousCorner(k)];
      if (
        !(anchored[a] && anchored[b]) ||
        role[i] & ON_SURFACE ||
        faceWall[(k / 3) | 0] === NO_FACET ||
        particles.isInCorner(i)
      )
        continue;
      const height = (2 * norm(areaOf(normal, position, faces, (k / 3) | 0))) / norm(particles.offset(a, b, way));
      if (height < SPATIAL.nearestToEdge * size[i] && !this.isStale(i) && !this.isStale(a) && !this.isStale(b))
        this.remove(i, a);
    }
  }

  /** Removes the inner particles that have come too near to the boundary, or have reached a wall, and those on a bump that the mesh has left on one. */
  private removeShallowParticles(): void {
    const { particles, tree, removed } = this.former;
    const { role, pattern } = this.mesh;
    const { start, column } = pattern;
    for (let i = 0; i < pattern.size; i++) {
      if (role[i] === ON_WALL && !particles.isOnWall(i) && !removed[i]) this.remove(i, column[start[i] + 1]);
      if (role[i] || removed[i]) continue;
      let s = start[i] + 1;
      while (s < start[i + 1] && !role[column[s]]) s++;
      const least = REFINE.shallowestParticle * particles.size[i];
      const shallow = s < start[i + 1] && tree.distance(read(middle, particles.position, i, 3), least) < least;
      if (shallow || particles.isOnWall(i)) this.remove(i, column[Math.min(s, start[i + 1] - 1)]);
    }
  }

  private refineInnerEdges(): void {
    const { particles, tree } = this.former;
    const { role } = this.mesh;
    const ends = this.mesh.edgesOutside(SPATIAL.shortestInnerEdge, SPATIAL.longestInnerEdge);
    for (let k = 0; k < ends.length; k += 2) {
      const a = ends[k];
      const b = ends[k + 1];
      if (this.isStale(a) || this.isStale(b)) continue;
      if (particles.separation(a, b) > 1) {
        combine(place.free().point, read(middle, particles.position, a, 3), 0.5, particles.offset(a, b, way));
        if (this.barrier.firstHit(middle, place.point) !== NO_FACET) continue;
        const least = SPATIAL.roomUnderBoundary * particles.size[a];
        if (!(role[a] | role[b]) || (tree.distance(place.point, least) >= least && tree.encloses(place.point)))
          this.add(a, b, 0);
      } else if (!role[a] || !role[b]) {
        // An edge between two particles of the boundary crosses a thin sheet, which a merge would pinch off.
        const survivor = role[b] ? b : a;
        if (!role[survivor]) particles.meet(a, b);
        this.changed[survivor] = role[survivor] ? 0 : 1;
        this.remove(a + b - survivor, survivor);
      }
    }
  }
}
