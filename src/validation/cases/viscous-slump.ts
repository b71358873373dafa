// Once it is thin, an area A of viscous liquid that spreads one way over a floor has its front at
// 1.411 (g A³ t / 3ν)^(1/5), which is Huppert's similarity solution. The scenario spreads both
// ways, so A is half of its area.
import { loadScenario } from '../../scenario/load.js';
import { chart, line, TIME, theory, type ValidationCase, within } from '../case.js';
import { record, valueAt } from '../signals.js';

const TIMES = [10, 20, 40];

export const viscousSlump: ValidationCase = {
  name: 'viscous-slump',
  description: "A block of syrup on a no-slip floor, against Huppert's similarity solution",
  run() {
    const scenario = loadScenario('viscous-slump', { set: [`time.end=${Math.max(...TIMES)}`] });
    const [{ viscosity, density }] = scenario.model.fluids;
    const { time, front, volume } = record(scenario);
    const huppert = (t: number): number =>
      1.411 * ((9.81 * (volume[0] / 2) ** 3 * t * density) / (3 * viscosity)) ** 0.2;
    return [
      ...TIMES.map((t) => within(`front at ${t} s [m]`, valueAt(time, front, t), huppert(t), 0.05)),
      chart('Front', TIME, 'm', line(time, front), theory('similarity solution', time, huppert)),
    ];
  },
};
