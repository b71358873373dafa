import { writeFileSync } from 'node:fs';
import { atStart, type Body, coordinatesIn, isContainer } from '../bodies/body.js';
import type { Structure } from '../bodies/elastic/structure.js';
import { boundsOf, longestSide } from '../geometry/points.js';
import { anglesOf, DEGREES } from '../geometry/rotation.js';
import type { Space } from '../geometry/space.js';
import type { Refinement } from '../mesh/size-field.js';
import { frameOf } from '../render/frame.js';
import { Survey } from '../render/survey.js';
import { brief, briefPoint, InputError } from '../scenario/errors.js';
import { loadScenario } from '../scenario/load.js';
import { buildLook } from '../scenario/picture.js';
import type { Resolved } from '../scenario/resolve.js';
import { briefBytes, memoryOf, totalParticles } from '../scenario/resources.js';
import { draftingFor } from '../scenario/spaces.js';
import { assignMaterials, assignVelocities } from '../simulation/initial-state.js';
import type { Fluid, Model, Probe, Scenario } from '../simulation/model.js';
import { AXES } from '../simulation/probes.js';
import { Simulation } from '../simulation/simulation.js';
import { worldOf } from '../simulation/world.js';
import { type Terminal, table, warn } from './terminal.js';

/** Above this many particles, placing them all takes longer than a check should, so their number is estimated. */
const MOST_PLACED = 50_000;
const ROUND_OFF = 1e-9;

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
  const estimate = Math.round(totalParticles(model));
  const simulation = picture === undefined ? undefined : new Simulation(scenario);
  const particles = simulation?.readings().particles ?? (estimate <= MOST_PLACED ? countParticles(model) : undefined);

  const cap = model.maxStep < Infinity ? `, in steps of at most ${model.maxStep} s` : '';
  const varying = model.varyingGravity ? ` at first, and at most ${brief(model.varyingGravity.strongest)}` : '';
  terminal.stdout.write(`${model.name} is ready to run.\n`);
  terminal.stdout.write(
    table(
      [
        ['particles', `${particles ?? `about ${estimate}`}, at a spacing of ${model.spacing} m`],
        ...model.refinements.map((rule) => ['refine', describeRefinement(rule, model.bodies)]),
        [
          'space',
          model.space.axisymmetric
            ? 'axisymmetric: x is the radius'
            : model.space.perMetre
              ? '2D, for each metre of depth'
              : '3D: z is up',
        ],
        ['time', `${model.end} s${cap}, with a snapshot every ${model.every} s`],
        ['gravity', `${briefPoint(model.gravity)} m/s²${varying}`],
        ...model.fluids.map((fluid) => ['fluid', describeFluid(fluid, model.space)]),
        ...model.bodies.flatMap((body) => [
          ['body', describeBody(body, model.space)],
          ...(body.mended ?? []).map((line) => ['', `mended: ${line}`]),
          ...describeMovement(body, model).map((line) => ['', line]),
        ]),
        ...model.probes.map((probe) => [
          'probe',
          `${probe.name}: ${describeProbe(probe, model.bodies)}${probe.on === undefined ? '' : `, riding on ${model.bodies[probe.on].name}`}`,
        ]),
        ['memory', `about ${briefBytes(memoryOf(scenario, particles))}`],
      ],
      '  ',
    ),
  );
  if (picture !== undefined && simulation) await draw(scenario, simulation, picture);
}

/** Places them as a run does, which also finds the faults in a fluid's velocity, but solves for no pressure. */
function countParticles(model: Model): number {
  const { domain } = worldOf(model);
  domain.seed();
  assignMaterials(domain, model);
  domain.closeSeams();
  assignVelocities(domain, model);
  return domain.particles.count + domain.droplets.list.length;
}

async function draw({ model, resolved }: Scenario, simulation: Simulation, file: string): Promise<void> {
  const { painterFor, pngOf } = await import('../render/canvas.js');
  const { picture } = resolved as Resolved;
  // In 3D the default field is speed, and most set-ups are at rest.
  const plain = model.space.dimension === 3 && !(picture.field ?? picture.cut ?? picture.colours ?? picture.range);
  const look = buildLook(plain ? { ...picture, field: 'water' } : picture, model);
  const frame = frameOf(simulation.snapshot());
  const survey = new Survey(look);
  survey.add(frame);
  const painter = painterFor({ ...survey.fit(), overlays: [...look.overlays, 'probes'] }, survey.ranges());
  painter.paint(frame);
  const png = pngOf(painter);
  try {
    writeFileSync(file, png);
  } catch (error) {
    throw new InputError(`Cannot write the picture: ${(error as Error).message}. Choose another file.`);
  }
}

function describeFluid({ name, region, density, viscosity, bulkModulus }: Fluid, space: Space): string {
  const { volume } = region;
  const material = `density ${density} kg/m³, viscosity ${viscosity} Pa s, bulk modulus ${bulkModulus.toExponential()} Pa`;
  return `${name}: volume ${briefVolume(volume, space)}, mass ${briefMass(density * volume, space)}; ${material}`;
}

function briefVolume(volume: number, space: Space): string {
  return `${brief(volume)} ${space.perMetre ? 'm²' : 'm³'}`;
}

/** With 0 for the values that are only the round-off of something of this size. */
function tidyPoint(point: readonly number[], size: number): string {
  return briefPoint(point.map((value) => (Math.abs(value) < ROUND_OFF * size ? 0 : value)));
}

function briefMass(mass: number, space: Space): string {
  return `${brief(mass)} ${space.perMetre ? 'kg/m' : 'kg'}`;
}

function describeRefinement(rule: Refinement, bodies: readonly Body[]): string {
  const place = rule.kind === 'body' ? bodies[rule.body].name : `the ${rule.kind}`;
  return `a spacing of ${rule.spacing} m within ${brief(rule.within)} m of ${place}`;
}

function describeStructure(
  { nodes, cells, thickness, held, density, young, poisson, hypoelastic, host }: Structure,
  bodies: readonly Body[],
): string {
  const elements =
    nodes.length === 2 * held.length ? `${cells.length / 6} triangles` : `${cells.length / 10} tetrahedra`;
  const kind = thickness
    ? `membrane ${thickness} m thick`
    : `${hypoelastic ? 'hypoelastic' : 'hyperelastic'}, in ${elements}`;
  const clamped = held.reduce((sum, flag) => sum + flag, 0);
  return `${kind}: ${held.length} nodes, ${clamped} of them clamped to ${bodies[host ?? -1]?.name ?? 'the ground'}; density ${density} kg/m³, Young's modulus ${young.toExponential()} Pa, Poisson's ratio ${poisson}`;
}

function describeMovement({ motion, dynamics, pivot, structure }: Body, { space, bodies, spacing }: Model): string[] {
  if (structure) return [describeStructure(structure, bodies)];
  if (motion) {
    const range = `up to ${brief(motion.travel)} m and ${brief(DEGREES * motion.turn)}°`;
    return [`moves by ${motion.source}: ${range}, with its pivot at ${tidyPoint(pivot, spacing)}`];
  }
  if (!dynamics) return [];
  const { mass, centre, inertia, free, rotation, velocity, springs } = dynamics;
  const largest = Math.max(...inertia.flat());
  const turning = space.axisymmetric
    ? ''
    : space.perMetre
      ? `, inertia ${brief(inertia[0][0])} kg m`
      : `, inertia [${inertia.map((row) => tidyPoint(row, largest)).join(', ')}] kg m²`;
  const coordinates = coordinatesIn(space.dimension).filter((_, c) => free[c]);
  const freedom = `${pivot === centre ? '' : `hinged at ${briefPoint(pivot)}, `}free in [${coordinates.join(', ')}]`;
  const inDegrees = (label: string, angles: readonly number[], unit: string): string => {
    const degrees = angles.map((angle) => DEGREES * angle);
    if (degrees.every((angle) => Math.abs(angle) < ROUND_OFF)) return '';
    return `, ${label} ${degrees.length === 1 ? brief(degrees[0]) : tidyPoint(degrees, 1)}${unit}`;
  };
  const turn =
    inDegrees('angle', anglesOf(rotation), '°') + inDegrees('angular velocity', velocity.slice(space.dimension), '°/s');
  return [
    `rigid: mass ${briefMass(mass, space)}, centre ${tidyPoint(centre, spacing)}${turning}, ${freedom}, velocity ${briefPoint(velocity.slice(0, space.dimension))} m/s${turn}`,
    ...springs.map(
      ({ slack, at, to, length, stiffness }) =>
        `${slack ? 'mooring' : 'spring'} from ${briefPoint(at)} to ${briefPoint(to)}: length ${brief(length)} m, stiffness ${stiffness}`,
    ),
  ];
}

function describeBody(body: Body, space: Space): string {
  const { name, outline, form, noSlip, friction } = body;
  const { min, max } = boundsOf(
    atStart(body, outline).map(([x, ...rest]) => [space.axisymmetric ? Math.max(0, x) : x, ...rest]),
  );
  const [kind, size] = body.triangles
    ? [form === 'line' ? 'sheet' : form, `${body.triangles.length / 3} triangles`]
    : [form, `${outline.length} ${body.structure ? 'nodes round it' : 'corners'}`];
  const volume = form === 'solid' ? `, volume ${briefVolume(draftingFor(space).massOf(body).volume, space)}` : '';
  const extent = longestSide({ min, max });
  const wall = noSlip ? 'no-slip' : friction > 0 ? `friction ${friction}` : 'slip';
  return `${name}: ${isContainer(body) ? `${form} container` : kind} of ${size}, from ${tidyPoint(min, extent)} to ${tidyPoint(max, extent)}${volume}, ${wall}`;
}

function describeProbe(probe: Probe, bodies: readonly Body[]): string {
  if (probe.kind === 'front') return `front towards ${probe.sign < 0 ? '-' : ''}${AXES[probe.axis]}`;
  if (probe.kind === 'maxPressure') return `highest pressure on ${bodies[probe.body].name}`;
  const face = probe.kind === 'pressure' && probe.size > 0 ? `, over ${probe.size} m` : '';
  return `${probe.kind} at ${briefPoint(probe.at)}${face}`;
}
