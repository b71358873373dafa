// What a scenario may say, but probably does not mean.

import { atStart, type Body, isContainer, moves } from '../bodies/body.js';
import { boundsOf, longestSide } from '../geometry/points.js';
import type { Fluid, Model } from '../simulation/model.js';
import { CONTACT } from '../thresholds.js';
import type { Filling } from './drafting.js';
import { brief, Fault } from './errors.js';
import type { BuiltMotion } from './motion.js';
import { isAngle } from './motion-columns.js';
import { doubtsAboutSpacing } from './resolution.js';
import { isViscous, totalParticles } from './resources.js';
import { inMillimetres } from './shapes.js';
import { draftingFor } from './spaces.js';

/** Implicit viscosity is factored at every step, which in space costs the square of the particles. */
const MOST_VISCOUS_IN_SPACE = 20_000;
/** A moving solid this many times as long as the fluid, or a table that goes this many times as far, may be in mm. */
const OUT_OF_SCALE = { body: 20, travel: 4 };
/** Figures that were rounded may be out by this factor. */
const ROUNDED = 1.01;

export function doubtsAboutModel(model: Model, touch: Filling['touch']): Fault[] {
  return [
    ...doubtsAboutSpacing(model, touch),
    ...model.bodies.flatMap((body) => motionOf(body)?.doubts ?? []),
    ...outOfScale(model),
    ...touchingFluids(model.fluids, touch),
    ...upwardGravity(model),
    ...doubtsInSpace(model),
    ...impossibleInertias(model),
  ];
}

const motionOf = (body: Body): BuiltMotion | undefined => body.motion as BuiltMotion | undefined;

function upwardGravity({ gravity }: Model): Fault[] {
  const up = gravity[gravity.length - 1];
  if (up <= 0 || gravity.slice(0, -1).some((g) => g !== 0)) return [];
  return [new Fault(['gravity'], `points straight up. For it to point down, make its last value ${-up}.`)];
}

function outOfScale({ bodies, fluids, filled, space }: Model): Fault[] {
  if (fluids.length === 0) return [];
  const length = longestSide(filled.bounds);
  const against = `the fluid is only ${brief(length)} m long`;
  return bodies.flatMap((body, index) => {
    const { outline, form } = body;
    const motion = motionOf(body);
    const size = longestSide(boundsOf(outline));
    if (moves(body) && form === 'solid' && size > OUT_OF_SCALE.body * length) {
      const advice = `is ${brief(size)} m long, and ${against}. ${inMillimetres(space.dimension)}`;
      return [new Fault(['bodies', index, 'shape'], advice)];
    }
    if (!motion?.tabulated || motion.travel <= OUT_OF_SCALE.travel * length) return [];
    const integrated = motion.driven.filter(({ key, track }) => !isAngle(key) && track.as !== 'displacement');
    if (integrated.length > 0 && integrated.every(({ column }) => column.drift === 'keep')) return [];
    const advice =
      integrated.length > 0
        ? 'Check the unit of its columns. If it should go so far, give them drift: keep.'
        : "If its table is in mm, put [mm] after the column's name in the file, or write it like x: { column: 2, unit: mm }.";
    return [
      new Fault(['bodies', index, 'motion'], `goes as far as ${brief(motion.travel)} m, and ${against}. ${advice}`),
    ];
  });
}

/** In space no water seeps under a body, so one that lies flat on the floor has no buoyancy. */
function isHeldDown(body: Body, { bodies, fluids, filled, finest, space }: Model): boolean {
  if (!body.dynamics || body.form !== 'solid' || fluids.length === 0) return false;
  const displaced = draftingFor(space).massOf(body).volume * Math.max(...fluids.map(({ density }) => density));
  const floors = bodies.filter(isContainer).map((tank) => boundsOf(atStart(tank, tank.outline)).min[2]);
  const isLevel = (a: number, b: number): boolean => Math.abs(a - b) <= CONTACT.slop * finest;
  const sole = atStart(body, body.outline).filter(([, , z]) => floors.some((floor) => isLevel(floor, z)));
  return body.dynamics.mass < displaced && !body.ball && sole.length >= 3 && isLevel(sole[0][2], filled.bounds.min[2]);
}

function doubtsInSpace(model: Model): Fault[] {
  const { space, gravity, fluids, bodies } = model;
  if (space.dimension !== 3) return [];
  const doubts: Fault[] = [];
  if (gravity[0] === 0 && gravity[1] < 0 && gravity[2] === 0)
    doubts.push(
      new Fault(
        ['gravity'],
        'points along -y, but in 3D z is up for lids, levels, below and pictures. To stand a shape upright, give it rotate: [90, 0, 0].',
      ),
    );
  for (const [index, body] of bodies.entries()) {
    if (!isHeldDown(body, model)) continue;
    const advice =
      'is light, but starts on the floor, and in 3D no water seeps under it. Raise it by a spacing or more.';
    doubts.push(new Fault(['bodies', index, 'shape'], advice));
  }
  const particles = totalParticles(model);
  const viscous = fluids.findIndex((fluid) => isViscous({ ...model, fluids: [fluid] }, particles));
  if (viscous >= 0 && particles > MOST_VISCOUS_IN_SPACE)
    doubts.push(
      new Fault(
        ['fluids', viscous, 'viscosity'],
        `is high enough to be implicit, which in 3D is very slow with about ${Math.round(particles)} particles. Use a spacing that gives under ${MOST_VISCOUS_IN_SPACE}.`,
      ),
    );
  return doubts;
}

/** Iyy + Izz − Ixx = 2 ∫ x² dm, which cannot be negative. */
function impossibleInertias({ bodies, space }: Model): Fault[] {
  return bodies.flatMap(({ dynamics }, index) => {
    if (!dynamics || space.dimension !== 3) return [];
    const [least, middle, most] = dynamics.inertia.map((row, axis) => row[axis]).sort((a, b) => a - b);
    const advice = `is ${brief(most)} about one axis, and no real body has more than the sum about the other two. Check for a mistyped value.`;
    return most > ROUNDED * (least + middle) ? [new Fault(['bodies', index, 'inertia'], advice)] : [];
  });
}

function touchingFluids(fluids: readonly Fluid[], touch: Filling['touch']): Fault[] {
  return fluids.flatMap(({ density }, index) => {
    const other = fluids.slice(0, index).find((earlier, k) => earlier.density !== density && touch(k, index));
    const advice = `differs from that of "${other?.name}", which it touches. Such an interface stirs up false currents, so do not trust the flow near it.`;
    return other ? [new Fault(['fluids', index, 'density'], advice)] : [];
  });
}
