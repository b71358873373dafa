// Ground that is given as rows of coordinates: a profile, the nodes of a grid, or scattered points.

import Delaunator from 'delaunator';
import { pointsIn } from '../../geometry/points.js';
import { InputError } from '../errors.js';
import { Table } from '../table.js';
import { checkCoordinates } from './extent.js';
import { type HeightGrid, isBlank, type Relief } from './height-grid.js';

const ALONG = ['x', 'easting', 'east', 'e', 'station', 'chainage', 'distance', 'r'];
const ACROSS = ['y', 'northing', 'north', 'n'];
const UP = ['z', 'elevation', 'elev', 'height', 'h', 'level', 'altitude'];
/** A node of a grid is no further than this share of a step from its place, which allows for rounding. */
const OFF_GRID = 0.02;
/** Points are a grid if they fill this share of its nodes. */
const FILLED = 0.25;

/** The coordinates, by axis. They are the columns of those names, or else all that there are. */
function coordinatesIn(path: string, dimension: number): number[][] {
  const table = new Table(path);
  const find = (names: string[]): number | undefined =>
    table.isNamed ? names.map((name) => table.find(name)).find((index) => index !== undefined) : undefined;
  if (find(['lon', 'longitude', 'lat', 'latitude']) !== undefined && find(ALONG) === undefined)
    throw new InputError(`${path} is in degrees of longitude and latitude. Project it to metres.`);
  if (find(['depth']) !== undefined && find(UP) === undefined)
    throw new InputError(`${path} has depths, which may count up or down. Give it heights, in a column named z.`);
  const isSurvey = find(ACROSS) !== undefined && find(UP) !== undefined;
  const named = (dimension === 3 ? [ALONG, ACROSS, UP] : [ALONG, isSurvey ? [] : [...UP, 'y']]).map(find);
  const columns = named.includes(undefined) ? table.width === dimension && [...named.keys()] : named;
  if (columns) return table.columns(columns as number[], 'length');
  throw new InputError(
    `${path}:${table.lineOf(0)}: the row has ${table.width} values. ${dimension === 3 ? 'Give each point as x y z, or name those columns in a header' : 'In 2D a terrain is a profile, with two columns: x and height. For a map, set space: 3d'}.`,
  );
}

/** From left to right. */
export function readProfile(path: string): number[][] {
  const [x, y] = coordinatesIn(path, 2);
  const points = x.map((value, k) => [value, y[k]]).filter(([, height]) => !isBlank(height));
  return x[0] > x[x.length - 1] ? points.reverse() : points;
}

export function readSurveyPoints(path: string): HeightGrid | Relief {
  const [x, y, z] = coordinatesIn(path, 3);
  for (const values of [x, y]) checkCoordinates(values, path);
  return gridOf(x, y, z) ?? scattered(x, y, z, path);
}

function gridOf(x: number[], y: number[], heights: number[]): HeightGrid | undefined {
  const [across, along] = [x, y].map(evenSteps);
  if (!across || !along || heights.length < FILLED * across.count * along.count) return undefined;
  const z = new Float64Array(across.count * along.count).fill(NaN);
  for (const [k, height] of heights.entries())
    if (!isBlank(height)) z[along.indexOf(y[k]) * across.count + across.indexOf(x[k])] = height;
  return {
    columns: across.count,
    rows: along.count,
    z,
    first: [across.first, along.first],
    toColumn: [across.step, 0],
    toRow: [0, along.step],
    ofCells: false,
  };
}

function evenSteps(
  values: number[],
): { first: number; step: number; count: number; indexOf(value: number): number } | undefined {
  const distinct = Float64Array.from(new Set(values)).sort();
  const [first, count] = [distinct[0], distinct.length];
  const step = (distinct[count - 1] - first) / (count - 1);
  if (!distinct.every((value, k) => Math.abs(value - first - k * step) <= OFF_GRID * step)) return undefined;
  return { first, step, count, indexOf: (value) => Math.round((value - first) / step) };
}

/** Delaunay's triangles, which cover their convex hull. */
function scattered(x: number[], y: number[], z: number[], path: string): Relief {
  const points = z.flatMap((height, k) => (isBlank(height) ? [] : [[x[k], y[k], height]]));
  const { triangles } = Delaunator.from(
    points,
    (point) => point[0] - x[0],
    (point) => point[1] - y[0],
  );
  if (triangles.length === 0)
    throw new InputError(`${path} has its points in one line. In 3D a terrain needs them spread over the ground.`);
  const blanks = z.length - points.length;
  return {
    points,
    triangles: pointsIn(triangles, 3) as number[][],
    mended: blanks > 0 ? [`${blanks} of its points have no data, and were left out`] : [],
  };
}
