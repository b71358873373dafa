// In plane strain, a slender cantilever of length L and thickness t sags under its own weight by
// 3 ρ g L⁴ (1 − ν²) / (2 E t²).
import { loadScenario } from '../../scenario/load.js';
import { chart, type Finding, line, TIME, theory, type ValidationCase, within } from '../case.js';
import { record } from '../signals.js';

const [LENGTH, THICKNESS, DENSITY, YOUNG] = [1, 0.02, 1000, 5e9];

function sag(poisson: number): Finding[] {
  const { time, 'tip.y': tip } = record(
    loadScenario({
      spacing: 0.02,
      time: { end: 0.5 },
      bodies: [
        {
          name: 'beam',
          type: 'elastic',
          shape: { box: { min: [0, 0], max: [LENGTH, THICKNESS] } },
          density: DENSITY,
          young: YOUNG,
          poisson,
          damping: 0.03,
          clamp: [{ box: { min: [-0.1, -0.1], max: [0, 0.1] } }],
        },
      ],
      probes: [{ name: 'tip', displacement: [LENGTH, THICKNESS / 2], on: 'beam' }],
    }),
  );
  const exact = (3 * DENSITY * 9.81 * LENGTH ** 4 * (1 - poisson ** 2)) / (2 * YOUNG * THICKNESS ** 2);
  const drop = tip.map((y) => -1000 * y);
  return [
    within(`ν = ${poisson}: sag [mm]`, drop[drop.length - 1], 1000 * exact, 0.02),
    chart(
      `Sag, with ν = ${poisson}`,
      TIME,
      'mm',
      line(time, drop),
      theory('at rest', time, () => 1000 * exact),
    ),
  ];
}

export const cantilever: ValidationCase = {
  name: 'cantilever',
  description: 'A cantilever 50 times as long as it is thick comes to rest under its own weight, on the default mesh',
  run: () => [0, 0.3, 0.4999].flatMap(sag),
};
