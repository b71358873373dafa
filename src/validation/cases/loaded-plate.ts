// A plate of span L that is clamped at both ends deflects under an even load q by q L⁴ / (384 D), with
// D = E t³ / 12 (1 − ν²). Shear adds q L² / (8 · 5/6 G t). The ends cannot draw in, so the plate also
// stretches, which takes off a share that is known in closed form (cylindrical bending with built-in
// edges). The load is the water's weight and its own.
import { loadScenario } from '../../scenario/load.js';
import { chart, type Finding, line, TIME, theory, type ValidationCase, within } from '../case.js';
import { meanBetween, record } from '../signals.js';

const WATER = 1000;
const END = 1;

interface Plate {
  readonly span: number;
  readonly thickness: number;
  readonly depth: number;
  readonly density: number;
  readonly young: number;
  readonly poisson: number;
  readonly damping: number;
}

const PLATES: Record<string, Plate> = {
  aluminium: { span: 1, thickness: 0.05, depth: 2, density: 2700, young: 67.5e9, poisson: 0.34, damping: 0 },
  rubber: { span: 0.04, thickness: 0.001, depth: 0.05, density: 1100, young: 1e7, poisson: 0.49, damping: 0.02 },
};

/** What is left of a linear deflection of `ratio` thicknesses once the plate's tension, 4 u² D / L², helps to carry the load. */
function relief(ratio: number): number {
  const ratioAt = (u: number): number =>
    1 /
    (32 *
      Math.sqrt(
        27 / (4 * u ** 8) +
          9 / (8 * u ** 6) -
          81 / (16 * u ** 7 * Math.tanh(u)) -
          27 / (16 * u ** 6 * Math.sinh(u) ** 2),
      ));
  // Under this the tension changes nothing, and the formula is lost in round-off.
  let [low, high] = [0.2, 20];
  if (ratio < ratioAt(low)) return 1;
  while (high - low > 1e-9) {
    const u = (low + high) / 2;
    [low, high] = ratioAt(u) < ratio ? [u, high] : [low, u];
  }
  return (24 / low ** 4) * (low ** 2 / 2 + low / Math.sinh(low) - low / Math.tanh(low));
}

function deflection(name: string, { span, thickness, depth, ...material }: Plate): Finding[] {
  const end = (x: number) => ({ box: { min: [x - span / 10, -2 * thickness], max: [x, depth * 1.2] } });
  const { time, 'middle.y': middle } = record(
    loadScenario({
      spacing: span / 25,
      time: { end: END },
      fluids: [{ shape: { box: { min: [0, 0], max: [span, depth] } }, density: WATER }],
      bodies: [
        { shape: end(0) },
        { shape: end(1.1 * span) },
        {
          name: 'plate',
          type: 'elastic',
          shape: { box: { min: [0, -thickness], max: [span, 0] } },
          ...material,
          clamp: [end(0), end(1.1 * span)],
        },
      ],
      probes: [{ name: 'middle', displacement: [span / 2, -thickness / 2], on: 'plate' }],
    }),
  );
  const { density, young, poisson } = material;
  const load = 9.81 * (WATER * depth + density * thickness);
  const bending = (load * span ** 4 * (1 - poisson ** 2)) / (32 * young * thickness ** 3);
  const shear = (0.3 * load * span ** 2 * (1 + poisson)) / (young * thickness);
  const exact = 1e6 * (bending + shear) * relief(bending / thickness);
  const sag = middle.map((y) => -1e6 * y);
  return [
    within(`${name}: deflection [µm]`, meanBetween(time, sag, END / 2, END), exact, 0.02),
    chart(
      `Deflection of the ${name} plate`,
      TIME,
      'µm',
      line(time, sag),
      theory('at rest', time, () => exact),
    ),
  ];
}

export const loadedPlate: ValidationCase = {
  name: 'loaded-plate',
  description: 'A clamped plate under a column of still water',
  run: () => Object.entries(PLATES).flatMap(([name, plate]) => deflection(name, plate)),
};
