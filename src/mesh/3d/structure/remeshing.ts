import { between, meanOf } from '../../../geometry/points.js';
import { inner, norm, normalise } from '../../../geometry/vector.js';
import { ELASTIC, WALL } from '../../../thresholds.js';
import { EditableSurface, type Face, swapped } from './editable-surface.js';
import type { Template } from './template.js';

/** Edges are kept between these shares of the size. With them a split edge is no further from the size than it was. */
const SHORTEST = 4 / 5;
const LONGEST = 4 / 3;
/** Rounds in which the mesh settles, after those that halve its longest edges. */
const ROUNDS = 6;

export function remeshed(template: Template, size: number): EditableSurface {
  const remesher = new Remesher(template, size);
  for (let round = 0, calm = 0; calm < ROUNDS && round < ELASTIC.mostHalvings + ROUNDS; round++)
    if (remesher.improve() < 2 * LONGEST * size) calm++;
  return remesher.mesh.compacted();
}

class Remesher {
  readonly mesh: EditableSurface;

  constructor(
    private readonly template: Template,
    private readonly size: number,
  ) {
    this.mesh = new EditableSurface(template.surface, template.creases);
  }

  /** Returns the length of the longest edge that it found. */
  improve(): number {
    const { mesh, size } = this;
    const byLength = (): number[][] =>
      mesh
        .edges()
        .map(([a, b]) => [a, b, mesh.length(a, b)])
        .sort((p, q) => p[2] - q[2]);
    const edges = byLength().reverse();
    for (const [a, b, length] of edges) {
      if (length > LONGEST * size)
        mesh.split(a, b, this.template.nearest(between(mesh.points[a], mesh.points[b], 0.5), mesh.creases[a].has(b)));
    }
    for (let collapsed = true; collapsed; ) {
      collapsed = false;
      for (const [a, b, length] of byLength())
        if (length < SHORTEST * size && (this.collapse(a, b) || this.collapse(b, a))) collapsed = true;
      for (const [a, b] of mesh.edges()) this.flip(a, b);
    }
    for (const a of mesh.points.keys()) this.relax(a);
    for (const [a, b] of mesh.edges()) this.flip(a, b);
    return edges[0][2];
  }

  private collapse(a: number, b: number): boolean {
    const { mesh } = this;
    const shared = mesh.facesOn(a, b);
    if (shared.length === 0 || mesh.corners.has(a) || (mesh.creases[a].size > 0 && !mesh.creases[a].has(b)))
      return false;
    const [around, beyond] = [mesh.neighbours(a), mesh.neighbours(b)];
    // Any other neighbour that they share would pinch the surface.
    if (around.filter((c) => beyond.includes(c)).length !== shared.length) return false;
    if ([...mesh.creases[a]].some((c) => mesh.creases[b].has(c))) return false;
    if (
      around.some((c) => mesh.length(b, c) > Math.max(LONGEST * this.size, mesh.length(a, c) + mesh.length(a, b) / 2))
    )
      return false;
    const kept = [...mesh.faces[a]].filter((face) => !shared.includes(face));
    if (!kept.every((face) => this.follows(swapped(face, a, b)))) return false;
    mesh.collapse(a, b);
    return true;
  }

  /** By Delaunay's rule. */
  private flip(a: number, b: number): void {
    const { mesh } = this;
    const old = mesh.facesOn(a, b);
    if (old.length !== 2 || mesh.creases[a].has(b)) return;
    const [c, d] = old.map((face) => face[0] + face[1] + face[2] - a - b);
    if (mesh.angleAt(c, a, b) + mesh.angleAt(d, a, b) < Math.PI + WALL.skin || mesh.facesOn(c, d).length > 0) return;
    const fresh = [swapped(old[0], a, d), swapped(old[0], b, d)];
    if (fresh.every((face) => this.follows(face))) mesh.replace(old, fresh);
  }

  private relax(a: number): void {
    const { mesh } = this;
    if (mesh.faces[a].size === 0 || mesh.corners.has(a)) return;
    const onCrease = mesh.creases[a].size > 0;
    const old = mesh.points[a];
    const middle = meanOf((onCrease ? [...mesh.creases[a]] : mesh.neighbours(a)).map((b) => mesh.points[b]));
    mesh.points[a] = this.template.nearest(between(old, middle, 0.5), onCrease);
    if (![...mesh.faces[a]].every((face) => this.follows(face))) mesh.points[a] = old;
  }

  /** Whether a face has an area, and faces about as the surface does at its middle. */
  private follows(face: Face): boolean {
    const normal = this.mesh.normalOf(face);
    const middle = meanOf(face.map((a) => this.mesh.points[a]));
    return (
      norm(normal) > WALL.skin * this.size ** 2 &&
      inner(normalise(normal), this.template.normalNear(middle)) > Math.cos(ELASTIC.steepestChord)
    );
  }
}
