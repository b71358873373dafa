// By linear modal theory, the surface in a tank of length L that moves by X(t) is Σ β_n cos(k x), with
//   β̈_n + ω_n² β_n = ω_n² · 4 L Ẍ / (g n² π²),     k = n π / L,     ω_n² = g k tanh(k d),     n odd.
import { loadScenario } from '../../scenario/load.js';
import { atMost, chart, line, percent, TIME, theory, type ValidationCase, within } from '../case.js';
import { largest, record } from '../signals.js';

const LENGTH = 1;
const DEPTH = 0.5;
const AMPLITUDE = 0.002;
/** About two thirds of the first mode's. */
const FREQUENCY = 3.5;
const MODES = 400;
/** X = A (sin ωt − sin(2ωt) / 2) starts from rest with no jolt. Each term is its amplitude and its frequency. */
const TERMS = [
  [AMPLITUDE, FREQUENCY],
  [-AMPLITUDE / 2, 2 * FREQUENCY],
];

function elevationAtWall(time: number): number {
  let sum = 0;
  for (let n = 1; n < 2 * MODES; n += 2) {
    const k = (n * Math.PI) / LENGTH;
    const own = Math.sqrt(9.81 * k * Math.tanh(k * DEPTH));
    for (const [amplitude, ω] of TERMS) {
      const forced = (-amplitude * ω ** 2 * 4 * LENGTH) / (9.81 * (n * Math.PI) ** 2 * (1 - (ω / own) ** 2));
      sum += forced * (Math.sin(ω * time) - (ω / own) * Math.sin(own * time));
    }
  }
  return sum;
}

export const shakenTank: ValidationCase = {
  name: 'shaken-tank',
  description: 'A tank shaken gently off resonance for 10 s, against linear modal theory',
  run() {
    const x = TERMS.map(([amplitude, ω]) => `${amplitude}*sin(${ω}*t)`).join(' + ');
    const { time, level } = record(
      loadScenario({
        spacing: 0.0125,
        time: { end: 10 },
        fluids: [{ shape: { box: { min: [0, 0], max: [LENGTH, DEPTH] } } }],
        bodies: [{ name: 'tank', shape: { box: { min: [0, 0], max: [LENGTH, 1] } }, container: true, motion: { x } }],
        probes: [{ name: 'level', level: [0], on: 'tank' }],
      }),
    );
    const computed = level.map((height) => height - DEPTH);
    const exact = time.map(elevationAtWall);
    const peak = largest(exact.map(Math.abs));
    return [
      within('highest elevation at the wall [m]', largest(computed.map(Math.abs)), peak, 0.03),
      atMost(
        'largest difference, as a share of that',
        largest(exact.map((η, k) => Math.abs(computed[k] - η))) / peak,
        0.03,
        percent,
      ),
      chart('Elevation at the wall', TIME, 'm', line(time, computed), theory('modal theory', time, elevationAtWall)),
    ];
  },
};
