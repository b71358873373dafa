import { writeFileSync } from 'node:fs';
import type { Body } from '../bodies/walls.js';
import { boundsOf, totalArea } from '../geometry/polygon.js';
import { isViscous } from '../scenario/build.js';
import { brief, briefPoint, InputError } from '../scenario/errors.js';
import { loadScenario } from '../scenario/load.js';
import { briefBytes, memoryNeeded } from '../scenario/resources.js';
import type { Fluid, Probe, Scenario } from '../simulation/model.js';
import { AXES } from '../simulation/probes.js';
import { Simulation } from '../simulation/simulation.js';
import { type Terminal, table, warn } from './terminal.js';

/** Above this many particles, placing them all takes longer than a check should, so their number is estimated. */
const MOST_PLACED = 50_000;

export async function check(
  source: string,
  { set, picture }: { set?: string[]; picture?: string },
  terminal: Terminal,
): Promise<void> {
  if (picture !== undefined && !/\.png$/i.test(picture)) {
    throw new InputError(`--picture ${picture}: the picture is a PNG file. End its name in .png.`);
  }
  const scenario = loadScenario(source, { set });
  const { model } = scenario;
  warn(terminal, scenario.warnings);
  const estimate = Math.round(totalArea(model.filled) / model.spacing ** 2);
  const simulation = estimate <= MOST_PLACED || picture !== undefined ? new Simulation(scenario) : undefined;
  const particles = simulation?.readings().particles;

  const cap = model.maxStep < Infinity ? `, in steps of at most ${model.maxStep} s` : '';
  terminal.stdout.write(`${model.name} is ready to run.\n`);
  terminal.stdout.write(
    table(
      [
        ['particles', `${particles ?? `about ${estimate}`}, at a spacing of ${model.spacing} m`],
        ['time', `${model.end} s${cap}, with a snapshot every ${model.every} s`],
        ['gravity', `${briefPoint(model.gravity)} m/s²`],
        ...model.fluids.map((fluid) => ['fluid', describeFluid(fluid)]),
        ...model.bodies.map((body) => ['body', describeBody(body)]),
        ...model.probes.map((probe) => ['probe', `${probe.name}: ${describeProbe(probe, model.bodies)}`]),
        ['memory', `about ${briefBytes(memoryNeeded(particles ?? estimate, isViscous(model)))}`],
      ],
      '  ',
    ),
  );
  if (picture !== undefined && simulation) await draw(scenario, simulation, picture);
}

async function draw({ model }: Scenario, simulation: Simulation, file: string): Promise<void> {
  const { Painter } = await import('../render/painter.js');
  const snapshot = simulation.snapshot();
  const png = new Painter(model, snapshot).png(snapshot);
  try {
    writeFileSync(file, png);
  } catch (error) {
    throw new InputError(`Cannot write the picture: ${(error as Error).message}. Choose another file.`);
  }
}

function describeFluid({ name, region, density, viscosity, bulkModulus }: Fluid): string {
  const volume = totalArea(region);
  const material = `density ${density} kg/m³, viscosity ${viscosity} Pa s, bulk modulus ${bulkModulus.toExponential()} Pa`;
  return `${name}: volume ${brief(volume)} m², mass ${brief(density * volume)} kg/m; ${material}`;
}

function describeBody({ name, outline, form, noSlip, friction }: Body): string {
  const { min, max } = boundsOf(outline);
  const wall = noSlip ? 'no-slip' : friction > 0 ? `friction ${friction}` : 'slip';
  return `${name}: ${form === 'solid' ? form : `${form} container`} of ${outline.length} corners, from ${briefPoint(min)} to ${briefPoint(max)}, ${wall}`;
}

function describeProbe(probe: Probe, bodies: readonly Body[]): string {
  if (probe.kind === 'front') return `front towards ${probe.sign < 0 ? '-' : ''}${AXES[probe.axis]}`;
  if (probe.kind === 'maxPressure') return `highest pressure on ${bodies[probe.body].name}`;
  const face = probe.kind === 'pressure' && probe.size > 0 ? `, over ${probe.size} m` : '';
  return `${probe.kind} at ${briefPoint(probe.at)}${face}`;
}
