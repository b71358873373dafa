// The checks on a terrain's size and units, whatever its format.

import { existsSync } from 'node:fs';
import { boundsOf } from '../../geometry/points.js';
import { brief, InputError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { readText } from '../text-file.js';
import type { HeightGrid, Relief } from './height-grid.js';

export const TERRAIN_LIMITS = { bytes: 200e6, cells: 25e6, projectionBytes: 1e6 } as const;

/** Ground is never this many times higher than it is wide. */
const STEEPEST = 5;
const REPROJECT = 'Project it to metres, as with gdalwarp -t_srs and the EPSG code of its UTM zone';

/** What a file says of its coordinates. */
export interface Projection {
  readonly kind: 'degrees' | 'mercator' | 'plane';
  /** In m. */
  readonly unit: number;
}

export function checkCellCount(columns: number, rows: number, path: string): void {
  if (columns * rows > TERRAIN_LIMITS.cells)
    throw new InputError(
      `${path} has ${columns} by ${rows} cells, and the limit is ${TERRAIN_LIMITS.cells / 1e6} million. Crop it to the flood, as with gdal_translate -projwin.`,
    );
}

/** From the well-known text in the .prj file beside a grid, if there is one. */
export function projectionBeside(path: string): Projection | undefined {
  const file = path.replace(/(\.\w+)?(\.gz)?$/i, '.prj');
  if (!existsSync(file)) return undefined;
  const { text } = readText(file, TERRAIN_LIMITS.projectionBytes);
  if (/^\s*GEO[GD]\w*\[/i.test(text)) return { kind: 'degrees', unit: 1 };
  const [unit = 1, ofHeights = unit] = text
    .split(/VERT_?CR?S/i)
    .map((part) =>
      [...part.matchAll(/\b(?:LENGTH)?UNIT\["[^"]*",\s*(\d+\.?\d*)/gi)].map(([, size]) => Number(size)).at(-1),
    );
  if (Math.abs(ofHeights / unit - 1) > 1e-3)
    throw new InputError(
      `${file} gives the heights another unit than the places. Save the grid as a GeoTIFF, or in one unit.`,
    );
  return { kind: /(Pseudo|Web).Mercator/i.test(text) ? 'mercator' : 'plane', unit };
}

/** A unit is not converted unasked, since the rest of the scenario must be drawn to match. */
export function checkProjection(projection: Projection | undefined, scale: number | undefined, path: string): void {
  if (projection?.kind === 'degrees')
    throw new InputError(`${path} is in degrees of longitude and latitude. ${REPROJECT}.`);
  if (projection?.kind === 'mercator')
    throw new InputError(`${path} is in Web Mercator, which stretches all lengths but at the equator. ${REPROJECT}.`);
  if (projection && projection.unit !== 1 && scale === undefined)
    throw new InputError(
      `${path} is in a unit of ${brief(projection.unit, 10)} m. Give its shape scale: ${brief(projection.unit, 10)}, and draw the rest in metres.`,
    );
}

export function checkCoordinates(values: readonly number[], path: string): void {
  const wild = values.find((value) => !(Math.abs(value) <= LIMITS.coordinate));
  if (wild !== undefined)
    throw new InputError(`${path} reaches ${wild}, which is no place on a map. Check its coordinates.`);
}

function sidesOf(ground: HeightGrid | Relief): number[] {
  if (!('z' in ground)) {
    const { min, max } = boundsOf(ground.points);
    return max.map((high, axis) => high - min[axis]);
  }
  const { columns, rows, toColumn, toRow, z } = ground;
  const highest = z.reduce((most, height) => (Number.isNaN(height) ? most : Math.max(most, height)), -Infinity);
  const lowest = z.reduce((least, height) => (Number.isNaN(height) ? least : Math.min(least, height)), Infinity);
  return [columns * Math.hypot(...toColumn), rows * Math.hypot(...toRow), highest - lowest];
}

export function checkProportions(ground: HeightGrid | Relief, path: string): void {
  const sides = sidesOf(ground);
  checkCoordinates(sides, path);
  const [height, width] = [sides[sides.length - 1], Math.max(...sides.slice(0, -1))];
  if (height > STEEPEST * width)
    throw new InputError(
      `${path} is ${brief(height)} high and only ${brief(width)} wide, so its heights have another unit than its places. Are those degrees? ${REPROJECT}.`,
    );
}
