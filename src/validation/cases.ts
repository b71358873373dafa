import type { ValidationCase } from './case.js';
import { acousticColumn } from './cases/acoustic-column.js';
import { closedTanks } from './cases/closed-tank.js';
import { damBreakFront } from './cases/dam-break-front.js';
import { ellipticalDrop } from './cases/elliptical-drop.js';
import { lobovsky } from './cases/lobovsky.js';
import { standingWave } from './cases/standing-wave.js';
import { stillWater } from './cases/still-water.js';
import { viscousSlump } from './cases/viscous-slump.js';

export const CASES: readonly ValidationCase[] = [
  stillWater,
  standingWave,
  ellipticalDrop,
  acousticColumn,
  viscousSlump,
  damBreakFront,
  lobovsky,
  ...closedTanks,
];
