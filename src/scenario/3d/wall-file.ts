// A surface from a file, with no more triangles than the spacing can use. It is thinned as it is read, so that a run stores
// the wall that it has, and resumes with the very same.

import { alignPieces, sizeOf, totalAreaOf, twinsOf, volumeOf } from '../../geometry/3d/surface.js';
import { simplified } from '../../mesh/3d/mending/simplifying.js';
import type { SurfaceData } from './surface-file.js';
import { dataOf, surfaceIn } from './surface-file.js';

/** A surface of up to this many triangles costs little beside the fluid, and is left as it is. */
const FEW = 10_000;
/** The wall moves by at most these shares: of the spacing, of its size, and of its thickness if it is closed. */
const TOLERANCE = { spacing: 0.01, size: 1e-3, thickness: 0.02 };
/** That is a mean over this many square spacings. */
const PATCH = 4;

const trianglesInFile = new WeakMap<SurfaceData, number>();

/** `spacing` is the finest, in the units of the file. */
export function readWall(path: string, spacing: number): SurfaceData {
  const given = surfaceIn(path);
  if (given.triangles.length <= 3 * FEW) return dataOf(given);
  const isClosed = twinsOf(given.triangles).every((twin) => twin >= 0);
  // Where parts share edges, the way that their triangles face tells them apart.
  if (isClosed) alignPieces(given.triangles);
  const tolerance = Math.min(
    TOLERANCE.spacing * spacing,
    TOLERANCE.size * sizeOf(given),
    isClosed ? (TOLERANCE.thickness * 2 * Math.abs(volumeOf(given))) / totalAreaOf(given) : Infinity,
  );
  const data = dataOf(simplified(given, tolerance, PATCH * spacing ** 2));
  if (3 * data.triangles.length < given.triangles.length) trianglesInFile.set(data, given.triangles.length / 3);
  return data;
}

/** What `readWall` did to a surface, in words. */
export function thinningOf(data: SurfaceData): string[] {
  const count = trianglesInFile.get(data);
  return count
    ? [`thinned its ${count} triangles to ${data.triangles.length}, which is all that the spacing can use`]
    : [];
}
