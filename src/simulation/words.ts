// How messages show numbers.

export function brief(value: number, digits = 4): string {
  return String(Number(value.toPrecision(digits)));
}

export function briefPoint(point: readonly number[]): string {
  return `[${point.map((value) => brief(value)).join(', ')}]`;
}

/** To about a tenth of a spacing, however far it is from the origin. */
export function briefPlace(point: readonly number[], spacing: number): string {
  const unit = 10 ** Math.floor(Math.log10(spacing / 10));
  return `[${point.map((value) => brief(unit * Math.round(value / unit), 12)).join(', ')}]`;
}

export function briefShare(share: number): string {
  return `${brief(100 * share, 2)} %`;
}
