// The outlines of the basic shapes, all anticlockwise.

import type { Box, Point } from '../points.js';
import { boundsOf, distance, longestSide } from '../points.js';
import { corner, type Ring } from './polygon.js';

/** With this many sides a polygon has the area of its circle within 0.003 %. */
const FEWEST_CIRCLE_SIDES = 512;
const MOST_CIRCLE_SIDES = 65536;

export function boxRing({ min, max }: Box): Ring {
  return [min, [max[0], min[1]], max, [min[0], max[1]]];
}

/** A circle as a polygon with sides of at most `side`, and a corner at each end of both axes. */
export function circleRing(centre: Point, radius: number, side: number): Ring {
  const wanted = 4 * Math.ceil((Math.PI * radius) / (2 * side));
  const sides = Math.min(MOST_CIRCLE_SIDES, Math.max(FEWEST_CIRCLE_SIDES, wanted));
  return Array.from({ length: sides }, (_, k) => {
    const angle = (2 * Math.PI * k) / sides;
    return [centre[0] + radius * Math.cos(angle), centre[1] + radius * Math.sin(angle)];
  });
}

/** A wedge that points down, with its sides `deadrise` radians above the horizontal. */
export function wedgeRing(apex: Point, deadrise: number, width: number): Ring {
  const top = apex[1] + (width / 2) * Math.tan(deadrise);
  return [apex, [apex[0] + width / 2, top], [apex[0] - width / 2, top]];
}

/** The part of `box` under the curve y = height(x), which is sampled every `step`. */
export function underCurveRing(box: Box, height: (x: number) => number, step: number): Ring {
  const [left, right] = [box.min[0], box.max[0]];
  const margin = box.max[1] - box.min[1];
  const samples = Math.ceil((right - left) / step);
  const curve = Array.from({ length: samples + 1 }, (_, k) => {
    const x = right - ((right - left) * k) / samples;
    return [x, Math.min(box.max[1] + margin, Math.max(box.min[1] - margin, height(x)))];
  });
  return [[left, box.min[1] - 2 * margin], [right, box.min[1] - 2 * margin], ...curve];
}

/**
 * Which edges of a ring are its lid: the level edges at its very top or, if it has none, all those
 * on the way over the top from its rightmost corner to its leftmost.
 */
function lidEdges(ring: Ring): boolean[] {
  const bounds = boundsOf(ring);
  const roundOff = 1e-9 * longestSide(bounds);
  const atTop = (point: Point): boolean => point[1] >= bounds.max[1] - roundOff;
  const lid = ring.map((point, k) => atTop(point) && atTop(corner(ring, k + 1)));
  if (lid.includes(true)) return lid;

  const highestAt = (x: number): number => {
    const candidates = ring.filter((point) => Math.abs(point[0] - x) <= roundOff);
    return ring.indexOf(candidates.reduce((a, b) => (b[1] > a[1] ? b : a)));
  };
  const leftmost = highestAt(bounds.min[0]);
  for (let k = highestAt(bounds.max[0]); k !== leftmost; k = (k + 1) % ring.length) lid[k] = true;
  return lid;
}

/** The open lines that remain of a ring when its lid is taken off. */
export function withoutLid(ring: Ring): Point[][] {
  const lid = lidEdges(ring);
  const first = lid.indexOf(true);
  const lines: Point[][] = [];
  for (let step = 1; step <= ring.length; step++) {
    const k = (first + step) % ring.length;
    if (lid[k]) continue;
    if (lid.at(k - 1)) lines.push([ring[k]]);
    lines[lines.length - 1].push(corner(ring, k + 1));
  }
  return lines;
}

/** The pieces of a line that lie at x > 0. */
export function rightOfAxis(line: readonly Point[]): Point[][] {
  const pieces: Point[][] = [];
  for (let k = 1; k < line.length; k++) {
    const [a, b] = [line[k - 1], line[k]];
    if (a[0] <= 0 && b[0] <= 0) continue;
    const onAxis = [0, a[1] + ((b[1] - a[1]) * a[0]) / (a[0] - b[0])];
    if (pieces.length === 0 || a[0] <= 0) pieces.push([a[0] <= 0 ? onAxis : a]);
    pieces[pieces.length - 1].push(b[0] <= 0 ? onAxis : b);
  }
  const closed = line[0][0] > 0 && distance(line[0], line[line.length - 1]) === 0;
  if (closed && pieces.length > 1) pieces[0].unshift(...(pieces.pop() ?? []).slice(0, -1));
  return pieces;
}
