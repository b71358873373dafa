export interface Extreme {
  min: number;
  minTime: number;
  max: number;
  maxTime: number;
}

/** The lowest and highest values of some columns of the series, and when each was first reached. */
export class Extremes {
  private readonly tracked: { name: string; column: number; extreme: Extreme }[];

  constructor(columns: readonly string[], names: readonly string[], soFar: Readonly<Record<string, Extreme>> = {}) {
    this.tracked = names.map((name) => ({
      name,
      column: columns.indexOf(name),
      extreme: {
        min: Infinity,
        minTime: 0,
        max: -Infinity,
        maxTime: 0,
        ...(Object.hasOwn(soFar, name) && soFar[name]),
      },
    }));
  }

  add(time: number, row: readonly number[]): void {
    for (const { column, extreme } of this.tracked) {
      const value = row[column];
      if (value < extreme.min) Object.assign(extreme, { min: value, minTime: time });
      if (value > extreme.max) Object.assign(extreme, { max: value, maxTime: time });
    }
  }

  get byName(): Record<string, Extreme> {
    return Object.fromEntries(this.tracked.map(({ name, extreme }) => [name, extreme]));
  }
}
