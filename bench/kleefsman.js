// Kleefsman's dam break at spacing 0.03 to 2 s, against interFoam at the same cell size if it is installed.
import { race } from './interfoam.js';
import { MACHINE } from './timed.js';

console.log(`Kleefsman's dam break at a spacing of 0.03, on ${MACHINE}`);
race('kleefsman', {
  cell: 0.03,
  end: 2,
  stops: [
    [0, 0.6635, 0.8245, 1.992, 3.22],
    [0, 0.2985, 0.7015, 1],
    [0, 0.161, 0.55, 1],
  ],
  solid: [1, 1, 0],
  water: [
    [1.992, 0, 0],
    [3.22, 1, 0.55],
  ],
});
