// The mass, freedom and springs of a rigid body.
import { type Body, type Dynamics, linesOf, type Spring } from '../bodies/body.js';
import {
  heightOfRevolvedArea,
  heightOfRevolvedLines,
  type Moments,
  momentsOfArea,
  momentsOfLines,
} from '../geometry/moments.js';
import { distance, type Point } from '../geometry/polygon.js';
import { posed } from '../geometry/pose.js';
import { rightOfAxis } from '../geometry/shapes.js';
import type { Space } from '../geometry/space.js';
import { Fault, type Path } from './errors.js';
import type { BodySpec } from './resolve.js';

const RADIANS = Math.PI / 180;

export function buildDynamics(spec: BodySpec, body: Body, space: Space, path: Path): Dynamics {
  checkKeys(spec, body, path);
  if (space.axisymmetric) checkSymmetry(spec, path);
  const uniform = momentsOf(body, space);
  const mass = spec.mass ?? (spec.density ?? 0) * space.volumeOf([body.outline]);
  const centre = spec.centre ?? spec.center ?? uniform.centre;
  const free = spec.free ?? (spec.hinge ? ['angle'] : space.axisymmetric ? ['y'] : ['x', 'y', 'angle']);
  const angle = RADIANS * (spec.angle ?? 0);
  const pivot = spec.hinge ?? centre;
  const springsOf = (list: BodySpec['springs'] = [], slack: boolean): Spring[] =>
    list.map(({ at = centre, to, stiffness, damping = 0, length }) => ({
      at,
      to,
      stiffness,
      damping,
      slack,
      length: length ?? distance(posed({ from: pivot, to: pivot, angle }, at), to),
    }));
  return {
    mass,
    centre,
    inertia: spec.inertia ?? mass * uniform.squaredGyration,
    free: (['x', 'y', 'angle'] as const).map((coordinate) => free.includes(coordinate)),
    angle,
    velocity: [...(spec.velocity ?? [0, 0]), RADIANS * (spec.angularVelocity ?? 0)],
    springs: [...springsOf(spec.springs, false), ...springsOf(spec.moorings, true)],
  };
}

/** With its mass spread evenly over a solid, or over a container's walls. */
function momentsOf(body: Body, space: Space): Moments {
  const { outline, form } = body;
  const lines = linesOf(body);
  const moments = form === 'solid' ? momentsOfArea(outline) : momentsOfLines(lines);
  if (!space.axisymmetric) return moments;
  const height = form === 'solid' ? heightOfRevolvedArea(outline) : heightOfRevolvedLines(lines.flatMap(rightOfAxis));
  return { ...moments, centre: [0, height] };
}

function checkKeys(spec: BodySpec, { form }: Body, path: Path): void {
  const fault = (key: string, problem: string): Fault => new Fault([...path, key], problem);
  if (spec.density !== undefined && spec.mass !== undefined)
    throw fault('mass', 'and density both give the mass. Keep one of the two.');
  if (spec.density !== undefined && form !== 'solid')
    throw fault(
      'density',
      "gives a container no mass, since its walls have no thickness. Use mass for the empty container's mass.",
    );
  if (spec.density === undefined && spec.mass === undefined)
    throw new Fault(path, `is rigid, and has no mass. Add ${form === 'solid' ? 'density or mass' : 'mass'}.`);
  if (spec.centre && spec.center) throw fault('center', 'repeats centre. Keep one of the two.');
  if (spec.hinge && spec.free?.join() !== 'angle' && spec.free)
    throw fault('free', 'conflicts with the hinge, which leaves only the angle free. Remove one of the two.');
  if (spec.hinge && spec.velocity?.some((value) => value !== 0))
    throw fault('velocity', 'conflicts with the hinge, which stands still. Use angularVelocity.');
}

function checkSymmetry(spec: BodySpec, path: Path): void {
  const offAxis = (point: Point | undefined): boolean => point !== undefined && point[0] !== 0;
  const turning = (['inertia', 'angle', 'angularVelocity', 'hinge'] as const).find((key) => spec[key]);
  const sideways = (['centre', 'center', 'velocity'] as const).find((key) => offAxis(spec[key]));
  const springs = (['springs', 'moorings'] as const).find((key) =>
    spec[key]?.some(({ at, to }) => offAxis(at) || offAxis(to)),
  );
  const reason = 'A body in an axisymmetric run moves only along the axis.';
  if (turning) throw new Fault([...path, turning], `has no effect. ${reason} Remove it.`);
  if (sideways ?? springs)
    throw new Fault([...path, sideways ?? springs ?? ''], `is off the axis. ${reason} Make each x 0.`);
  if (spec.free?.some((coordinate) => coordinate !== 'y'))
    throw new Fault([...path, 'free'], `can list only y. ${reason}`);
}
