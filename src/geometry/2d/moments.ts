// The mass properties of shapes of unit density.

import type { Point } from '../points.js';
import { between, distance } from '../points.js';
import { centroid, corner, orientation, type Ring, signedArea } from './polygon.js';

export interface Moments {
  readonly centre: Point;
  /** The mean of the squared distance from that centre. */
  readonly squaredGyration: number;
}

export function momentsOfArea(ring: Ring): Moments {
  const centre = centroid(ring);
  const inertia = ring.reduce((sum, a, k) => {
    const b = corner(ring, k + 1);
    const mixed = (a[0] - centre[0]) * (b[0] - centre[0]) + (a[1] - centre[1]) * (b[1] - centre[1]);
    return sum + (orientation(centre, a, b) * (distance(centre, a) ** 2 + mixed + distance(centre, b) ** 2)) / 12;
  }, 0);
  return { centre, squaredGyration: inertia / signedArea(ring) };
}

/** Of a thin wall along some lines. */
export function momentsOfLines(lines: readonly (readonly Point[])[]): Moments {
  const rods = lines.flatMap((line) =>
    line.slice(1).map((b, k) => ({ middle: between(line[k], b, 0.5), length: distance(line[k], b) })),
  );
  const total = rods.reduce((sum, { length }) => sum + length, 0);
  const mean = (value: (rod: (typeof rods)[number]) => number): number =>
    rods.reduce((sum, rod) => sum + rod.length * value(rod), 0) / total;
  const centre = [0, 1].map((axis) => mean(({ middle }) => middle[axis]));
  return { centre, squaredGyration: mean(({ middle, length }) => distance(centre, middle) ** 2 + length ** 2 / 12) };
}

/** The height of the centroid of the solid that a ring sweeps out round the y axis: ∫ x y / ∫ x. */
export function heightOfRevolvedArea(ring: Ring): number {
  const [origin] = ring;
  let [product, moment] = [0, 0];
  ring.forEach((a, k) => {
    const corners = [origin, a, corner(ring, k + 1)];
    const sum = (value: (point: Point) => number): number => corners.reduce((total, point) => total + value(point), 0);
    const area = orientation(origin, a, corners[2]) / 2;
    product += (area * (sum(([x]) => x) * sum(([, y]) => y) + sum(([x, y]) => x * y))) / 12;
    moment += (area * sum(([x]) => x)) / 3;
  });
  return product / moment;
}

/** The same for the shell that some lines sweep out. */
export function heightOfRevolvedLines(lines: readonly (readonly Point[])[]): number {
  let [product, moment] = [0, 0];
  for (const line of lines) {
    line.slice(1).forEach((b, k) => {
      const a = line[k];
      product += (distance(a, b) * ((a[0] + b[0]) * (a[1] + b[1]) + a[0] * a[1] + b[0] * b[1])) / 6;
      moment += (distance(a, b) * (a[0] + b[0])) / 2;
    });
  }
  return product / moment;
}
