// With no gravity, a wedge that enters at a constant speed V makes a self-similar flow: its highest
// pressure is constant, and its force grows in proportion to the time. The references are those of
// the similarity solution.
import type { Curve } from '../../report/chart.js';
import { loadScenario } from '../../scenario/load.js';
import { atMost, chart, type Finding, line, percent, theory, type ValidationCase, within } from '../case.js';
import { mean, record, scatter } from '../signals.js';

/** ρ V² / 2 in the bundled scenario, where V is 1 m/s, so that the time is also the depth. */
const DYNAMIC_PRESSURE = 500;

/** What is recorded once the wedge is `from` metres deep. */
function enter(from: number, ...set: string[]): { peak: number; force: number[]; step: number; history: Curve } {
  const { time, peak, 'wedge.fy': force } = record(loadScenario('wedge-entry', { set }));
  const first = time.findIndex((t) => t >= from);
  return {
    peak: mean(peak.slice(first)) / DYNAMIC_PRESSURE,
    history: line(
      time,
      peak.map((pressure) => pressure / DYNAMIC_PRESSURE),
    ),
    force: force.map((value, k) => value / time[k]).slice(first),
    step: (time[time.length - 1] - time[first]) / (time.length - 1 - first),
  };
}

function peakFindings({ peak, history }: ReturnType<typeof enter>, exact: number, share: number): Finding[] {
  return [
    within('peak pressure [ρV²/2]', peak, exact, share),
    chart(
      'Highest pressure on the wedge',
      'depth [m]',
      'ρV²/2',
      history,
      theory('similarity solution', history.x, () => exact),
    ),
  ];
}

function steep(): Finding[] {
  const from = 25 * loadScenario('wedge-entry').model.finest;
  const plain = enter(from);
  const quartered = enter(from, `time.maxStep=${plain.step / 4}`);
  return [
    ...peakFindings(plain, 6.9, 0.03),
    atMost('scatter of force / time', scatter(plain.force), 0.01, percent),
    within('quartered step: force / time [N/(m s)]', mean(quartered.force), mean(plain.force), 0.015),
    atMost('quartered step: scatter', scatter(quartered.force), 0.02, percent),
  ];
}

function flat(): Finding[] {
  const set = [
    'bodies.wedge.shape.wedge.deadrise=10',
    'refine.0.spacing=0.0008',
    'refine.0.within=0.002',
    'time.end=0.025',
  ];
  return peakFindings(enter(0.02, ...set), 77.7, 0.08);
}

export const wedges: ValidationCase[] = [
  {
    name: 'wedge-30',
    description: 'A 30° wedge at constant speed, from a depth of 25 fine spacings to 50',
    run: steep,
  },
  { name: 'wedge-10', description: 'A 10° wedge at constant speed, from a depth of 25 fine spacings to 31', run: flat },
];
