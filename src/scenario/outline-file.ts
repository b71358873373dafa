import Papa from 'papaparse';
import { InputError } from './errors.js';
import { NUMBER } from './table.js';
import { readText } from './text-file.js';

const HEADER = /^([xy])\s*(\[m\]|\(m\))?$/i;

/** The corners in a CSV file of x and y in metres, which may have a header. */
export function readOutline(path: string): number[][] {
  const { data } = Papa.parse<string[]>(readText(path), { delimiter: ',' });
  const corners: number[][] = [];
  let swapped = false;
  data.forEach((row, index) => {
    const cells = row.map((cell) => cell.trim());
    if (cells.every((cell) => cell === '') || cells[0].startsWith('#')) return;
    const axes = cells.map((cell) => HEADER.exec(cell)?.[1].toLowerCase()).join();
    if (corners.length === 0 && (axes === 'x,y' || axes === 'y,x')) {
      swapped = axes === 'y,x';
    } else if (cells.length === 2 && cells.every((cell) => NUMBER.test(cell) && Number.isFinite(Number(cell)))) {
      corners.push((swapped ? cells.toReversed() : cells).map(Number));
    } else {
      throw new InputError(
        `${path}:${index + 1}: cannot read ${JSON.stringify(row.join(',').slice(0, 60))}. Give each corner as x,y in metres, like 0.5,0.25, under no header or the header x,y.`,
      );
    }
  });
  return corners;
}
