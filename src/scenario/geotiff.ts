// Reads the heights in a GeoTIFF. Its library is asynchronous and a scenario is loaded at once, so that runs as a process.

import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { deserialize } from 'node:v8';
import { InputError } from './errors.js';
import { checkCellCount, type Projection, TERRAIN_LIMITS } from './terrain/extent.js';
import type { HeightGrid } from './terrain/height-grid.js';

const PROGRAM = fileURLToPath(new URL('../scenario/geotiff-process.js', import.meta.url));
const MOST_SECONDS = 120;

export type Raster = HeightGrid & { readonly projection: Projection };
/** A refusal follows the file's name. */
export type Answer = Raster | { readonly refusal: string } | { readonly tooLarge: [number, number] };

export function isTiff(bytes: Buffer): boolean {
  return /^(4949(2a|2b)00|4d4d00(2a|2b))/.test(bytes.toString('hex', 0, 4));
}

export function geoTiff(bytes: Buffer, path: string): Raster {
  const { status, stdout, error } = spawnSync(process.execPath, [PROGRAM], {
    input: bytes,
    maxBuffer: 2 * Float64Array.BYTES_PER_ELEMENT * TERRAIN_LIMITS.cells,
    timeout: 1000 * MOST_SECONDS,
  });
  if (status !== 0)
    throw new InputError(`${path} could not be unpacked${error ? `: ${error.message}` : ''}. Export it again.`);
  const answer: Answer = deserialize(stdout);
  if ('tooLarge' in answer) checkCellCount(...answer.tooLarge, path);
  if ('refusal' in answer) throw new InputError(`${path} ${answer.refusal}`);
  return answer as Raster;
}
