// The lenses between a mesh of tetrahedra and its walls. Each edge on a wall stands for the parabola that has the wall's
// slope at its ends. A wall that is wholly wet has a known volume, which then mends what that leaves.

import type { SolidBarrier } from '../../geometry/3d/barrier.js';
import { facetLike } from '../../geometry/3d/facets.js';
import { areaOf, nextCorner } from '../../geometry/3d/triangle.js';
import { NO_FACET } from '../../geometry/barrier.js';
import { tetrahedronVolume } from '../../geometry/space.js';
import { norm, read, vectors } from '../../geometry/vector.js';
import { WALL } from '../../thresholds.js';
import { type Mesh, ON_SURFACE } from '../mesh.js';
import type { Particles } from '../particles.js';

const [area, corner] = vectors(2);

/** The faces of the mesh that lie on one shell of facets. */
interface Cover {
  /** Whether they have no edge, but close round the shell. */
  whole: boolean;
  area: number;
  /** The volume that the faces and their lenses enclose, from one of the particles. */
  volume: number;
  readonly origin: number;
}

export function findLensesInSpace(mesh: Mesh, particles: Particles, barrier: SolidBarrier): void {
  const { faces, faceCount, faceWall, role, lenses } = mesh;
  const { position: x, facet, size } = particles;
  const { facets, lining } = barrier;
  const covers = new Map<number, Cover>();
  const share = (f: number, volume: number): void => {
    for (let k = 3 * f; k < 3 * f + 3; k++) {
      const own = facetLike(facets, facet, faces[k], faceWall[f]);
      lenses.add(
        faces[k],
        own !== NO_FACET && facets.body[own] === facets.body[faceWall[f]] ? own : faceWall[f],
        volume / 3,
      );
    }
  };

  for (let f = 0; f < faceCount; f++) {
    if (faceWall[f] === NO_FACET) continue;
    const shell = lining.shell[faceWall[f]];
    if (!covers.has(shell)) covers.set(shell, { whole: true, area: 0, volume: 0, origin: faces[3 * f] });
    const cover = covers.get(shell) as Cover;
    let sagittas = 0;
    for (let k = 3 * f; k < 3 * f + 3; k++) {
      const a = faces[k];
      const b = faces[nextCorner(k)];
      if (cover.whole && (role[a] & ON_SURFACE || touchesOther(facet, a, lining.shell, shell))) cover.whole = false;
      const atA = facetLike(facets, facet, a, faceWall[f]);
      const atB = facetLike(facets, facet, b, faceWall[f]);
      if (atA === atB || atA === NO_FACET || atB === NO_FACET) continue;
      sagittas -= (facets.gap(atA, read(corner, x, b, 3)) + facets.gap(atB, read(corner, x, a, 3))) / 8;
    }
    const curved = Math.abs(sagittas) > WALL.skin * size[faces[3 * f]];
    if (!curved && !cover.whole) continue;
    const own = norm(areaOf(area, x, faces, f));
    const lens = curved ? (own * sagittas) / 3 : 0;
    if (curved) share(f, lens);
    cover.area += own;
    cover.volume += lens - tetrahedronVolume(x, cover.origin, faces[3 * f], faces[3 * f + 1], faces[3 * f + 2]);
  }

  const depths = new Map<number, number>();
  for (const [shell, { whole, area, volume }] of covers)
    if (whole) depths.set(shell, (facets.volumeOfShell(shell) - volume) / area);
  for (let f = 0; f < faceCount && depths.size > 0; f++) {
    const depth = faceWall[f] === NO_FACET ? 0 : (depths.get(lining.shell[faceWall[f]]) ?? 0);
    if (Math.abs(depth) > WALL.skin * size[faces[3 * f]]) share(f, depth * norm(areaOf(area, x, faces, f)));
  }
}

function touchesOther(facet: Int32Array, i: number, shells: Int32Array, shell: number): boolean {
  for (let k = 3 * i; k < 3 * i + 3 && facet[k] !== NO_FACET; k++) if (shells[facet[k]] !== shell) return true;
  return false;
}
