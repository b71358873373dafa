// A surface from a file, with no more triangles than the spacing can use. It is thinned as it is read, so that a run stores
// the wall that it has, and resumes with the very same.

import type { Surface } from '../../geometry/3d/surface.js';
import { alignPieces, partOf, sizeOf, totalAreaOf, twinsOf, volumeOf } from '../../geometry/3d/surface.js';
import { boundsOf } from '../../geometry/points.js';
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
  // Only a closed surface is aligned: where parts share edges, the way that their triangles face tells them apart.
  const pieces = twinsOf(given.triangles).every((twin) => twin >= 0) && alignPieces(given.triangles);
  const tolerance = Math.min(
    TOLERANCE.spacing * spacing,
    TOLERANCE.size * sizeOf(given),
    pieces
      ? TOLERANCE.thickness * thicknessOf(pieces.length > 1 ? pieces.map((own) => partOf(given, own)) : [given])
      : Infinity,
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

/** Of the largest of some closed pieces, as if all those within its bounds were hollows. */
function thicknessOf(pieces: readonly Surface[]): number {
  const [outer, ...others] = pieces
    .map((piece) => ({ piece, volume: Math.abs(volumeOf(piece)), ...boundsOf(piece.outline) }))
    .sort((a, b) => b.volume - a.volume);
  const hollows = others.filter(({ min, max }) => min.every((low, k) => low > outer.min[k] && max[k] < outer.max[k]));
  return (2 * Math.abs(hollows.reduce((left, { volume }) => left - volume, outer.volume))) / totalAreaOf(outer.piece);
}
