// A dam break in OpenFOAM's interFoam, with the numerical settings of its damBreak tutorial.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { megabytes, runPfem, timed } from './timed.js';

const ENVIRONMENT = { WM_PROJECT_DIR: '/usr/share/openfoam', OMP_NUM_THREADS: '1', ...process.env };

/** Both programs write their fields this often, as the tutorial does. */
const EVERY = 0.05;

const dictionary = (entries) =>
  Object.entries(entries)
    .map(([key, value]) => (typeof value === 'object' ? `${key} {\n${dictionary(value)}\n}` : `${key} ${value};`))
    .join('\n');

const field = (dimensions, value, walls, top) => ({
  dimensions: `[${dimensions} 0 0 0 0]`,
  internalField: `uniform ${value}`,
  boundaryField: { walls, top, faces: { type: 'empty' } },
});

/** Blocks between the `stops` along each axis, but for the `solid` one. A `flat` mesh has one cell across y. */
function blockMesh({ stops, solid, flat, cell }) {
  const [xs, ys, zs] = stops;
  const vertex = (i, j, k) => i + xs.length * (j + ys.length * k);
  const indices = (list) => [...list.keys()].slice(1).map((k) => k - 1);
  const blocks = indices(zs)
    .flatMap((k) => indices(ys).flatMap((j) => indices(xs).map((i) => [i, j, k])))
    .filter((block) => String(block) !== String(solid));
  const level = (i, j, k) => [vertex(i, j, k), vertex(i + 1, j, k), vertex(i + 1, j + 1, k), vertex(i, j + 1, k)];
  const side = (i, j, k) => [vertex(i, j, k), vertex(i + 1, j, k), vertex(i + 1, j, k + 1), vertex(i, j, k + 1)];
  const cells = (block) =>
    block.map((k, axis) => (flat && axis === 1 ? 1 : Math.round((stops[axis][k + 1] - stops[axis][k]) / cell)));
  const list = (items) => `(${items.join(' ')})`;
  const top = blocks.filter(([, , k]) => k === zs.length - 2).map(([i, j, k]) => list(level(i, j, k + 1)));
  const sides = flat ? blocks.flatMap(([i, , k]) => [list(side(i, 0, k)), list(side(i, 1, k).reverse())]) : [];
  return {
    vertices: list(zs.flatMap((z) => ys.flatMap((y) => xs.map((x) => list([x, y, z]))))),
    blocks: list(
      blocks.map(
        ([i, j, k]) =>
          `hex ${list([...level(i, j, k), ...level(i, j, k + 1)])} ${list(cells([i, j, k]))} simpleGrading (1 1 1)`,
      ),
    ),
    defaultPatch: { name: 'walls', type: 'wall' },
    boundary: `(${dictionary({
      top: { type: 'patch', faces: list(top) },
      ...(flat && { faces: { type: 'empty', faces: list(sides) } }),
    })})`,
  };
}

function caseFiles(tank) {
  const smooth = (tolerance) => ({ solver: 'smoothSolver', smoother: 'symGaussSeidel', tolerance, relTol: 0 });
  const conjugate = (tolerance, relTol) => ({ solver: 'PCG', preconditioner: 'DIC', tolerance, relTol });
  const linear = 'Gauss linear';
  return {
    'system/blockMeshDict': blockMesh(tank),
    'system/setFieldsDict': {
      defaultFieldValues: '(volScalarFieldValue alpha.water 0)',
      regions: `(${dictionary({
        boxToCell: {
          box: tank.water.map((corner) => `(${corner.join(' ')})`).join(' '),
          fieldValues: '(volScalarFieldValue alpha.water 1)',
        },
      })})`,
    },
    'system/controlDict': {
      startFrom: 'startTime',
      startTime: 0,
      stopAt: 'endTime',
      endTime: tank.end,
      deltaT: 0.001,
      adjustTimeStep: 'yes',
      maxCo: 1,
      maxAlphaCo: 1,
      maxDeltaT: 1,
      writeControl: 'adjustable',
      writeInterval: EVERY,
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
    'constant/g': { dimensions: '[0 1 -2 0 0 0 0]', value: '(0 0 -9.81)' },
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
export function runInterFoam(tank) {
  const folder = mkdtempSync(join(tmpdir(), 'pfem-interfoam-'));
  const options = { cwd: folder, env: ENVIRONMENT };
  try {
    for (const [path, entries] of Object.entries(caseFiles(tank))) {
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

const costLine = (name, { cpuSeconds, peakBytes }, steps) =>
  `${name.padEnd(10)} ${cpuSeconds.toFixed(1)} s of CPU, ${megabytes(peakBytes)}, ${steps} steps`;

/** Runs a scenario on one thread, and then the same tank in interFoam. */
export function race(scenario, tank) {
  const pfem = runPfem(scenario, [`spacing=${tank.cell}`, `output.every=${EVERY}`]);
  console.log(costLine('pfem', pfem, pfem.summary.steps));
  for (const [phase, seconds] of Object.entries(pfem.summary.phaseSeconds))
    console.log(`  ${phase.padEnd(12)} ${seconds.toFixed(1).padStart(5)} s`);
  const peer = runInterFoam(tank);
  if (!peer) {
    console.log("interFoam is not installed (Debian's package openfoam has it), so there is no comparison.");
    return;
  }
  console.log(costLine('interFoam', peer, peer.steps));
  console.log(`pfem is ${(peer.cpuSeconds / pfem.cpuSeconds).toFixed(1)} times faster`);
}
