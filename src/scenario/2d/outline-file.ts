// An outline from a file: a table of corners, an airfoil or a DXF drawing.
import { InputError } from '../errors.js';
import { LIMITS } from '../limits.js';
import type { ShapeSpec } from '../schema.js';
import { Table } from '../table.js';
import { layoutOf } from '../table-layout.js';
import { readText } from '../text-file.js';
import { sizeOfUnit } from '../units.js';
import { isDxf } from './dxf-file.js';
import { outlineInDrawing } from './dxf-outline.js';
import { axesOfPlane } from './flat-points.js';

export interface OutlineKeys extends Pick<ShapeSpec, 'unit' | 'decimal' | 'columns' | 'layer' | 'loop' | 'ends'> {
  /** Whether the shape has a scale, which answers for a unit that only a title mentions. */
  readonly isScaled?: boolean;
}

/** The names of the two coordinates. Drawings of a section often call them otherwise. */
const AXES = [
  ['x', 'y'],
  ['r', 'z'],
  ['r', 'y'],
  ['x', 'z'],
  ['y', 'z'],
];

/** The corners, in m. */
export function readOutline(path: string, keys: OutlineKeys = {}): number[][] {
  const { text } = readText(path, LIMITS.tableBytes);
  const isDrawing = isDxf(text);
  const idle = (isDrawing ? (['decimal', 'columns'] as const) : (['layer', 'loop'] as const)).find(
    (key) => keys[key] !== undefined,
  );
  if (idle)
    throw new InputError(
      `${path} is a ${isDrawing ? 'DXF drawing' : 'table'}, for which ${idle} means nothing. Remove that key.`,
    );
  const corners = isDrawing ? outlineInDrawing(text, path, keys) : outlineInTable(text, path, keys);
  checkCount(corners.length, path);
  if (corners.every((corner) => corner.every((value) => Math.abs(value) <= LIMITS.coordinate))) return corners;
  throw new InputError(`${path} has a corner beyond ${LIMITS.coordinate.toExponential()} m. Check its numbers.`);
}

function checkCount(corners: number, path: string): void {
  if (corners > LIMITS.corners)
    throw new InputError(`${path} has ${corners} corners, and the limit is ${LIMITS.corners}. Thin it.`);
}

function outlineInTable(text: string, path: string, { decimal, columns, unit, isScaled }: OutlineKeys): number[][] {
  const layout = layoutOf(text, path);
  const table = new Table(path, { decimal }, layout);
  checkCount(table.length, path);
  const chosen = columns?.map((column) => table.indexOf(column, 'columns: [1, 2]')) ?? columnsOf(table);
  if (unit === undefined) checkBothHaveUnits(table, chosen);
  const [x, y] = chosen.map((index) =>
    table.column(index, 'length', unit ?? (isScaled && !table.isNamed ? 'm' : undefined)),
  );
  const corners = x.map((value, k) => [value, y[k]]);
  const upper = upperSideOfLednicer(table, chosen);
  return upper ? [...corners.slice(1, upper + 1).reverse(), ...corners.slice(upper + 1)] : corners;
}

/** In a header like "x, y in mm" the unit is meant for both. */
function checkBothHaveUnits(table: Table, columns: readonly number[]): void {
  const [unit, ...others] = columns.flatMap((index) => table.headerOf(index).unit ?? []);
  if (unit === undefined || others.length > 0 || (sizeOfUnit(unit, 'length') ?? 1) === 1) return;
  throw new InputError(
    `${table.path} gives only one of its two columns in ${unit}. If both are, add unit: ${unit}. If not, put [m] after the other's name.`,
  );
}

/** The columns x and y, or the only two, or of x, y and z the two that vary. */
function columnsOf(table: Table): number[] {
  const isFound = (indices: (number | undefined)[]): indices is number[] => !indices.includes(undefined);
  const width = table.widthOf(0);
  const xyz = ['x', 'y', 'z'].map((name) => table.find(name));
  const named = AXES.map((names) => names.map((name) => table.find(name))).find(isFound);
  const spatial = isFound(xyz) ? xyz : !named && width === 3 ? [0, 1, 2] : undefined;
  const widest = Math.max(...Array.from({ length: table.length }, (_, row) => table.widthOf(row)));
  if (spatial?.every((index) => index < widest)) {
    const [x, y, z] = spatial.map((index) => table.numbers(index));
    const axes = axesOfPlane(x.map((value, k) => [value, y[k], z[k]]));
    if (axes) return axes.map((axis) => spatial[axis]);
  }
  if (named || width === 2) return named ?? [0, 1];
  const problem = width === 3 ? ', and none of them is the same in every row' : '';
  const commas = table.mayHaveDecimalCommas ? ' With decimal commas, part the columns by semicolons instead.' : '';
  throw new InputError(
    `${table.path}:${table.lineOf(0)}: the row has ${width} values${problem}. Say which two are a corner's, like columns: [1, 2] beside file.${commas}`,
  );
}

/**
 * An airfoil in Lednicer's form begins with the number of points on each side, and each side then runs from the nose to the
 * tail. This gives the first of those numbers, if the table is in that form.
 */
function upperSideOfLednicer(table: Table, columns: readonly number[]): number | undefined {
  const [[upper, ...x], [lower]] = columns.map((index) => table.numbers(index));
  if (![upper, lower].every((count) => Number.isInteger(count) && count >= 2)) return undefined;
  const turns = x.flatMap((value, k) => (value < x[k - 1] ? [k] : []));
  const [nose, tail] = [x[0], x[x.length - 1]];
  const runsTwice = turns.length === 1 && x[turns[0]] === nose && x[turns[0] - 1] === tail;
  if (upper + lower === x.length && (runsTwice || x[upper] === nose) && x[upper - 1] > nose && tail > nose)
    return upper;
  if (!runsTwice || tail > 1) return undefined;
  throw new InputError(
    `${table.path}:${table.lineOf(0)}: the airfoil is said to have ${upper} and ${lower} points on its sides, but has ${turns[0]} and ${x.length - turns[0]}. Mend those numbers.`,
  );
}
