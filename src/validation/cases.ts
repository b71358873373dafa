import type { ValidationCase } from './case.js';
import { acousticColumn } from './cases/acoustic-column.js';
import { addedMass } from './cases/added-mass.js';
import { balloon } from './cases/balloon.js';
import { buoyancyInSpace } from './cases/buoyancy-3d.js';
import { cantilever } from './cases/cantilever.js';
import { closedTanks } from './cases/closed-tank.js';
import { cylinderEntry } from './cases/cylinder-entry.js';
import { damBreakFront } from './cases/dam-break-front.js';
import { damBreakSlab } from './cases/dam-break-slab.js';
import { dryBodies } from './cases/dry-bodies.js';
import { elasticCup } from './cases/elastic-cup.js';
import { elasticGate } from './cases/elastic-gate.js';
import { elasticObstacle } from './cases/elastic-obstacle.js';
import { elasticObstacle3d } from './cases/elastic-obstacle-3d.js';
import { ellipticalDrop } from './cases/elliptical-drop.js';
import { rigidRotation, slipCylinder, taylorGreen } from './cases/false-friction.js';
import { floating } from './cases/floating.js';
import { kleefsman } from './cases/kleefsman.js';
import { loadedPlate } from './cases/loaded-plate.js';
import { lobovsky } from './cases/lobovsky.js';
import { oscillatingBeam } from './cases/oscillating-beam.js';
import { rollingTank } from './cases/rolling-tank.js';
import { roundTank } from './cases/round-tank.js';
import { shakenTank } from './cases/shaken-tank.js';
import { shakenPlate, slot, wetCantilever } from './cases/sharp-edges.js';
import { sinkingCylinder } from './cases/sinking-cylinder.js';
import { slamming } from './cases/slamming.js';
import { sphereEntry } from './cases/sphere-entry.js';
import { standingWave } from './cases/standing-wave.js';
import { standingWaveInSpace } from './cases/standing-wave-3d.js';
import { stillWater } from './cases/still-water.js';
import { stillWaterInSpace } from './cases/still-water-3d.js';
import { tumbling } from './cases/tumbling.js';
import { viscousSlump } from './cases/viscous-slump.js';
import { waterExit } from './cases/water-exit.js';
import { wedges } from './cases/wedge.js';

export const CASES: readonly ValidationCase[] = [
  stillWater,
  standingWave,
  ellipticalDrop,
  rigidRotation,
  slipCylinder,
  taylorGreen,
  acousticColumn,
  viscousSlump,
  damBreakFront,
  lobovsky,
  shakenTank,
  rollingTank,
  ...wedges,
  slamming,
  waterExit,
  addedMass,
  shakenPlate,
  slot,
  floating,
  sinkingCylinder,
  cylinderEntry,
  roundTank,
  dryBodies,
  ...closedTanks,
  oscillatingBeam,
  cantilever,
  wetCantilever,
  loadedPlate,
  elasticObstacle,
  elasticGate,
  balloon,
  elasticCup,
  tumbling,
  elasticObstacle3d,
  stillWaterInSpace,
  standingWaveInSpace,
  damBreakSlab,
  kleefsman,
  buoyancyInSpace,
  sphereEntry,
];
