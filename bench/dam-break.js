// The dam break at spacing 0.00365 to 1 s, against interFoam at the same cell size if it is installed.
import { race } from './interfoam.js';
import { MACHINE } from './timed.js';

const COLUMN = 0.146;

console.log(`Dam break, 40 spacings across the column, on ${MACHINE}`);
race('dam-break', {
  cell: COLUMN / 40,
  end: 1,
  flat: true,
  stops: [
    [0, 4 * COLUMN],
    [0, 0.01],
    [0, 4 * COLUMN],
  ],
  water: [
    [0, -1, 0],
    [COLUMN, 1, 2 * COLUMN],
  ],
});
