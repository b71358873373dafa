// What a finely drawn hull costs: to check, and for each step, beside a coarse drawing of the same shape.
import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inScratch, MACHINE, megabytes, runPfem, timedPfem } from './timed.js';

const HULL = { length: 2, beam: 0.5, draught: 0.25, freeboard: 0.15 };
const SPACING = 0.08;
/** The cost of a step is the difference between runs of these many, so that setting up is left out. */
const STEPS = [5, 35];
const STEP = 0.005;

/** Wigley's hull with upright topsides and a flat deck, in 4 (rows + 1) triangles for each station. */
function hull(stations, rows) {
  const { length, beam, draught, freeboard } = HULL;
  const at = (i, j, side) => {
    const x = (2 * i) / stations - 1;
    const z = ((draught + freeboard) * Math.min(j, rows)) / rows - draught;
    const width = j > rows ? 0 : (beam / 2) * (1 - x * x) * (1 - Math.min(0, z / draught) ** 2);
    return [(length / 2) * x, side * width, z];
  };
  const triangles = [];
  for (const side of [-1, 1]) {
    for (let i = 0; i < stations; i++) {
      for (let j = 0; j <= rows; j++) {
        const [a, b, c, d] = [at(i, j, side), at(i + 1, j, side), at(i + 1, j + 1, side), at(i, j + 1, side)];
        const halves =
          2 * i >= stations
            ? [
                [a, b, d],
                [b, c, d],
              ]
            : [
                [a, b, c],
                [a, c, d],
              ];
        triangles.push(...halves.map((corners) => (side < 0 ? corners : corners.reverse())));
      }
    }
  }
  return triangles;
}

function binaryStl(triangles) {
  const bytes = Buffer.alloc(84 + 50 * triangles.length);
  bytes.writeUInt32LE(triangles.length, 80);
  for (const [t, corners] of triangles.entries())
    for (const [k, value] of corners.flat().entries()) bytes.writeFloatLE(value, 96 + 50 * t + 4 * k);
  return bytes;
}

function textStl(triangles) {
  const vertex = (point) => `   vertex ${point.map((value) => value.toExponential(6)).join(' ')}\n`;
  const facet = (corners) => ` facet normal 0 0 0\n  outer loop\n${corners.map(vertex).join('')}  endloop\n endfacet\n`;
  return `solid hull\n${triangles.map(facet).join('')}endsolid hull\n`;
}

function scenarioIn(folder, name, stl) {
  const { length, beam, draught, freeboard } = HULL;
  const volume = (2 / 3) * length * beam * ((2 / 3) * draught + freeboard);
  const basin = (top) => ({ box: { min: [-1.3, -0.6, -0.5], max: [1.3, 0.6, top] } });
  const scenario = {
    space: '3d',
    spacing: SPACING,
    time: { end: 1, maxStep: STEP },
    fluids: [{ shape: basin(0) }],
    bodies: [
      { name: 'basin', container: true, open: true, shape: basin(0.4) },
      { name: 'hull', type: 'rigid', mass: 500 * volume, free: ['z', 'pitch'], shape: { file: `${name}.stl` } },
    ],
  };
  writeFileSync(join(folder, `${name}.stl`), stl);
  writeFileSync(join(folder, `${name}.json`), JSON.stringify(scenario));
  return join(folder, `${name}.json`);
}

function secondsForStep(scenario) {
  const [few, many] = STEPS.map((steps) =>
    runPfem(scenario, [`time.end=${steps * STEP}`, `output.every=${steps * STEP}`]),
  );
  return (many.cpuSeconds - few.cpuSeconds) / (many.summary.steps - few.summary.steps);
}

inScratch((folder) => {
  console.log(`A floating hull, in CPU time on ${MACHINE}`);
  const [coarse, fine] = [hull(24, 8), hull(624, 199)];
  const scenarios = Object.entries({ coarse: binaryStl(coarse), binary: binaryStl(fine), text: textStl(fine) }).map(
    ([name, stl]) => {
      const scenario = scenarioIn(folder, name, stl);
      const { cpuSeconds, peakBytes, output } = timedPfem(['check', scenario]);
      const [, triangles, volume] = /hull: solid of (\d+) triangles.*volume (\S+)/.exec(output);
      const file = `${(name === 'coarse' ? coarse : fine).length} triangles, ${megabytes(statSync(join(folder, `${name}.stl`)).size)}`;
      console.log(
        `  check ${name} (${file}): ${cpuSeconds.toFixed(1)} s, ${megabytes(peakBytes)}; a wall of ${triangles} triangles and ${volume} m³`,
      );
      return scenario;
    },
  );
  const [cheap, dear] = scenarios.slice(0, 2).map(secondsForStep);
  console.log(
    `  a step: ${(1000 * cheap).toFixed(0)} ms coarse, ${(1000 * dear).toFixed(0)} ms fine: ${(dear / cheap).toFixed(2)} times`,
  );
});
