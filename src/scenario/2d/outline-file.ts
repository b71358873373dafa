import { InputError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { Table } from '../table.js';

/** The names of the two coordinates. Drawings of a section often call them otherwise. */
const AXES = [
  ['x', 'y'],
  ['r', 'z'],
  ['r', 'y'],
  ['x', 'z'],
  ['y', 'z'],
];

/** The corners in a table: in the columns x and y, or in its only two. */
export function readOutline(path: string): number[][] {
  const table = new Table(path);
  if (table.length > LIMITS.corners)
    throw new InputError(`${path} has ${table.length} corners, and the limit is ${LIMITS.corners}. Thin it.`);
  const named = AXES.map((names) => names.map((name) => (table.isNamed ? table.find(name) : undefined)));
  const columns =
    named.find((pair) => pair.every((index) => index !== undefined)) ?? (table.width === 2 ? [0, 1] : undefined);
  if (!columns)
    throw new InputError(
      `${path}:${table.lineOf(0)}: the row has ${table.width} values. Give each corner as x,y, or name those columns in a header. With decimal commas, part the columns by semicolons.`,
    );
  const [x, y] = columns.map((index) => table.column(index, 'length'));
  return x.map((value, k) => [value, y[k]]);
}
