// Scenes that are held against themselves. Each check returns what is wrong, as a list of texts.
import { loadScenario, Simulation } from '../../dist/index.js';
import { strays } from '../../dist/validation/strays.js';
import { G, WATER } from './constants.js';
import { draws } from './draws.js';
import { immersedScene, thickened } from './immersed-scene.js';
import { meshFaults } from './mesh-invariants.js';

const AMPLITUDE = 0.015;
/** In spacings. */
const THICKNESS = 0.15;
const SLOSH = { end: 0.56, every: 0.04 };
/** Of the largest load. Two meshes of one scene differ by this much when an obstacle is only four to six spacings long. */
const AGREEMENT = { tank: 0.05, obstacle: 0.15 };

const upOf = ({ space }) => (space === '3d' ? 'z' : 'y');
const forceOn = (readings, bodies, axis) => bodies.reduce((sum, { name }) => sum + readings[`${name}.f${axis}`], 0);
const exceeds = (what, value, limit) => (value <= limit ? [] : [`${what} is ${value.toPrecision(2)}, over ${limit}`]);

/** The weight of the water in a square or cube of the spacing, or in a ring of that section. */
const cellWeight = ({ space, spacing }) =>
  WATER * G * spacing ** 2 * { '2d': 1, axisymmetric: Math.PI, '3d': spacing }[space];

/** Calls `read` at every step, and returns what is unsound about the run. */
function run(scene, read) {
  const scenario = loadScenario(scene);
  const simulation = new Simulation(scenario);
  for (read(simulation); !simulation.done; read(simulation)) simulation.step();
  const snapshot = simulation.snapshot();
  const escaped = strays(snapshot).map((point) => `a particle is astray at ${point}`);
  return [...simulation.warnings.slice(scenario.warnings.length), ...meshFaults(snapshot), ...escaped].slice(0, 3);
}

function atRest({ scene, depth, volume, lift }) {
  const parts = scene.bodies.slice(1);
  const worst = { speed: 0, volume: 0, force: 0 };
  const faults = run(scene, (simulation) => {
    const readings = simulation.readings();
    const across = scene.space === '3d' ? ['x', 'y'] : ['x'];
    const errors = [
      forceOn(readings, parts, upOf(scene)) - lift,
      ...across.map((axis) => forceOn(readings, parts, axis)),
    ];
    worst.speed = Math.max(worst.speed, readings.maxSpeed / Math.sqrt(G * depth));
    worst.volume = Math.max(worst.volume, Math.abs(readings.volume / volume - 1));
    // A sheet has no buoyancy to measure against, so it is held to the weight of the water that a few of its cells hold.
    worst.force = Math.max(worst.force, Math.hypot(...errors) / Math.max(Math.abs(lift), 5 * cellWeight(scene)));
  });
  return [
    ...faults,
    ...exceeds('the speed over √(gH)', worst.speed, 1e-4),
    ...exceeds('the error of the volume', worst.volume, 0.005),
    ...exceeds('the error of the force', worst.force, 0.01),
  ];
}

/** The scene with a wave in it, which is highest at x = 0 or, for a `sign` of −1, at the other end. */
function sloshing({ scene, depth }, sign = 1) {
  const [tank] = scene.bodies;
  return {
    ...scene,
    time: { end: SLOSH.end },
    output: { every: SLOSH.every },
    fluids: [{ shape: tank.shape, below: `${depth} + ${sign * AMPLITUDE}*cos(pi*x)` }],
  };
}

/** Maps the points of a section, in whatever shape holds it. */
function reshaped(shape, map) {
  const key = ['extrusion', 'revolution'].find((name) => name in shape);
  return key ? { ...shape, [key]: reshaped(shape[key], map) } : map(shape);
}

const withParts = (scene, map) => ({
  ...scene,
  bodies: scene.bodies.map((body, k) => (k === 0 ? body : { ...body, shape: map(body.shape) })),
});

function mapPoints(section, map) {
  const key = section.line ? 'line' : 'polygon';
  return { ...section, [key]: section[key].map(map) };
}

function mirroredShape(shape) {
  // A ball lies in the middle of the tank.
  if (shape.sphere) return shape;
  if (!shape.translate) return mapPoints(shape, ([x, y]) => [1 - x, y]);
  const moved = { ...shape, translate: shape.translate.with(0, 1 - shape.translate[0]) };
  if (shape.revolution) return moved;
  return {
    ...reshaped(moved, (own) => mapPoints(own, ([x, y]) => [-x, y])),
    rotate: shape.rotate.map((angle) => -angle),
  };
}

function scaledBy(factor, value, key) {
  if (typeof value === 'number') return key === 'rotate' ? value : factor * value;
  if (Array.isArray(value)) return value.map((item) => scaledBy(factor, item, key));
  if (typeof value !== 'object') return value;
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, scaledBy(factor, item, name)]));
}

/** Each gives another scene, and how to read its force along an axis as one of the first. */
const TWINS = {
  mirrored: (drawn) => ({
    scene: withParts(sloshing(drawn, -1), mirroredShape),
    factor: (axis) => (axis === 'x' ? -1 : 1),
  }),
  scaled: (drawn, { spread }) => {
    const factor = spread(0.1, 100);
    const scene = scaledBy(factor, sloshing(drawn));
    scene.fluids[0].below = `${factor}*(${drawn.depth} + ${AMPLITUDE}*cos(pi*x/${factor}))`;
    scene.fluids[0].viscosity = 1e-3 * factor ** 1.5;
    scene.time.end = SLOSH.end * Math.sqrt(factor);
    scene.output.every = SLOSH.every * Math.sqrt(factor);
    return { scene, factor: () => factor ** (scene.space === '2d' ? -2 : -3) };
  },
  'in a moving frame': (drawn, { within }) => {
    const scene = sloshing(drawn);
    const speed = within(0.2, 1);
    const axis = scene.space === 'axisymmetric' ? 'y' : 'x';
    scene.fluids[0].velocity = (scene.space === '3d' ? ['x', 'y', 'z'] : ['x', 'y']).map((own) =>
      own === axis ? speed : 0,
    );
    return { scene: { ...scene, bodies: scene.bodies.map((body) => ({ ...body, motion: { [axis]: `${speed}*t` } })) } };
  },
  'with a shorter step': (drawn) => ({
    scene: { ...sloshing(drawn), time: { end: SLOSH.end, maxStep: SLOSH.every / 4 } },
  }),
  thickened: (drawn) => ({
    scene: withParts(sloshing(drawn), (shape) =>
      reshaped(shape, ({ line, ...rest }) => ({ ...rest, polygon: thickened(line, THICKNESS * drawn.scene.spacing) })),
    ),
    // The wave's slope really pushes on the water that the thicker wall displaces. Its lines are at most 0.8 m long.
    leeway:
      (cellWeight(drawn.scene) * THICKNESS * 0.8 * Math.PI * AMPLITUDE) /
      drawn.scene.spacing ** (drawn.scene.space === '3d' ? 2 : 1),
  }),
};

/** At each snapshot, the forces on all the bodies, and on the obstacle. */
function loadsOf(scene, factor = () => 1) {
  const [tank, ...parts] = scene.bodies;
  const axes = scene.space === 'axisymmetric' ? ['y'] : ['x', upOf(scene)];
  const rows = [];
  const faults = run(scene, (simulation) => {
    if (!simulation.stepper.atSnapshot) return;
    const readings = simulation.readings();
    rows.push(
      [[tank, ...parts], parts].map((bodies) => axes.map((axis) => factor(axis) * forceOn(readings, bodies, axis))),
    );
  });
  return { faults, rows };
}

/** The root mean square of the difference between two records, each about its own mean, and that of the first. */
function compare(first, second) {
  const centred = (record) =>
    record.flatMap((row) =>
      row.map((value, axis) => value - record.reduce((sum, own) => sum + own[axis], 0) / record.length),
    );
  const [a, b] = [centred(first), centred(second)];
  return [Math.hypot(...a.map((value, k) => value - b[k])), Math.hypot(...a)].map(
    (sum) => sum / Math.sqrt(first.length),
  );
}

function sameAs(twin, drawn, seed) {
  const other = TWINS[twin](drawn, draws(seed));
  const [first, second] = [loadsOf(sloshing(drawn)), loadsOf(other.scene, other.factor)];
  const { space, spacing } = drawn.scene;
  // A load that all but cancels is held to the wave's pressure on a few faces, or on the end of the tank.
  const wave = (cellWeight(drawn.scene) * AMPLITUDE) / spacing;
  const least = {
    tank: (wave * (space === '3d' ? 0.1 / spacing : 1) * 0.3) / spacing,
    obstacle: (space === '3d' ? 2 : 1) * wave,
  };
  return [
    ...first.faults,
    ...second.faults,
    ...['tank', 'obstacle'].flatMap((name, k) => {
      const [difference, size] = compare(...[first, second].map(({ rows }) => rows.map((row) => row[k])));
      return exceeds(
        `the difference of the load on the ${name}`,
        (difference - k * (other.leeway ?? 0)) / Math.max(size, least[name]),
        AGREEMENT[name],
      );
    }),
  ];
}

const SMOOTH = ['deep', 'piercing', 'grounded'];

/** One random scene, and one thing that must hold for it. */
export function selfComparison(seed, space) {
  const twins = Object.keys(TWINS).filter((name) => name !== 'mirrored' || space !== 'axisymmetric');
  const properties = [...twins, ...twins.map(() => 'at rest')];
  const property = properties[seed % properties.length];
  const choice = {
    'at rest': {},
    thickened: { places: SMOOTH, kinds: ['line', 'curve', 'bent', 'crossing'] },
  }[property] ?? { places: SMOOTH };
  const drawn = immersedScene(seed, space, choice);
  return {
    label: `${drawn.label}, ${property}`,
    faults: () => (property === 'at rest' ? atRest(drawn) : sameAs(property, drawn, seed)),
  };
}
