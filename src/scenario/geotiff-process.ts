// Takes a GeoTIFF on its standard input, and writes the `Answer` that geotiff.ts waits for.

import { buffer } from 'node:stream/consumers';
import { serialize } from 'node:v8';
import { fromArrayBuffer, type GeoTIFFImage } from 'geotiff';
import type { Answer } from './geotiff.js';
import { type Projection, TERRAIN_LIMITS } from './terrain/extent.js';
import { type HeightGrid, isBlank } from './terrain/height-grid.js';

/** Codes of the GeoTIFF standard, and of the EPSG. */
const GEOGRAPHIC = 2;
const PIXEL_IS_POINT = 2;
const WEB_MERCATOR = [3857, 3785, 102100, 102113];
const UNITS: Readonly<Record<number, number>> = { 9001: 1, 9002: 0.3048, 9003: 1200 / 3937, 9036: 1000 };

async function read(bytes: Buffer): Promise<Answer> {
  const image = await (await fromArrayBuffer(Uint8Array.from(bytes).buffer)).getImage();
  const [columns, rows] = [image.getWidth(), image.getHeight()];
  if (columns * rows > TERRAIN_LIMITS.cells) return { tooLarge: [columns, rows] };
  if (image.getSamplesPerPixel() > 2 || image.fileDirectory.hasTag('ColorMap'))
    return { refusal: 'is a picture in colour, and not a grid of heights. Use the elevation model itself.' };
  const keys = image.getGeoKeys() ?? {};
  const placement = placementOf(image, keys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0 : 0.5);
  if (!placement) return { refusal: 'does not say where it lies, or how large its cells are. Export it as a GeoTIFF.' };

  const { SCALE = 1, OFFSET = 0, UNITTYPE } = (await image.getGDALMetadata(0)) ?? {};
  // A unit may be left to a code of the EPSG, whose name then tells it, as in "UTM zone 10N + NAVD88 height (ftUS)".
  const [across, up] = String(keys.GTCitationGeoKey ?? '').split(' + ');
  const unit = keys.ProjLinearUnitSizeGeoKey ?? UNITS[keys.ProjLinearUnitsGeoKey] ?? footIn(across) ?? 1;
  const height = String(UNITTYPE ?? up ?? '');
  const upright = (UNITS[keys.VerticalUnitsGeoKey] ?? footIn(height) ?? (height ? 1 : unit)) / unit;
  const mercator = WEB_MERCATOR.includes(keys.ProjectedCSTypeGeoKey);
  const kind: Projection['kind'] = keys.GTModelTypeGeoKey === GEOGRAPHIC ? 'degrees' : mercator ? 'mercator' : 'plane';
  const [band, alpha] = await image.readRasters();
  const blank = image.getGDALNoData() ?? NaN;
  const z = Float64Array.from(band, (value, k) =>
    value === blank || value === Math.fround(blank) || isBlank(value) || alpha?.[k] === 0
      ? NaN
      : upright * (Number(SCALE) * value + Number(OFFSET)),
  );
  return { columns, rows, z, ...placement, ofCells: true, projection: { kind, unit } };
}

function footIn(name: string): number | undefined {
  if (/ftUS|US.survey|Foot_US/i.test(name)) return UNITS[9003];
  return /\b(ft|foot|feet)\b/i.test(name) ? UNITS[9002] : undefined;
}

/** The first height lies this `inset` from the raster's origin, in cells. */
function placementOf(image: GeoTIFFImage, inset: number): Pick<HeightGrid, 'first' | 'toColumn' | 'toRow'> | undefined {
  const tags = image.fileDirectory;
  const [scale, tie] = [tags.getValue('ModelPixelScale'), tags.getValue('ModelTiepoint')];
  const m =
    tags.getValue('ModelTransformation') ??
    (scale && tie && [scale[0], 0, 0, tie[3] - tie[0] * scale[0], 0, -scale[1], 0, tie[4] + tie[1] * scale[1]]);
  if (!m?.every(Number.isFinite) || m[0] * m[5] === m[1] * m[4]) return undefined;
  return {
    first: [m[3] + inset * (m[0] + m[1]), m[7] + inset * (m[4] + m[5])],
    toColumn: [m[0], m[4]],
    toRow: [m[1], m[5]],
  };
}

const answer = await read(await buffer(process.stdin)).catch((error) => ({
  refusal: `is damaged, or is a kind of TIFF that is not read (${error?.message ?? error}). Export it again, as with gdal_translate -co COMPRESS=DEFLATE.`,
}));
process.stdout.write(serialize(answer));
