// Random tanks, obstacles and fills.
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
const sceneWith = (extras) =>
  fc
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
          role: extras.role,
        }),
        { maxLength: 3 },
      ),
      fill: fc.tuple(between(-0.15, 1.1), between(0.1, 0.9)),
      throw: fc.tuple(between(-1, 1), between(-1, 1)),
      reynolds: fc.constantFrom(undefined, undefined, undefined, 100, 1),
      ...extras.scene,
    })
    .map((scene) => {
      const scale = 10 ** scene.decade;
      const speed = Math.sqrt(9.81 * scale);
      const placed = ([x, y]) => [
        scale * (x + (scene.axisymmetric ? 0 : scene.shift[0])),
        scale * (y + scene.shift[1]),
      ];
      const shape = (outline, [x, y], size) =>
        outline
          ? { polygon: outline.map((point) => placed([x + size * point[0], y + size * point[1]])) }
          : { circle: { centre: placed([x, y]), radius: scale * size } };
      const round = scene.axisymmetric;
      const period = (2 * Math.PI * scale) / speed;
      const sway = (amplitude) => `${amplitude}*sin(2*pi*t/${period / 2})`;
      const motion = ([x, y, angle]) => ({
        motion: { y: sway(scale * y), ...(round ? {} : { x: sway(scale * x), angle: sway(100 * angle) }) },
      });
      const role = (kind) =>
        kind === undefined ? {} : Array.isArray(kind) ? motion(kind) : { type: 'rigid', density: 10 ** kind };
      const elastic = ({ stiffness, density, poisson, clamped, membrane }, [x, y], size) => ({
        type: membrane ? 'membrane' : 'elastic',
        young: 10 ** stiffness * 9810 * scale,
        density: 10 ** density,
        poisson,
        ...(membrane
          ? { thickness: 0.05 * size * scale, pressure: 3 * 9810 * scale, young: 1e3 * 10 ** stiffness * 9810 * scale }
          : {}),
        ...(clamped ? { clamp: [shape(null, membrane ? [x, y - size] : [x, y], (membrane ? 0.8 : 0.4) * size)] } : {}),
      });
      // A body that sways would jam a free one against the wall.
      const anyFree = scene.obstacles.some(({ role }) => typeof role === 'number');
      const obstacles = scene.obstacles.map(({ outline, at, size, wall, role: kind }, k) => ({
        name: `obstacle${k}`,
        shape: shape(outline, at, size),
        wall,
        ...(kind?.stiffness ? elastic(kind, at, size) : role(anyFree && Array.isArray(kind) ? undefined : kind)),
      }));
      return {
        space: round ? 'axisymmetric' : '2d',
        spacing: scale * scene.spacing,
        refine: scene.refine
          ? [
              {
                near: scene.refine === 'body' && obstacles.length > 0 ? 'obstacle0' : 'surface',
                spacing: 0.6 * scale * scene.spacing,
                within: 0,
              },
            ]
          : [],
        time: { end: (4 * scale) / speed },
        output: { every: scale / speed },
        fluids: [
          {
            shape: {
              box: {
                min: placed([-1.1, -1.1]),
                max: placed([round ? scene.fill[0] + 0.5 : scene.fill[0], scene.fill[1]]),
              },
            },
            velocity: scene.throw.map((share) => share * speed),
            viscosity: scene.reynolds ? (998.2 * speed * scale) / scene.reynolds : 0.001,
          },
        ],
        bodies: [
          {
            name: 'tank',
            shape: shape(scene.tank, [0, 0], 1),
            container: true,
            open: scene.open,
            wall: scene.tankWall,
            ...role(scene.shake),
          },
          ...obstacles,
        ],
      };
    });

const amplitudes = fc.tuple(between(-0.15, 0.15), between(-0.15, 0.15), between(-0.15, 0.15));

export const randomScene = sceneWith({ role: fc.constant(undefined), scene: {} });

/** An obstacle is fixed, sways by some amplitudes, or is free with some power of ten for its density. */
export const randomMovingScene = sceneWith({
  role: fc.oneof(fc.constant(undefined), amplitudes, between(1.3, 3.9), between(2.3, 3.4)),
  scene: {
    shake: fc.oneof(fc.constant(undefined), amplitudes),
    axisymmetric: fc.constantFrom(false, false, true),
    refine: fc.constantFrom(undefined, undefined, 'body', 'surface'),
  },
});

/** The stiffness is in powers of ten of ρ g × the scene's size, and the density in powers of ten. */
export const randomElasticScene = sceneWith({
  role: fc.record({
    stiffness: between(1.5, 6),
    density: between(1.3, 3.9),
    poisson: fc.constantFrom(0, 0.3, 0.4999),
    clamped: fc.boolean(),
    membrane: fc.constantFrom(false, false, true),
  }),
  scene: { axisymmetric: fc.constantFrom(false, false, false, true) },
}).filter(({ bodies }) => bodies.length > 1);
