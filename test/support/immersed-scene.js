// Random obstacles in a tank of water, with what hydrostatics says of them. Each is a section, which stands for itself
// in 2D, for a ring round the axis, and for an extrusion or a body of revolution in 3D.

import { G, WATER } from './constants.js';
import { draws } from './draws.js';

const WIDTH = 1;
const BREADTH = 0.7;
const ARC_POINTS = 24;
const PLACES = ['deep', 'shallow', 'piercing', 'grounded'];

const arc = (size, bend, waves) =>
  Array.from({ length: ARC_POINTS + 1 }, (_, k) => [
    size * ((2 * k) / ARC_POINTS - 1),
    bend * size * Math.sin((waves * Math.PI * k) / ARC_POINTS),
  ]);

/** The outline of a wall of some thickness round a line. */
export function thickened(line, thickness) {
  const side = (sign) =>
    line.map(([x, y], k) => {
      const [[ax, ay], [bx, by]] = [line[k - 1] ?? line[k], line[k + 1] ?? line[k]];
      const scale = (sign * thickness) / (2 * Math.hypot(bx - ax, by - ay));
      return [x + scale * (by - ay), y - scale * (bx - ax)];
    });
  return [...side(1), ...side(-1).reverse()];
}

// biome-ignore format: one kind to a line
const SECTIONS = {
  line: ({ size }) => [{ line: [[-size, 0], [size, 0]] }],
  curve: ({ size, bend, waves }) => [{ line: arc(size, bend, waves) }],
  bent: ({ size, bend }) => [{ line: [[-size, 0], [0, 2 * bend * size], [size, 0]] }],
  crossing: ({ size, bend }) => [{ line: [[-size, 0], [size, 0]] }, { line: [[-bend * size, -size], [bend * size, 0.8 * size]] }],
  plate: ({ size, thickness }) => [{ polygon: thickened([[-size, 0], [size, 0]], thickness) }],
  shell: ({ size, bend, waves, thickness }) => [{ polygon: thickened(arc(size, bend, waves), thickness / 2) }],
  tip: ({ size, bend }) => [{ polygon: [[-size, -bend * size], [size, 0], [-size, bend * size]] }],
  block: ({ size }) => [{ polygon: [[-size, -size / 2], [size, -size / 2], [size, size / 2], [-size, size / 2]] }],
  disc: ({ size }) => [{ polygon: Array.from({ length: 96 }, (_, k) => [Math.cos, Math.sin].map((part) => size * part((Math.PI * k) / 48))) }],
};

const pointsOf = (section) => section.line ?? section.polygon;
const mapped = (section, map) => ({ [section.line ? 'line' : 'polygon']: pointsOf(section).map(map) });

/** ∮ f(y) w(x) dx round a polygon, by Simpson's rule on its parts between two heights. It is exact up to cubics. */
function around(polygon, [low, high], f, w) {
  return polygon.reduce((sum, [ax, ay], k) => {
    const [bx, by] = polygon[(k + 1) % polygon.length];
    const shares = [low, high].map((y) => Math.max(0, Math.min(1, (y - ay) / (by - ay || 1e-300))));
    const [from, to] = shares.sort((a, b) => a - b);
    const at = (s) => f(ay + s * (by - ay)) * w(ax + s * (bx - ax));
    return sum + ((bx - ax) * (to - from) * (at(from) + 4 * at((from + to) / 2) + at(to))) / 6;
  }, 0);
}

/**
 * Returns the `scene` at rest, its `depth`, the `volume` of its water, and the upward `lift` on the obstacle, whose
 * bodies are all but the first. `kinds` and `places` limit the choice.
 */
export function immersedScene(seed, space, { kinds = Object.keys(SECTIONS), places = PLACES } = {}) {
  const { within, spread, pick } = draws(Math.imul(seed, 0x9e3779b1) >>> 12);
  const solid = space === '3d';
  const spacing = solid ? within(0.06, 0.09) : within(0.025, 0.06);
  const depth = within(0.55, 0.65);
  const kind = pick(...kinds);
  const [size, bend, waves] = [within(0.14, 0.19), within(0.1, 0.3), pick(1, 1, 2)];
  const angle = pick(0, Math.PI / 2, within(-3.14, 3.14), within(-3.14, 3.14));
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const turned = SECTIONS[kind]({ size, bend: bend / waves, waves, thickness: spread(0.003, 1) * spacing }).map(
    (section) => mapped(section, ([x, y]) => [cos * x - sin * y, sin * x + cos * y]),
  );
  const heights = turned.flatMap(pointsOf).map(([, y]) => y);
  const [bottom, top] = [Math.min(...heights), Math.max(...heights)];
  // Lines that cross would cut off pools of their own against the floor or the surface, of any size.
  const mayBeCut = top - bottom > size && kind !== 'disc' && kind !== 'crossing';
  const place = pick(...places.filter((name) => mayBeCut || name === 'deep' || name === 'shallow'));
  const rise = {
    deep: depth / 2,
    shallow: depth - spread(0.05, 1) * spacing - top,
    piercing: depth - bottom - within(0.4, 0.8) * (top - bottom),
    grounded: -bottom - within(0.1, 0.3) * (top - bottom),
  }[place];
  const form = solid ? pick('across', 'short', 'short', 'revolved') : space;
  const round = form === 'revolved' || form === 'axisymmetric';
  const shift = form === 'revolved' ? 0.26 : WIDTH / 2 + within(-0.05, 0.05);
  const scale = form === 'revolved' ? 0.5 : 1;
  const sections = turned.map((section) => mapped(section, ([x, y]) => [shift + scale * x, rise + y]));

  const isBall = form === 'revolved' && kind === 'disc';
  const length = form === 'across' ? BREADTH : within(0.25, 0.35);
  const yaw = form === 'across' ? 0 : pick(0, within(-90, 90));
  const shapeOf = (section) => {
    if (!solid) return section;
    if (isBall) return { sphere: { centre: [WIDTH / 2, 0, rise], radius: size } };
    if (round) return { revolution: section, translate: [WIDTH / 2, 0, 0] };
    const reach = form === 'across' ? BREADTH : length / 2;
    const centred = mapped(section, ([x, y]) => [x - shift, y]);
    return { extrusion: { ...centred, from: -reach, to: reach }, rotate: [0, 0, yaw], translate: [shift, 0, 0] };
  };
  const across = round ? (x) => 2 * Math.PI * x : () => (solid ? length : 1);
  const sumOf = (range, f) =>
    sections.reduce((sum, { polygon }) => sum + (polygon ? around(polygon, range, f, across) : 0), 0);
  const displaced = isBall
    ? (4 / 3) * Math.PI * size ** 3
    : sumOf([0, depth], (y) => -y) + sumOf([depth, 2], () => -depth);
  const breadth = form === 'revolved' ? 0.9 : BREADTH;
  const box = (height) => ({
    box: solid
      ? { min: [0, -breadth / 2, 0], max: [WIDTH, breadth / 2, height] }
      : { min: [0, 0], max: [WIDTH, height] },
  });
  const floor = solid ? WIDTH * breadth : round ? Math.PI * WIDTH ** 2 : WIDTH;
  return {
    label: `${space} ${seed}: ${place} ${kind}${solid ? `, ${form}` : ''}`,
    depth,
    volume: floor * depth - displaced,
    lift: WATER * G * (isBall ? displaced : sumOf([0, depth], (y) => depth - y)),
    scene: {
      space,
      spacing,
      time: { end: 0.3 },
      output: { every: 0.3 },
      fluids: [{ shape: box(depth) }],
      bodies: [
        { name: 'tank', shape: box(1.1), container: true },
        ...sections.map((section, k) => ({ name: `part${k}`, shape: shapeOf(section) })),
      ],
    },
  };
}
