// What may be drawn over the fluid: its mesh, its particles, arrows of its velocity, and the probes.
import type { Point } from '../geometry/points.js';
import { heightOver, type Plane } from './3d/cut.js';
import type { Frame } from './frame.js';
import type { Look } from './look.js';
import type { Pen } from './pen.js';
import { THEMES } from './theme.js';
import type { View } from './view.js';

/** Arrows stand on a grid of this pitch. One for the top of the range of speed is this long. In the view's units. */
const ARROW_PITCH = 24;
export const ARROW_LENGTH = 30;
/** Faster fluid than this many times the top of the range has arrows no longer. */
const LONGEST_ARROW = 2;
/** Stroking one long path takes far longer than stroking it in pieces. */
export const EDGES_IN_A_PATH = 64;
export const MESH_LINE = { width: 0.6, opacity: 0.45 };
export const PROBE_COLOUR = '#ff4f5e';

/** `points` are in pixels. `boundary` has the edges that only one triangle has. */
export function drawMesh(pen: Pen, points: Float64Array, cells: Int32Array, boundary: Int32Array, ink: string): void {
  const { width, height } = pen.view;
  let edges: number[][] = [];
  const flush = (): void => {
    pen.join(points, edges);
    pen.stroke(ink, MESH_LINE.width, MESH_LINE.opacity);
    edges = [];
  };
  const add = (a: number, b: number): void => {
    const beside = (axis: number, size: number): boolean =>
      Math.max(points[2 * a + axis], points[2 * b + axis]) < 0 ||
      Math.min(points[2 * a + axis], points[2 * b + axis]) > size;
    if (!beside(0, width) && !beside(1, height) && edges.push([a, b]) === EDGES_IN_A_PATH) flush();
  };
  for (let k = 0; k < cells.length; k++) {
    const end = cells[k % 3 === 2 ? k - 2 : k + 1];
    if (cells[k] < end) add(cells[k], end);
  }
  for (let k = 0; k < boundary.length; k += 2) if (boundary[k] > boundary[k + 1]) add(boundary[k], boundary[k + 1]);
  flush();
}

/** A particle's dot is a fifth as wide as the `shortest` edge at it, within limits, so that fine regions do not clot. */
export function drawDot(pen: Pen, x: number, y: number, shortest: number, ink: string): void {
  const { unit } = pen.view;
  pen.circle(x, y, Math.max(0.5 * unit, Math.min(2.2 * unit, shortest / 5)));
  pen.fill(ink);
}

export function drawParticles(pen: Pen, points: Float64Array, cells: Int32Array, ink: string): void {
  const shortest = new Float64Array(points.length / 2).fill(Infinity);
  for (let k = 0; k < cells.length; k++) {
    const [a, b] = [cells[k], cells[k % 3 === 2 ? k - 2 : k + 1]];
    shortest[a] = Math.min(
      shortest[a],
      Math.hypot(points[2 * a] - points[2 * b], points[2 * a + 1] - points[2 * b + 1]),
    );
  }
  shortest.forEach((length, i) => {
    if (length === Infinity || !pen.sees(points[2 * i], points[2 * i + 1])) return;
    drawDot(pen, points[2 * i], points[2 * i + 1], length, ink);
  });
}

/** Adds an arrow to the path. */
export function drawArrow({ context, view }: Pen, x: number, y: number, dx: number, dy: number): void {
  const head = Math.min(0.4, (5 * view.unit) / Math.hypot(dx, dy));
  context.moveTo(x, y);
  context.lineTo(x + dx, y + dy);
  context.moveTo(x + dx - head * (dx + dy / 2), y + dy - head * (dy - dx / 2));
  context.lineTo(x + dx, y + dy);
  context.lineTo(x + dx - head * (dx - dy / 2), y + dy - head * (dy + dx / 2));
}

/**
 * The velocity is interpolated onto a grid that is fixed in the picture, so that the arrows do not jump about.
 * `shows` may say that a place in a triangle is hidden.
 */
export function drawArrows(
  pen: Pen,
  points: Float64Array,
  { cells, velocity: v }: Pick<Frame, 'cells' | 'velocity'>,
  topSpeed: number,
  ink: string,
  shows: (x: number, y: number, corners: readonly number[], weights: readonly number[]) => boolean = () => true,
): void {
  const { context, view } = pen;
  const pitch = ARROW_PITCH * view.unit;
  const origin = [view.plot.left + view.plot.width / 2 + pitch / 2, view.plot.top + view.plot.height - pitch / 2];
  for (let e = 0; e < cells.length; e += 3) {
    const corners = [cells[e], cells[e + 1], cells[e + 2]];
    const [[ax, bx, cx], [ay, by, cy]] = [0, 1].map((axis) => corners.map((i) => points[2 * i + axis]));
    const firstAt = (axis: number, least: number): number =>
      origin[axis] + pitch * Math.ceil((Math.max(0, least) - origin[axis]) / pitch);
    const determinant = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay);
    for (let y = firstAt(1, Math.min(ay, by, cy)); y <= Math.min(view.height, Math.max(ay, by, cy)); y += pitch) {
      for (let x = firstAt(0, Math.min(ax, bx, cx)); x <= Math.min(view.width, Math.max(ax, bx, cx)); x += pitch) {
        const wb = ((x - ax) * (cy - ay) - (y - ay) * (cx - ax)) / determinant;
        const wc = ((bx - ax) * (y - ay) - (by - ay) * (x - ax)) / determinant;
        const weights = [1 - wb - wc, wb, wc];
        if (!weights.every((weight) => weight >= 0) || !shows(x, y, corners, weights)) continue;
        const [vx, vy] = [0, 1].map((axis) => corners.reduce((sum, i, k) => sum + weights[k] * v[2 * i + axis], 0));
        const speed = Math.hypot(vx, vy);
        const length = ARROW_LENGTH * view.unit * Math.min(LONGEST_ARROW, speed / topSpeed);
        if (length < view.unit) continue;
        const [dx, dy] = [(length * vx) / speed, (-length * vy) / speed];
        context.beginPath();
        drawArrow(pen, x - dx / 2, y - dy / 2, dx, dy);
        if (ink !== THEMES.light.ink) pen.stroke(THEMES.light.ink, 2.4, 0.3);
        pen.stroke(ink, 1.2);
      }
    }
  }
}

/** Whether a point lies more than a pixel to the camera's side of the cut. */
function isCutAway([x, y, z]: Point, cut: Plane, { axes, scale }: View): boolean {
  const facing = axes[2].reduce((sum, part, axis) => sum + part * cut.normal[axis], 0);
  return (facing < 0 ? -scale : scale) * heightOver(cut, x, y, z) > 1;
}

/** Each name stands on the side of its mark that faces the middle, and moves up until it is clear of the others. */
export function drawProbes(pen: Pen, places: readonly Point[], { probes: names, cut }: Look): void {
  const { view, theme } = pen;
  const { plot, unit } = view;
  const line = 17 * unit;
  const taken: { y: number; left: number; right: number }[] = [];
  places.forEach((place, k) => {
    const [x, y] = view.pixelOf(place);
    if (!pen.sees(x, y) || (cut && isCutAway(place, cut, view))) return;
    pen.circle(x, y, 4 * unit);
    pen.fill(PROBE_COLOUR);
    pen.stroke(theme.background, 1.2);
    const side = x > plot.left + plot.width / 2 ? -1 : 1;
    const guess = 8 * unit * names[k].length;
    const [left, right] = side > 0 ? [x, x + guess] : [x - guess, x];
    let at = Math.min(y - line / 2, plot.top + plot.height - line);
    while (taken.some((other) => Math.abs(other.y - at) < line && other.left < right && left < other.right)) at -= unit;
    taken.push({ y: at, left, right });
    pen.write(names[k], x + side * 9 * unit, at, { size: 13, align: side > 0 ? 'left' : 'right', halo: true });
  });
}
