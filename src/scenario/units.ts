// The units that a table's header may give, each with its size in the scenario's own: SI, with angles in degrees.

const DEGREES = 180 / Math.PI;

const UNITS = {
  time: { s: 1, ms: 1e-3, us: 1e-6, min: 60, h: 3600 },
  length: { m: 1, cm: 1e-2, mm: 1e-3, um: 1e-6, dm: 0.1, km: 1e3, in: 0.0254, inch: 0.0254, ft: 0.3048 },
  angle: { deg: 1, '°': 1, rad: DEGREES, mrad: DEGREES / 1000 },
  speed: { 'm/s': 1, 'cm/s': 1e-2, 'mm/s': 1e-3, 'in/s': 0.0254, 'ft/s': 0.3048, 'km/h': 1 / 3.6 },
  acceleration: { 'm/s2': 1, g: 9.80665, 'cm/s2': 1e-2, gal: 1e-2, 'mm/s2': 1e-3, 'in/s2': 0.0254, 'ft/s2': 0.3048 },
  'angular velocity': { 'deg/s': 1, '°/s': 1, 'rad/s': DEGREES, rpm: 6 },
  'angular acceleration': { 'deg/s2': 1, '°/s2': 1, 'rad/s2': DEGREES },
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

/** Other spellings, and the symbols that they stand for. */
const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^milli(?=[ms])/i, 'm'],
  [/^centi(?=m)/i, 'c'],
  [/^micro(?=[ms])/i, 'u'],
  [/met(er|re)s?\b/i, 'm'],
  [/sec(onds?|s)?(?![a-z])/gi, 's'],
  [/^minutes?$/i, 'min'],
  [/^hours?$/i, 'h'],
  [/^inches$/i, 'inch'],
  [/^f(ee|oo)t$/i, 'ft'],
  [/^degrees?/i, 'deg'],
  [/^radians?/i, 'rad'],
  [/\^|\*\*/, ''],
  [/[ ·.*]?s[-−]([12])$/i, '/s$1'],
  [/\/s\/s$/i, '/s2'],
  [/\/s1$/i, '/s'],
];

/** Letter case is forgiven, except that milli and mega stay apart where a header has lower-case letters. */
function sameAs(written: string): (known: string) => boolean {
  const unit = SPELLINGS.reduce(
    (text, [spelling, symbol]) => text.replace(spelling, symbol),
    written.normalize('NFKC'),
  );
  const plain = unit.toLowerCase().replace('μ', 'u');
  const confusesPrefix = (known: string): boolean =>
    /^m[a-z]/i.test(known) && written !== written.toUpperCase() && known[0] !== unit[0] && !/^min$/i.test(known);
  return (known) => known.toLowerCase() === plain && !confusesPrefix(known);
}

export function sizeOfUnit(unit: string, quantity: Quantity): number | undefined {
  const isSame = sameAs(unit);
  return Object.entries(UNITS[quantity]).find(([known]) => isSame(known))?.[1];
}

export function isUnit(text: string): boolean {
  return Object.values(UNITS).flatMap(Object.keys).some(sameAs(text));
}

export interface Header {
  readonly name: string;
  readonly unit?: string;
  /** Whether the unit may as well be a part of the name, as in x_in or t_min. */
  readonly doubtful?: boolean;
  /** A word in round brackets that was taken for a part of the name, as in Reach(toe). */
  readonly label?: string;
}

/** What stands for a unit where there is none. */
export const NO_UNIT = /^[-–—−]*$/;
const BRACKETED = /[[(]([^[\]()]*)[\])]/g;
/** What may stand between a name and a unit that has no brackets. */
const BEFORE_UNIT = / in |[ _/,-]|(?=°)/g;
const ALSO_WORDS = /^(in|min|g|h|us|um|dm|gal|bar|n|second|meter|foot|hour)$/i;
/** A sensor's number, the argument of x(t), or words. Symbols of units are shorter, or have no vowel. */
const LABEL = /^(\d{1,3}|t|(?=.*[aeiouy])[a-z]{3,}( ?[a-z\d]+)?)$/i;
const UNKNOWN_UNIT =
  /^(milli|[cz]enti|mi[ck]ro|kilo|mega|nano|[mc]m)|met(er|r)|se[ck]|zoll|yard|mil|thou|volt|amp|count|tick|step|frame|sample|day|pix|gra[dm]|gon|rev|turn|pascal|newton|atm|torr|psi|bar|kip|pound|ton|knot|percent|raw|norm/i;
/** No header is longer, and no pattern is tried on a longer text. */
const LONGEST_HEADER = 300;

export const isAlsoWord = (unit: string): boolean => ALSO_WORDS.test(unit);

/** A unit stands in brackets, or ends the header as in x_mm, x/mm and "x in mm". */
export function partsOfHeader(header: string): Header {
  if (header.length > LONGEST_HEADER) return { name: header };
  const brackets = Array.from(header.matchAll(BRACKETED), ([whole, inside]) => {
    const unit = inside.trim().replace(/^in /, '');
    const known = isUnit(unit);
    return { whole, unit, known, isLabel: !known && whole[0] === '(' && LABEL.test(unit) && !UNKNOWN_UNIT.test(unit) };
  });
  const bracket = brackets.findLast(({ known }) => known) ?? brackets.findLast(({ isLabel }) => !isLabel);
  if (bracket) {
    const name = header.replace(bracket.whole, '').trim();
    return NO_UNIT.test(bracket.unit) ? { name } : { name, unit: bracket.unit };
  }
  const unlabelled = header.replace(BRACKETED, '').trim();
  if (isUnit(header))
    return { name: header, unit: header, doubtful: isAlsoWord(header) || /^(.|rad|pa)$/i.test(header) };
  for (const { index, 0: between } of unlabelled.matchAll(BEFORE_UNIT)) {
    const unit = unlabelled.slice(index + between.length).trim();
    if (index > 0 && isUnit(unit)) return { name: unlabelled.slice(0, index).trim(), unit, doubtful: isAlsoWord(unit) };
  }
  return { name: unlabelled, label: brackets.at(-1)?.unit };
}

/** The first unit of a quantity that a title mentions, if it is not the scenario's own. */
export function unitMentionedIn(title: string, quantity: Quantity): string | undefined {
  return title
    .slice(0, LONGEST_HEADER)
    .split(/[\s,;:=_()[\]]+/)
    .find(
      (word, k, words) =>
        (sizeOfUnit(word, quantity) ?? 1) !== 1 && !isAlsoWord(word) && !/^[\d.]+$/.test(words[k - 1] ?? ''),
    );
}
