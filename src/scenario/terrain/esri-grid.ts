// Reads an ESRI ASCII grid: a header of names and values, and then the heights of its cells from the north-west.

import { InputError } from '../errors.js';
import { checkCellCount } from './extent.js';
import { type HeightGrid, isBlank } from './height-grid.js';

const KEYS = 'ncols nrows xllcorner yllcorner xllcenter yllcenter cellsize dx dy nodata_value'.split(' ');
/** ArcGIS writes the decimal mark of its locale. */
const NUMBER = /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i;

export function isEsriGrid(text: string): boolean {
  return /^\s*(ncols|nrows)\s/i.test(text);
}

export function esriGrid(text: string, path: string): HeightGrid {
  const words = /\S+/g;
  const placeOf = (): string => `${path}:${text.slice(0, words.lastIndex).split('\n').length}`;
  const numberIn = (word = ''): number => {
    if (/^[-+]?nan$/i.test(word)) return NaN;
    if (word.length < 100 && NUMBER.test(word)) return Number(word.replace(',', '.'));
    throw new InputError(`${placeOf()}: ${JSON.stringify(word.slice(0, 40))} is not a number. Export the grid again.`);
  };

  const header = new Map<string, number>();
  let word = words.exec(text)?.[0];
  for (; word !== undefined && KEYS.includes(word.toLowerCase()); word = words.exec(text)?.[0])
    header.set(word.toLowerCase(), numberIn(words.exec(text)?.[0]));
  const given = (keys: string[], wanted: string, fits: (value: number) => boolean): number => {
    const value = keys.map((key) => header.get(key)).find((own) => own !== undefined);
    if (value !== undefined && fits(value)) return value;
    throw new InputError(`${path} needs a line in its header that gives ${keys[0]} as ${wanted}.`);
  };
  const [columns, rows] = ['ncols', 'nrows'].map((key) =>
    given([key], 'a whole number above 0', (count) => Number.isInteger(count) && count > 0),
  );
  const [dx, dy] = ['dx', 'dy'].map((key) =>
    given(['cellsize', key], 'a number above 0', (size) => size > 0 && size < Infinity),
  );
  const [west, south] = [['x', dx] as const, ['y', dy] as const].map(
    ([axis, size]) =>
      given([`${axis}llcorner`, `${axis}llcenter`], 'a number', Number.isFinite) +
      (header.has(`${axis}llcorner`) ? size / 2 : 0),
  );
  checkCellCount(columns, rows, path);

  const z = new Float64Array(columns * rows);
  const blank = header.get('nodata_value');
  let count = 0;
  for (; word !== undefined; word = words.exec(text)?.[0], count++) {
    const height = numberIn(word);
    z[count] = height === blank || isBlank(height) ? NaN : height;
  }
  if (count !== z.length)
    throw new InputError(
      `${path} has ${count} heights, and its header says ${columns} by ${rows}, which is ${z.length}. Export it again, or copy it whole.`,
    );
  return {
    columns,
    rows,
    z,
    first: [west, south + (rows - 1) * dy],
    toColumn: [dx, 0],
    toRow: [0, -dy],
    ofCells: true,
  };
}
