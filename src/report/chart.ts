// Plots as plain data. The page draws them.

export interface Curve {
  readonly label: string;
  /** Never falling. */
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** A solid line by default. */
  readonly style?: 'dashed' | 'points' | 'line and points' | undefined;
}

export interface Chart {
  readonly title: string;
  /** The labels of the axes, with their units. */
  readonly x: string;
  readonly y: string;
  readonly curves: readonly Curve[];
  /** Whether both axes are logarithmic. */
  readonly logarithmic?: boolean;
  /** Names for the whole numbers along x, where that is no quantity. */
  readonly categories?: readonly string[] | undefined;
}

interface Bucket {
  lowX: number;
  low: number;
  highX: number;
  high: number;
}

/** Thins a signal of any length as it comes. Its ends stay, and so do the highest and lowest points of every stretch. */
export class Thinner {
  private buckets: Bucket[] = [];
  private width = 1;
  private count = 0;
  private readonly ends: [x: number, y: number][] = [];

  constructor(private readonly mostPoints: number) {}

  add(x: number, y: number): void {
    this.ends[Math.min(1, this.count)] = [x, y];
    const bucket = { lowX: x, low: y, highX: x, high: y };
    if (this.count++ % this.width > 0) {
      merge(this.buckets[this.buckets.length - 1], bucket);
      return;
    }
    if (this.buckets.length >= this.mostPoints / 2 && this.buckets.length % 2 === 0) {
      this.buckets = this.buckets.flatMap((even, k, all) => (k % 2 === 0 ? [merge(even, all[k + 1])] : []));
      this.width *= 2;
    }
    this.buckets.push(bucket);
  }

  curve(label: string, style?: Curve['style']): Curve {
    const points = this.buckets.flatMap(({ lowX, low, highX, high }): [number, number][] => [
      [lowX, low],
      [highX, high],
    ]);
    const kept = [...new Map([...this.ends, ...points])].sort(([a], [b]) => a - b);
    return { label, style, x: kept.map(([x]) => x), y: kept.map(([, y]) => y) };
  }
}

function merge(into: Bucket, { lowX, low, highX, high }: Bucket): Bucket {
  if (low < into.low) Object.assign(into, { lowX, low });
  if (high > into.high) Object.assign(into, { highX, high });
  return into;
}

export function thinned({ label, x, y, style }: Curve, mostPoints: number): Curve {
  const thinner = new Thinner(mostPoints);
  for (const [k, value] of y.entries()) thinner.add(x[k], value);
  return thinner.curve(label, style);
}

/** Linear between the points, and undefined beyond them. */
export function valueOn({ x, y }: Pick<Curve, 'x' | 'y'>, at: number): number | undefined {
  if (!(at >= x[0] && at <= x[x.length - 1])) return undefined;
  let [low, high] = [0, x.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (x[middle] <= at) low = middle;
    else high = middle;
  }
  return x[high] > x[low] ? y[low] + ((y[high] - y[low]) * (at - x[low])) / (x[high] - x[low]) : y[high];
}

/** A number as a table or an axis shows it. */
export function figure(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return (size !== 0 && (size < 1e-4 || size >= 1e7) ? rounded.toExponential() : String(rounded)).replace('-', '−');
}
