// A twisted hole has no triangulation of its own corners. A fan of tetrahedra from one of them fills it all the same, if
// some may be inside out: their signed volumes add up to the hole's, and so do their integrals of any linear field.

import { tetrahedronVolume } from '../../geometry/space.js';
import { DisjointSets } from '../../linalg/disjoint-sets.js';
import { SPATIAL } from '../../thresholds.js';
import { ON_SURFACE } from '../mesh.js';
import type { FormerSurface } from './former-surface.js';
import type { Front } from './front.js';
import { CORNER, type Sight } from './sight.js';

/** Three particles, anticlockwise from within the hole. */
type Face = readonly number[];

const edgesOf = (face: Face): number[][] => face.map((a, k) => [a, face[(k + 1) % 3]]);

/** The numbers of the faces round each hole. */
export function holesAmong(faces: readonly Face[]): number[][] {
  const owner = new Map(faces.flatMap((face, f) => edgesOf(face).map((edge) => [String(edge), f])));
  const sets = new DisjointSets().reset(faces.length);
  for (const [f, face] of faces.entries())
    for (const [a, b] of edgesOf(face)) sets.join(f, owner.get(String([b, a])) ?? f);
  const holes = new Map<number, number[]>();
  for (const f of faces.keys()) holes.set(sets.rootOf(f), [...(holes.get(sets.rootOf(f)) ?? []), f]);
  return [...holes.values()];
}

/** The corner of a hole whose fan is least inside out, and leaves only wall or free surface bare. There may be none. */
export function apexOfFan(
  faces: readonly Face[],
  { particles, role }: FormerSurface,
  sight: Sight,
  front: Front,
): number | undefined {
  const corners = [...new Set(faces.flat())];
  const edges = faces.flatMap(edgesOf);
  const rim = edges.filter(([a, b]) => !edges.some(([c, d]) => c === b && d === a));
  const mayBeBare = (face: Face): boolean =>
    face.every((i) => role[i] & ON_SURFACE) || sight.liesOnWall(Int32Array.from(face));
  const fits = (apex: number): boolean =>
    corners.every((i) => i === apex || sight.between(apex, i) <= CORNER) &&
    rim.every((edge) => edge.includes(apex) || mayBeBare([...edge, apex]));
  const overlapOf = (apex: number): number =>
    faces.reduce((sum, [a, b, c]) => sum + Math.max(0, -tetrahedronVolume(particles.position, a, b, c, apex)), 0) /
    particles.size[apex] ** 3;
  // Two cells may have the same side only where one that is inside out cancels their overlap.
  const repeats = (apex: number): number =>
    Number(faces.some(([a, b, c]) => ![a, b, c].includes(apex) && front.repeats(a, b, c, apex)));
  return corners
    .filter((apex) => overlapOf(apex) < SPATIAL.fanOverlap && (overlapOf(apex) > 0 || !repeats(apex)) && fits(apex))
    .sort((i, j) => repeats(i) - repeats(j) || overlapOf(i) - overlapOf(j))[0];
}
