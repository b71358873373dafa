// The dam break in OpenFOAM's interFoam, with the numerical settings of its damBreak tutorial.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { timed } from './timed.js';

const COLUMN = 0.146;
const TANK = 4 * COLUMN;
const ENVIRONMENT = { WM_PROJECT_DIR: '/usr/share/openfoam', OMP_NUM_THREADS: '1', ...process.env };

const dictionary = (entries) =>
  Object.entries(entries)
    .map(([key, value]) => (typeof value === 'object' ? `${key} {\n${dictionary(value)}\n}` : `${key} ${value};`))
    .join('\n');

const field = (dimensions, value, walls, top) => ({
  dimensions: `[${dimensions} 0 0 0 0]`,
  internalField: `uniform ${value}`,
  boundaryField: { walls, top, faces: { type: 'empty' } },
});

function caseFiles(cellsAcrossColumn) {
  const cells = 4 * cellsAcrossColumn;
  const square = (z) => `(0 0 ${z}) (${TANK} 0 ${z}) (${TANK} ${TANK} ${z}) (0 ${TANK} ${z})`;
  const smooth = (tolerance) => ({ solver: 'smoothSolver', smoother: 'symGaussSeidel', tolerance, relTol: 0 });
  const conjugate = (tolerance, relTol) => ({ solver: 'PCG', preconditioner: 'DIC', tolerance, relTol });
  const linear = 'Gauss linear';
  return {
    'system/blockMeshDict': {
      vertices: `(${square(0)} ${square(0.01)})`,
      blocks: `(hex (0 1 2 3 4 5 6 7) (${cells} ${cells} 1) simpleGrading (1 1 1))`,
      boundary: `(${dictionary({
        walls: { type: 'wall', faces: '((0 4 7 3) (0 1 5 4) (1 2 6 5))' },
        top: { type: 'patch', faces: '((3 7 6 2))' },
        faces: { type: 'empty', faces: '((0 3 2 1) (4 5 6 7))' },
      })})`,
    },
    'system/setFieldsDict': {
      defaultFieldValues: '(volScalarFieldValue alpha.water 0)',
      regions: `(${dictionary({
        boxToCell: { box: `(0 0 -1) (${COLUMN} ${2 * COLUMN} 1)`, fieldValues: '(volScalarFieldValue alpha.water 1)' },
      })})`,
    },
    'system/controlDict': {
      startFrom: 'startTime',
      startTime: 0,
      stopAt: 'endTime',
      endTime: 1,
      deltaT: 0.001,
      adjustTimeStep: 'yes',
      maxCo: 1,
      maxAlphaCo: 1,
      maxDeltaT: 1,
      writeControl: 'adjustable',
      writeInterval: 0.05,
      writeFormat: 'binary',
    },
    'system/fvSchemes': {
      ddtSchemes: { default: 'Euler' },
      gradSchemes: { default: linear },
      divSchemes: {
        'div(rhoPhi,U)': 'Gauss linearUpwind grad(U)',
        'div(phi,alpha)': 'Gauss vanLeer',
        'div(phirb,alpha)': linear,
        'div(((rho*nuEff)*dev2(T(grad(U)))))': linear,
      },
      laplacianSchemes: { default: `${linear} corrected` },
      interpolationSchemes: { default: 'linear' },
      snGradSchemes: { default: 'corrected' },
    },
    'system/fvSolution': {
      solvers: {
        '"alpha.water.*"': {
          ...smooth(1e-8),
          nAlphaCorr: 2,
          nAlphaSubCycles: 1,
          cAlpha: 1,
          MULESCorr: 'yes',
          nLimiterIter: 5,
        },
        '"pcorr.*"': conjugate(1e-5, 0),
        p_rgh: conjugate(1e-7, 0.05),
        p_rghFinal: conjugate(1e-7, 0),
        U: smooth(1e-6),
      },
      PIMPLE: { momentumPredictor: 'no', nOuterCorrectors: 1, nCorrectors: 3, nNonOrthogonalCorrectors: 0 },
      relaxationFactors: { equations: { '".*"': 1 } },
    },
    'constant/transportProperties': {
      phases: '(water air)',
      water: { transportModel: 'Newtonian', nu: 1e-6, rho: 1000 },
      air: { transportModel: 'Newtonian', nu: 1.48e-5, rho: 1 },
      sigma: 0,
    },
    'constant/turbulenceProperties': { simulationType: 'laminar' },
    'constant/g': { dimensions: '[0 1 -2 0 0 0 0]', value: '(0 -9.81 0)' },
    '0/U': field(
      '0 1 -1',
      '(0 0 0)',
      { type: 'noSlip' },
      { type: 'pressureInletOutletVelocity', value: 'uniform (0 0 0)' },
    ),
    '0/p_rgh': field(
      '1 -1 -2',
      0,
      { type: 'fixedFluxPressure', value: 'uniform 0' },
      { type: 'totalPressure', p0: 'uniform 0' },
    ),
    '0/alpha.water': field(
      '0 0 0',
      0,
      { type: 'zeroGradient' },
      { type: 'inletOutlet', inletValue: 'uniform 0', value: 'uniform 0' },
    ),
  };
}

const CLASSES = {
  '0/U': 'volVectorField',
  '0/p_rgh': 'volScalarField',
  '0/alpha.water': 'volScalarField',
  'constant/g': 'uniformDimensionedVectorField',
};

/** The CPU seconds, peak bytes and steps of the solver alone, or undefined if OpenFOAM is not installed. */
export function runInterFoam(cellsAcrossColumn) {
  const folder = mkdtempSync(join(tmpdir(), 'pfem-interfoam-'));
  const options = { cwd: folder, env: ENVIRONMENT };
  try {
    for (const [path, entries] of Object.entries(caseFiles(cellsAcrossColumn))) {
      const header = {
        version: '2.0',
        format: 'ascii',
        class: CLASSES[path] ?? 'dictionary',
        object: path.split('/')[1],
      };
      mkdirSync(join(folder, dirname(path)), { recursive: true });
      writeFileSync(join(folder, path), `${dictionary({ FoamFile: header, ...entries })}\n`);
    }
    for (const tool of ['blockMesh', 'setFields']) execFileSync(tool, options);
    const { output, ...cost } = timed(['interFoam'], options);
    return { ...cost, steps: output.match(/^Time = /gm).length };
  } catch (error) {
    if (error.code === 'ENOENT' && error.path === 'blockMesh') return undefined;
    throw error;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
