// The dam break at spacing 0.00365 to 1 s, against interFoam at the same cell size if it is installed.
import { cpus } from 'node:os';
import { runInterFoam } from './interfoam.js';
import { megabytes, runPfem } from './timed.js';

const CELLS_ACROSS_COLUMN = 40;

const line = (name, { cpuSeconds, peakBytes }, steps) =>
  `${name.padEnd(10)} ${cpuSeconds.toFixed(1)} s of CPU, ${megabytes(peakBytes)}, ${steps} steps`;

console.log(
  `Dam break, ${CELLS_ACROSS_COLUMN} spacings across the column, on ${cpus()[0].model} with Node ${process.versions.node}`,
);
const pfem = runPfem('dam-break', `spacing=${0.146 / CELLS_ACROSS_COLUMN}`);
console.log(line('pfem', pfem, pfem.summary.steps));
for (const [phase, seconds] of Object.entries(pfem.summary.phaseSeconds)) {
  console.log(`  ${phase.padEnd(12)} ${seconds.toFixed(1).padStart(5)} s`);
}

const peer = runInterFoam(CELLS_ACROSS_COLUMN);
if (peer) {
  console.log(line('interFoam', peer, peer.steps));
  console.log(`pfem is ${(peer.cpuSeconds / pfem.cpuSeconds).toFixed(1)} times faster`);
} else {
  console.log("interFoam is not installed (Debian's package openfoam has it), so there is no comparison.");
}
