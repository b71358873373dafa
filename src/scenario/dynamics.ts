// The mass, freedom and springs of a rigid body.

import { type Body, coordinatesIn, type Dynamics, type Spring } from '../bodies/body.js';
import type { Point } from '../geometry/points.js';
import { distance } from '../geometry/points.js';
import { posed } from '../geometry/pose.js';
import { RADIANS, rotationBy } from '../geometry/rotation.js';
import type { Drafting } from './drafting.js';
import { Fault, type Path } from './errors.js';
import type { BodySpec } from './resolve.js';

export function buildDynamics(spec: BodySpec, body: Body, drafting: Drafting, path: Path): Dynamics {
  const { space } = drafting;
  const coordinates = coordinatesIn(space.dimension);
  const turns = coordinates.slice(space.dimension);
  checkKeys(spec, body, turns, path);
  checkDimension(spec, coordinates, path);
  if (space.axisymmetric) checkSymmetry(spec, path);
  const uniform = drafting.massOf(body);
  const mass = spec.mass ?? (spec.density ?? 0) * uniform.volume;
  const centre = spec.centre ?? spec.center ?? uniform.centre;
  const free = spec.free ?? (spec.hinge ? turns : space.axisymmetric ? ['y'] : coordinates);
  const inRadians = (angles?: number | Point): number[] =>
    [angles ?? turns.map(() => 0)].flat().map((angle) => RADIANS * angle);
  const rotation = rotationBy(inRadians(spec.angle));
  const pivot = spec.hinge ?? centre;
  const springsOf = (list: BodySpec['springs'] = [], slack: boolean): Spring[] =>
    list.map(({ at = centre, to, stiffness, damping = 0, length }) => ({
      at,
      to,
      stiffness,
      damping,
      slack,
      length: length ?? distance(posed({ from: pivot, to: pivot, rotation }, at), to),
    }));
  return {
    mass,
    centre,
    inertia:
      spec.inertia === undefined
        ? uniform.gyration.map((row) => row.map((entry) => mass * entry))
        : tensorOf(spec.inertia, [...path, 'inertia']),
    free: coordinates.map((coordinate) => free.includes(coordinate)),
    rotation,
    velocity: [...(spec.velocity ?? centre.map(() => 0)), ...inRadians(spec.angularVelocity)],
    springs: [...springsOf(spec.springs, false), ...springsOf(spec.moorings, true)],
  };
}

function tensorOf(given: number | Point | Point[], path: Path): Point[] {
  const rows =
    typeof given === 'number'
      ? [[given]]
      : given.map((row, i) => (typeof row === 'number' ? given.map((_, j) => (i === j ? row : 0)) : row));
  if (rows.length === 1) return rows;
  const [[xx, xy, xz], [yx, yy, yz], [zx, zy, zz]] = rows;
  if (xy !== yx || xz !== zx || yz !== zy)
    throw new Fault(path, 'is not symmetric. Give each product of inertia twice.');
  const determinant = xx * (yy * zz - yz * yz) - xy * (xy * zz - yz * xz) + xz * (xy * yz - yy * xz);
  if (xx > 0 && xx * yy > xy * xy && determinant > 0) return rows;
  throw new Fault(path, 'is not positive about every axis. Check the products of inertia, which are off the diagonal.');
}

function checkDimension(spec: BodySpec, coordinates: readonly string[], path: Path): void {
  const solid = coordinates.includes('z');
  const wrong = (['inertia', 'angle', 'angularVelocity'] as const).find(
    (key) => spec[key] !== undefined && Array.isArray(spec[key]) !== solid,
  );
  if (wrong)
    throw new Fault(
      [...path, wrong],
      solid ? 'must list three values in 3D: about x, y and z.' : 'must be one number, unless space is 3d.',
    );
  const stray = spec.free?.find((coordinate) => !coordinates.includes(coordinate));
  if (stray)
    throw new Fault(
      [...path, 'free'],
      `cannot have ${stray} in ${solid ? 3 : 2}D. Use some of: ${coordinates.join(', ')}.`,
    );
}

function checkKeys(spec: BodySpec, { form }: Body, turns: readonly string[], path: Path): void {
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
  if (
    spec.hinge &&
    spec.free &&
    (spec.free.length === 0 || spec.free.some((coordinate) => !turns.includes(coordinate)))
  )
    throw fault(
      'free',
      `conflicts with the hinge, which leaves only the ${turns.join(', ')} free. Remove one of the two.`,
    );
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
