// The cost of a step and the memory for each particle, as their number grows, and the triangulation on its own.
import { Delaunay } from '../dist/mesh/delaunay.js';
import { MACHINE, megabytes, runPfem, secondsInSteps } from './timed.js';

const POINTS = 100_000;
/** Each run takes steps worth about this many particles in all, and at least a few. */
const WORK = 1.5e6;
const FEWEST_STEPS = 6;

function triangulate() {
  let state = 1;
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const points = Array.from({ length: POINTS }, () => [random(), random(), random()]);
  const delaunay = new Delaunay(3);
  const seconds = [0, 1, 2].map(() => {
    const started = performance.now();
    const cube = (point) => point.reduce((key, value) => 32 * key + Math.floor(32 * value), 0);
    const sorted = points.map((point) => [cube(point), point]).sort(([a], [b]) => a - b);
    delaunay.triangulate(Float64Array.from(sorted.flatMap(([, point]) => point)), POINTS);
    return (performance.now() - started) / 1000;
  });
  console.log(
    `Delaunay of ${POINTS} random points in 3D, with their sorting: ${((1e6 * Math.min(...seconds)) / POINTS).toFixed(1)} µs a point`,
  );
}

function grow(scenario, volume, dimension, counts) {
  let last;
  for (const count of counts) {
    const spacing = Number(((volume / count) ** (1 / dimension)).toPrecision(3));
    // Short steps, so that every size is timed over many of them and in the same gentle flow.
    const step = 0.1 * Math.sqrt(spacing / 9.81);
    const end = step * Math.max(FEWEST_STEPS, Math.round(WORK / count));
    const { summary, particles, peakBytes } = runPfem(scenario, [
      `spacing=${spacing}`,
      `time.end=${end}`,
      `time.maxStep=${step}`,
      `output.every=${end}`,
    ]);
    const each = (1e6 * secondsInSteps(summary)) / (summary.steps * particles);
    const growth = last
      ? `, ${(each / last.each).toFixed(2)} times the last; ${((peakBytes - last.peakBytes) / (particles - last.particles) / 1000).toFixed(2)} kB for each one more`
      : '';
    console.log(
      `${scenario}, ${particles} particles: ${megabytes(peakBytes)}, ${each.toFixed(1)} µs a particle a step${growth}`,
    );
    last = { each, particles, peakBytes };
  }
}

console.log(`On ${MACHINE}`);
triangulate();
grow('dam-break', 0.146 * 0.292, 2, [5000, 50_000, 500_000]);
grow('kleefsman', 0.6754, 3, [50_000, 500_000]);
