// How messages show numbers.

export function brief(value: number, digits = 4): string {
  return String(Number(value.toPrecision(digits)));
}

/** Coordinates on a map keep their centimetres. */
export function briefPoint(point: readonly number[]): string {
  const isOnMap = (value: number): boolean => Math.abs(value) >= 1e4 && Math.abs(value) < 1e8;
  return `[${point.map((value) => (isOnMap(value) ? Number(value.toFixed(2)) : brief(value))).join(', ')}]`;
}

/** To about a tenth of a spacing, however far it is from the origin. */
export function briefPlace(point: readonly number[], spacing: number): string {
  const unit = 10 ** Math.floor(Math.log10(spacing / 10));
  return `[${point.map((value) => brief(unit * Math.round(value / unit), 12)).join(', ')}]`;
}

export function briefShare(share: number): string {
  return `${brief(100 * share, 2)} %`;
}
