// The units that a table's header may give, each with its size in the scenario's own: SI, with angles in degrees.

const DEGREES = 180 / Math.PI;

const UNITS = {
  time: { s: 1, sec: 1, second: 1, seconds: 1, ms: 1e-3, msec: 1e-3, µs: 1e-6, us: 1e-6, min: 60, h: 3600 },
  length: { m: 1, cm: 1e-2, mm: 1e-3, µm: 1e-6, km: 1e3, in: 0.0254, inch: 0.0254, ft: 0.3048 },
  angle: {
    deg: 1,
    degree: 1,
    degrees: 1,
    '°': 1,
    rad: DEGREES,
    radian: DEGREES,
    radians: DEGREES,
    mrad: DEGREES / 1000,
  },
  speed: { 'm/s': 1, 'cm/s': 1e-2, 'mm/s': 1e-3, 'ft/s': 0.3048 },
  acceleration: { 'm/s²': 1, 'm/s2': 1, 'm/s^2': 1, g: 9.80665 },
  'angular velocity': { 'deg/s': 1, '°/s': 1, 'rad/s': DEGREES },
  'angular acceleration': { 'deg/s²': 1, 'deg/s2': 1, '°/s²': 1, 'rad/s²': DEGREES, 'rad/s2': DEGREES },
  pressure: { Pa: 1, hPa: 100, kPa: 1e3, MPa: 1e6, mbar: 100, bar: 1e5, psi: 6894.757 },
  force: { N: 1, kN: 1e3, MN: 1e6, lbf: 4.448222 },
  'force per metre': { 'N/m': 1, 'kN/m': 1e3 },
  moment: { 'N m': 1, Nm: 1, 'kN m': 1e3, kNm: 1e3 },
  'moment per metre': { 'N m/m': 1, 'Nm/m': 1, 'kN m/m': 1e3, 'kNm/m': 1e3 },
} as const;

export type Quantity = keyof typeof UNITS;

export function unitsOf(quantity: Quantity): string[] {
  return Object.keys(UNITS[quantity]);
}

/** Letter case is forgiven, except that milli and mega stay apart where a header has lower-case letters. */
export function sizeOfUnit(unit: string, quantity: Quantity): number | undefined {
  const plain = (text: string): string => text.normalize('NFKC').toLowerCase();
  const confusesPrefix = (known: string): boolean =>
    /^m[a-z]/i.test(known) && unit !== unit.toUpperCase() && known[0] !== unit[0] && !/^min$/i.test(known);
  const match = Object.entries(UNITS[quantity]).find(
    ([known]) => plain(known) === plain(unit) && !confusesPrefix(known),
  );
  return match?.[1];
}

export function isUnit(text: string): boolean {
  return Object.keys(UNITS).some((quantity) => sizeOfUnit(text, quantity as Quantity) !== undefined);
}

export interface Header {
  readonly name: string;
  readonly unit?: string;
  /** Whether the unit may as well be a part of the name, as in x_in or t_min. */
  readonly doubtful?: boolean;
}

const BRACKETED = /[[(]([^[\]()]*)[\])]/g;
/** What may stand between a name and a unit that has no brackets. */
const BEFORE_UNIT = / in |[ _/,-]|(?=°)/g;
const ALSO_WORDS = /^(in|min|g|h|us|bar|n|second)$/i;
/** No header is longer, and no pattern is tried on a longer text. */
const LONGEST_HEADER = 300;

/** A unit stands in brackets, or ends the header as in x_mm, x/mm and "x in mm". */
export function partsOfHeader(header: string): Header {
  if (header.length > LONGEST_HEADER) return { name: header };
  const bracketed = [...header.matchAll(BRACKETED)];
  const bracket = bracketed.findLast(([, inside]) => isUnit(inside.trim())) ?? bracketed.at(-1);
  if (bracket) return { name: header.replace(bracket[0], '').trim(), unit: bracket[1].trim().replace(/^in /, '') };
  for (const { index, 0: between } of header.matchAll(BEFORE_UNIT)) {
    const unit = header.slice(index + between.length).trim();
    if (index > 0 && isUnit(unit))
      return { name: header.slice(0, index).trim(), unit, doubtful: ALSO_WORDS.test(unit) };
  }
  return { name: header };
}
