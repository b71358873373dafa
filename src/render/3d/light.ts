// Lamps move with the camera, so the light on a surface depends only on its normal in the picture, and is tabulated.
import { inner, normalise, vector } from '../../geometry/vector.js';

/** A table has this many rows and columns, for the parts of the normal down the picture and across it. */
export const LIGHT_SIDE = 256;

/** Directions are to the right, down, and towards the camera. The lamp stands over the viewer's left shoulder. */
const LAMP = normalise(vector([-0.4, -0.72, 0.56]));
/** The normals that mirror a lamp. The second is near that of still water in the usual view, so that gentle waves show. */
const HIGHLIGHTS = [
  // The sky. Shade alone would not show the shape of a dark colour.
  { normal: normalise(vector([0, -0.9, 0.44])), sharpness: 4, strength: 0.09 },
  { normal: normalise(vector([-0.22, -0.7, 0.68])), sharpness: 24, strength: 0.2 },
  { normal: normalise(vector([-0.3, -0.55, 0.78])), sharpness: 140, strength: 0.4 },
];

/** `contrast` is the share of its colour that a surface loses with its back to the lamp. `gloss` scales the highlights. */
const FINISHES = {
  /** Keeps the colours of the bar exactly. */
  unlit: { contrast: 0, gloss: 0 },
  faint: { contrast: 0.14, gloss: 0 },
  /** For a pale colour, which deep shade would turn grey. */
  soft: { contrast: 0.25, gloss: 0.5 },
  matt: { contrast: 0.55, gloss: 0 },
  glossy: { contrast: 0.7, gloss: 1 },
};

export type Finish = keyof typeof FINISHES;

const tables = new Map<Finish, Int32Array>();

/** Each entry has the 256ths of a colour that are kept, and from bit 16 the white that is added. */
export function lightOn(finish: Finish): Int32Array {
  const { contrast, gloss } = FINISHES[finish];
  const normal = vector();
  const entry = (_: number, k: number): number => {
    normal[0] = (2 * (k % LIGHT_SIDE) + 1) / LIGHT_SIDE - 1;
    normal[1] = (2 * Math.floor(k / LIGHT_SIDE) + 1) / LIGHT_SIDE - 1;
    normal[2] = Math.sqrt(Math.max(0, 1 - normal[0] ** 2 - normal[1] ** 2));
    normalise(normal);
    let white = 0;
    for (const { normal: mirror, sharpness, strength } of HIGHLIGHTS)
      white += gloss * strength * Math.exp(sharpness * (inner(normal, mirror) - 1));
    const kept = (1 - (contrast * (1 - inner(normal, LAMP))) / 2) * (1 - white);
    return Math.floor(256 * kept) | (Math.floor(255 * white) << 16);
  };
  const table = tables.get(finish) ?? new Int32Array(LIGHT_SIDE ** 2).map(entry);
  tables.set(finish, table);
  return table;
}

/** A part of a unit normal, as a row or column of a table before it is rounded down. */
export function lightPlace(part: number): number {
  return (LIGHT_SIDE / 2) * (1 + 0.999 * part);
}

/** A pixel has red in its lowest byte. These masks part its bytes, so that two are multiplied at once. */
export const RED_BLUE = 0xff00ff;
const GREEN = 0xff00;
const OPAQUE = 0xff << 24;

/** An opaque pixel under an entry of a table. */
export function lit(pixel: number, light: number): number {
  const kept = light & 0xffff;
  const dimmed = ((Math.imul(pixel & RED_BLUE, kept) >>> 8) & RED_BLUE) | ((((pixel & GREEN) * kept) >> 8) & GREEN);
  return (dimmed + (light >> 16) * 0x10101) | OPAQUE;
}

/** Two opaque pixels, with `share` 256ths of the first. */
export function mixed(first: number, second: number, share: number): number {
  return (lit(first, share) + (lit(second, 256 - share) ^ OPAQUE)) | 0;
}
