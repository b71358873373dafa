// Turns the `terrain` of a shape into the top of the ground, in its place and with as many triangles as the spacing needs.

import { resolve } from 'node:path';
import type { Point } from '../../geometry/points.js';
import { TERRAIN } from '../../thresholds.js';
import { readSurface } from '../3d/surface-file.js';
import { placed } from '../3d/surfaces.js';
import { Fault, InputError, type Path } from '../errors.js';
import { geoTiff, isTiff } from '../geotiff.js';
import type { ShapeSpec } from '../schema.js';
import { readBytes, textOf } from '../text-file.js';
import { withEdge } from './block.js';
import { esriGrid, isEsriGrid } from './esri-grid.js';
import { checkCoordinates, checkProjection, checkProportions, projectionBeside, TERRAIN_LIMITS } from './extent.js';
import { type HeightGrid, type Relief, reliefOf } from './height-grid.js';
import { rasterised } from './rasterising.js';
import { isRough } from './roughness.js';
import { readProfile, readSurveyPoints } from './survey-points.js';

/** By their first bytes. */
const NOT_READ: readonly [RegExp, string][] = [
  [/^LASF/, 'a LAS or LAZ point cloud'],
  [/^(CDF[^a-z]|.HDF)/, 'a NetCDF or HDF file'],
  [/^DS(AA|BB|RB)/, 'a Surfer grid'],
  [/^\s*(north|proj):/, 'a GRASS grid'],
  [/^EHFA/, 'an ERDAS image'],
  [/^(.PNG|\xff\xd8\xff)/, 'a picture'],
  [/^\0\0'\n/, 'a shapefile'],
  [/^SQLite/, 'a GeoPackage'],
  [/^\s*<\?xml|^\s*<VRT/, 'XML'],
];

export function withTerrainRead(
  shape: ShapeSpec,
  dimension: number,
  spacing: number,
  directory: string,
  path: Path,
): ShapeSpec {
  const { terrain, scale, rotate, translate, ...rest } = shape;
  const at = [...path, 'terrain'];
  const [other] = Object.entries({ ...rest, ...(dimension === 2 && { rotate }) }).filter(
    ([, value]) => value !== undefined,
  );
  if (other) throw new Fault([...path, other[0]], 'does not go with a terrain. Remove one of them.');
  const place = (point: Point): number[] => [...placed(point, shape)];
  try {
    const { relief: given, raw } =
      typeof terrain === 'string'
        ? readGround(resolve(directory, terrain), dimension, spacing, scale)
        : { relief: { points: [], triangles: [], mended: [], ...terrain } as Relief, raw: false };
    const relief = { ...given, points: given.points.map(place) };
    checkCoordinates(relief.points.flat(), 'It');
    return { terrain: dimension === 2 ? checkedProfile(relief, at) : usable(relief, spacing, raw, at) };
  } catch (error) {
    throw error instanceof InputError ? new Fault(at, `is not ground. ${error.message}`) : error;
  }
}

/** It is `raw` if it has the file's own triangles or points. */
function readGround(
  path: string,
  dimension: number,
  spacing: number,
  scale: number | undefined,
): { relief: Relief; raw: boolean } {
  const found = readAnyFormat(path, dimension, scale);
  if ('z' in found && found.z.every(Number.isNaN))
    throw new InputError(`${path} has no data in any cell. Check its export.`);
  checkProportions(found, path);
  const relief = 'z' in found ? reliefOf(found, spacing / (scale ?? 1)) : found;
  return { relief, raw: relief === found };
}

function readAnyFormat(path: string, dimension: number, scale: number | undefined): HeightGrid | Relief {
  const bytes = readBytes(path, TERRAIN_LIMITS.bytes);
  const start = bytes.toString('latin1', 0, 100);
  const [, format] = NOT_READ.find(([pattern]) => pattern.test(start)) ?? [];
  if (format)
    throw new InputError(
      `${path} is ${format}, which is not read. Save it as a GeoTIFF, an ESRI ASCII grid, or rows of x y z.`,
    );
  const isSurface = /\.(stl|obj)(\.gz)?$/i.test(path);
  const text = isSurface || isTiff(bytes) ? undefined : textOf(bytes, path).text;
  if (dimension === 2 && (text === undefined || isEsriGrid(text)))
    throw new InputError(`${path} is a map. Set space: 3d, or give a profile: a table of x and height.`);
  if (dimension === 2) return { points: readProfile(path), triangles: [], mended: [] };
  if (isSurface) return { ...readSurface(path), mended: [] };
  const grid = text === undefined ? geoTiff(bytes, path) : undefined;
  checkProjection(grid?.projection ?? projectionBeside(path), scale, path);
  return grid ?? (isEsriGrid(text as string) ? esriGrid(text as string, path) : readSurveyPoints(path));
}

function checkedProfile({ points, triangles }: Relief, path: Path): { points: number[][] } {
  if (triangles.length > 0) throw new Fault([...path, 'triangles'], 'are for 3D. In 2D a terrain has only points.');
  const back = points.findIndex(([x], k) => k > 0 && x < points[k - 1][0]);
  if (back < 0 && points[0]?.[0] < points[points.length - 1]?.[0]) return { points };
  throw new Fault(
    path,
    back < 0
      ? 'has no width. Give it points at two or more values of x.'
      : `turns back at x = ${points[back - 1][0]}. Put its points in the order of x, or use a polygon for an overhang.`,
  );
}

/** As it is, if it is one simple patch with few enough triangles. One that is `raw` from a file must not be rough either. */
function usable(relief: Relief, spacing: number, raw: boolean, path: Path): Relief {
  const { points, triangles } = relief;
  if (triangles.length === 0 || triangles.some((corners) => corners.some((i) => i >= points.length)))
    throw new Fault(
      [...path, 'triangles'],
      `must each list three of its points, counted from 0 to ${points.length - 1}.`,
    );
  const isLight = triangles.length <= TERRAIN.mostTriangles + 1;
  const patch = isLight ? withEdge(relief) : undefined;
  if (patch && !(raw && isRough(points, patch.triangles, spacing))) return relief;
  const grid = rasterised(relief, spacing);
  if (!(grid.columns > 1 && grid.rows > 1) || grid.z.every(Number.isNaN))
    throw new Fault(path, 'covers no ground, seen from above. If y is up in it, give its shape rotate: [90, 0, 0].');
  const { mended, ...top } = reliefOf(grid, spacing);
  const why = patch ? 'is rough' : isLight ? 'is not one simple patch' : `has ${triangles.length} triangles`;
  const resampled = `it ${why}, so its top was read on a grid of ${grid.columns} by ${grid.rows} cells`;
  return { ...top, mended: [...relief.mended, resampled, ...mended] };
}
