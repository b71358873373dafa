// Prescribed motion, from expressions of t or from a table.

import type { Body, Coordinates, Motion } from '../bodies/body.js';
import { coordinatesIn } from '../bodies/body.js';
import { distance } from '../geometry/points.js';
import { RADIANS } from '../geometry/rotation.js';
import type { Space } from '../geometry/space.js';
import { SAMPLES_PER_CUT } from '../linalg/low-pass.js';
import { brief, Fault, type Path } from './errors.js';
import { compileExpression } from './expression.js';
import { LIMITS } from './limits.js';
import { COORDINATES, checkCover, checkRising, isAngle, listOf } from './motion-columns.js';
import { type Driven, doubtsAboutTrack } from './motion-doubts.js';
import { doubtsAboutFile } from './motion-table.js';
import { trackOf } from './motion-track.js';
import { paceOf, rootMeanSquare } from './pace.js';
import type { MotionSpec } from './schema.js';

export { withTableRead } from './motion-table.js';

/** The motion is looked at this many times, to find its faults and how briskly it turns. */
const SAMPLES = 20_000;
const TABLE_KEYS = ['start', 'hold', 'interpolation', 'smooth'] as const;
const IN_A_PLANE =
  ' From a table of six degrees, take those of its plane: { x: x, y: z, angle: { column: pitch, scale: -1 } } or { x: y, y: z, angle: roll } if z is up, and { x: x, y: y, angle: yaw } if y is.';

export interface BuiltMotion extends Motion {
  readonly doubts: readonly Fault[];
  /** Its coordinates that come from the table. */
  readonly driven: readonly Driven[];
}

/** `spec` is as `withTableRead` leaves it. */
export function buildMotion(spec: MotionSpec, body: Body, space: Space, end: number, path: Path): BuiltMotion {
  const keys = coordinatesIn(space.dimension);
  checkCoordinates(spec, space, path);
  const times = runTimesOf(spec, end, path);
  const radius = body.outline.reduce((most, point) => Math.max(most, distance(point, body.pivot)), 0);
  const driven = keys.flatMap((key): Driven[] => {
    const column = listOf(spec[key]);
    if (!column) return [];
    if (column.values.length !== times?.length)
      throw new Fault(
        [...path, key],
        `lists ${column.values.length} values for ${times?.length ?? 'no'} times. Give time a list of the same length.`,
      );
    const track = trackOf({ times, values: column.values }, column, spec);
    return [{ key, column, track, reach: isAngle(key) ? RADIANS * radius : 1 }];
  });
  const curves = keys.map((key): ((t: number) => number) => {
    const listed = driven.find((candidate) => candidate.key === key);
    if (listed) return listed.track.at;
    const expression = compileExpression((spec[key] ?? 0) as string | number, ['t'], [...path, key]);
    return (t) => expression([t]);
  });
  const at = (t: number): Coordinates => curves.map((curve, c) => (c < space.dimension ? 1 : RADIANS) * curve(t));
  const surveyed = survey(at, keys, end, radius, path);
  const doubts = [
    ...doubtsAboutFile(spec),
    ...missesTheRun(spec, end, path),
    ...driven.flatMap((coordinate) => doubtsAboutTrack(coordinate, end, path)),
  ];
  return { at, source: sourceOf(spec, driven), tabulated: times !== undefined, ...surveyed, doubts, driven };
}

function checkCoordinates(spec: MotionSpec, space: Space, path: Path): void {
  const keys = coordinatesIn(space.dimension);
  const stray = COORDINATES.find((key) => spec[key] !== undefined && !keys.includes(key));
  if (stray)
    throw new Fault(
      [...path, stray],
      `is no coordinate in ${space.dimension}D. Use some of: ${keys.join(', ')}.${space.dimension === 2 && listOf(spec[stray]) ? IN_A_PLANE : ''}`,
    );
  if (keys.every((key) => spec[key] === undefined))
    throw new Fault(
      path,
      `says nothing of ${keys.slice(0, -1).join(', ')} or ${keys.at(-1)}. Add one, like x: "0.03*sin(4.8*t)".`,
    );
  const offAxis = (['x', 'angle'] as const).find((key) => space.axisymmetric && spec[key]);
  if (offAxis)
    throw new Fault(
      [...path, offAxis],
      'breaks the symmetry. In an axisymmetric run a body moves only in y. Give only y.',
    );
}

/** The table's times, counted from the start of the run. */
function runTimesOf(spec: MotionSpec, end: number, path: Path): number[] | undefined {
  const { time, start = 0, smooth } = spec;
  if (!Array.isArray(time)) {
    const idle = TABLE_KEYS.find((key) => spec[key] !== undefined);
    if (idle) throw new Fault([...path, idle], 'applies to a table, and this motion has no time. Remove it.');
    return undefined;
  }
  if (!COORDINATES.some((key) => listOf(spec[key])))
    throw new Fault([...path, 'time'], 'has no list of values to go with it. Add one, or remove it.');
  checkRising(time, [...path, 'time'], (row) => `item ${row}`);
  checkCover(time, spec, end, [...path, 'time']);
  const span = time[time.length - 1] - time[0];
  const shortest = (SAMPLES_PER_CUT * span) / LIMITS.rows;
  if (smooth && (smooth < shortest || smooth > span))
    throw new Fault(
      [...path, 'smooth'],
      `is too ${smooth > span ? 'long' : 'short'} for a table of ${brief(span)} s. Use a quarter or less of the shortest period that matters, and over ${brief(shortest)}.`,
    );
  return time.map((value) => value - start);
}

function missesTheRun({ time, start = 0 }: MotionSpec, end: number, path: Path): Fault[] {
  if (!Array.isArray(time) || (time[0] < start + end && time[time.length - 1] > start)) return [];
  const advice = `stays still all through the run, which its table's times miss. To begin the run with the table, give it start: ${time[0]}.`;
  return [new Fault(path, advice)];
}

function sourceOf({ time, start, hold, interpolation, smooth }: MotionSpec, driven: readonly Driven[]): string {
  if (!Array.isArray(time)) return 'expressions';
  return [
    `a table of ${time.length} rows, from ${brief(time[0])} to ${brief(time[time.length - 1])} s`,
    ...driven.map(
      ({ key, column, track: { as } }) =>
        as !== 'displacement' && `with the ${as} in ${key}${column.drift === 'remove' ? ' less its drift' : ''}`,
    ),
    start && `begun at ${start} s`,
    interpolation === 'linear' && 'joined by straight lines',
    smooth && `smoothed over ${smooth} s`,
    hold && 'and still outside it',
  ]
    .filter(Boolean)
    .join(', ');
}

function survey(
  at: (t: number) => Coordinates,
  keys: readonly string[],
  end: number,
  radius: number,
  path: Path,
): Pick<Motion, 'longestStep' | 'speed' | 'travel' | 'turn'> {
  const interval = end / SAMPLES;
  const places = Array.from({ length: SAMPLES + 1 }, (_, k) => at(k * interval));
  const [speeds, accelerations] = [0, 1].map(() => new Float64Array(SAMPLES + 1));
  places.forEach((place, k) => {
    place.forEach((value, c) => {
      if (!Number.isFinite(value))
        throw new Fault(
          [...path, keys[c]],
          `is ${value} at t = ${brief(k * interval)}. Make it finite all through the run.`,
        );
      if (k < 2) return;
      const scale = isAngle(keys[c]) ? radius : 1;
      speeds[k] += ((scale * (value - places[k - 1][c])) / interval) ** 2;
      accelerations[k] += ((scale * (value - 2 * places[k - 1][c] + places[k - 2][c])) / interval ** 2) ** 2;
    });
  });
  const furthest = (size: (place: Coordinates) => number): number =>
    places.reduce((most, place) => Math.max(most, size(place)), 0);
  const axes = keys.filter((key) => !isAngle(key)).length;
  return {
    travel: furthest((place) => Math.hypot(...place.slice(0, axes))),
    turn: furthest((place) => Math.max(...place.slice(axes).map(Math.abs))),
    longestStep: paceOf(speeds.map(Math.sqrt), accelerations.map(Math.sqrt), interval),
    speed: rootMeanSquare(speeds.map(Math.sqrt)),
  };
}
