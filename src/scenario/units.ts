// The units that a table's header may give, each with its size in the scenario's own: SI, with angles in degrees.

const DEGREES = 180 / Math.PI;

const UNITS = {
  time: { s: 1, sec: 1, seconds: 1, ms: 1e-3, µs: 1e-6, us: 1e-6, min: 60 },
  length: { m: 1, cm: 1e-2, mm: 1e-3, in: 0.0254, ft: 0.3048 },
  angle: { deg: 1, degrees: 1, '°': 1, rad: DEGREES, radians: DEGREES },
  speed: { 'm/s': 1, 'cm/s': 1e-2, 'mm/s': 1e-3, 'ft/s': 0.3048 },
  acceleration: { 'm/s²': 1, 'm/s2': 1, 'm/s^2': 1, g: 9.80665 },
  'angular velocity': { 'deg/s': 1, '°/s': 1, 'rad/s': DEGREES },
  'angular acceleration': { 'deg/s²': 1, 'deg/s2': 1, '°/s²': 1, 'rad/s²': DEGREES, 'rad/s2': DEGREES },
  pressure: { Pa: 1, hPa: 100, kPa: 1e3, MPa: 1e6, mbar: 100, bar: 1e5, psi: 6894.757 },
  force: { N: 1, kN: 1e3, MN: 1e6, lbf: 4.448222 },
  'force per metre': { 'N/m': 1, 'kN/m': 1e3 },
  'moment per metre': { 'N m/m': 1, 'Nm/m': 1, 'kN m/m': 1e3, 'kNm/m': 1e3 },
} as const;

export type Quantity = keyof typeof UNITS;

export function unitsOf(quantity: Quantity): string[] {
  return Object.keys(UNITS[quantity]);
}

/** Letter case is forgiven, except that a lower-case m is never taken for mega. */
export function sizeOfUnit(unit: string, quantity: Quantity): number | undefined {
  const plain = (text: string): string => text.normalize('NFKC').toLowerCase();
  const match = Object.entries(UNITS[quantity]).find(
    ([known]) => plain(known) === plain(unit) && !(known.startsWith('M') && unit.startsWith('m')),
  );
  return match?.[1];
}

const BRACKETED = /^(.*?)\s*[[(]\s*([^[\]()]*?)\s*[\])]$/;

export function partsOfHeader(header: string): { name: string; unit?: string } {
  const [, name = header, unit] = BRACKETED.exec(header) ?? [];
  return { name, unit };
}
