// Random tanks, obstacles and fills, and an independent check of where the particles are.
import fc from 'fast-check';

const between = (low, high) => fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((k) => low + ((high - low) * k) / 1e6);
const wall = fc.constantFrom('slip', 'slip', 'no-slip', { friction: 0.01 });

/** Corners at random distances round a centre: a simple outline that is seldom convex. */
const star = (fewest, most, inner) =>
  fc.tuple(fc.array(between(inner, 1), { minLength: fewest, maxLength: most }), between(0, 7)).map(([radii, phase]) =>
    radii.map((radius, k) => {
      const angle = phase + (2 * Math.PI * k) / radii.length;
      return [radius * Math.cos(angle), radius * Math.sin(angle)];
    }),
  );

const plate = fc.tuple(between(0.001, 0.1), between(0, Math.PI)).map(([half, angle]) =>
  [
    [-1, -half],
    [1, -half],
    [1, half],
    [-1, half],
  ].map(([x, y]) => [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)]),
);
const square = fc.tuple(between(0.6, 1), between(0.6, 1)).map(([x, y]) => [
  [-x, -y],
  [x, -y],
  [x, y],
  [-x, y],
]);

/** Scenes are drawn about one unit in radius, then scaled and shifted. An outline of `null` is a circle. */
export const randomScene = fc
  .record({
    decade: between(-3, 3),
    shift: fc.tuple(between(-3, 3), between(-3, 3)),
    spacing: between(0.055, 0.11),
    tank: fc.oneof(square, star(5, 11, 0.55), fc.constant(null)),
    open: fc.boolean(),
    tankWall: wall,
    obstacles: fc.array(
      fc.record({
        outline: fc.oneof(square, plate, star(3, 7, 0.4), fc.constant(null)),
        at: fc.tuple(between(-0.2, 0.7), between(-0.9, 0.1)),
        size: between(0.08, 0.35),
        wall,
      }),
      { maxLength: 3 },
    ),
    fill: fc.tuple(between(-0.15, 1.1), between(0.1, 0.9)),
    throw: fc.tuple(between(-1, 1), between(-1, 1)),
    reynolds: fc.constantFrom(undefined, undefined, undefined, 100, 1),
  })
  .map((scene) => {
    const scale = 10 ** scene.decade;
    const speed = Math.sqrt(9.81 * scale);
    const placed = ([x, y]) => [scale * (x + scene.shift[0]), scale * (y + scene.shift[1])];
    const shape = (outline, [x, y], size) =>
      outline
        ? { polygon: outline.map((point) => placed([x + size * point[0], y + size * point[1]])) }
        : { circle: { centre: placed([x, y]), radius: scale * size } };
    return {
      spacing: scale * scene.spacing,
      time: { end: (4 * scale) / speed },
      output: { every: scale / speed },
      fluids: [
        {
          shape: { box: { min: placed([-1.1, -1.1]), max: placed(scene.fill) } },
          velocity: scene.throw.map((share) => share * speed),
          viscosity: scene.reynolds ? (998.2 * speed * scale) / scene.reynolds : 0.001,
        },
      ],
      bodies: [
        { shape: shape(scene.tank, [0, 0], 1), container: true, open: scene.open, wall: scene.tankWall },
        ...scene.obstacles.map(({ outline, at, size, wall }) => ({ shape: shape(outline, at, size), wall })),
      ],
    };
  });

function encloses(line, x, y) {
  let inside = false;
  for (let k = 1; k < line.length; k++) {
    const [[ax, ay], [bx, by]] = [line[k - 1], line[k]];
    if (ay > y !== by > y && x < ax + ((bx - ax) * (y - ay)) / (by - ay)) inside = !inside;
  }
  return inside;
}

/** The particles that are inside a solid, or outside a closed container. */
export function strays({ position, bodies }) {
  const found = [];
  for (const { lines, solid } of bodies) {
    const [line] = lines;
    if (String(line[0]) !== String(line.at(-1))) continue;
    for (let k = 0; k < position.length; k += 2) {
      if (encloses(line, position[k], position[k + 1]) === solid) found.push([position[k], position[k + 1]]);
    }
  }
  return found;
}
