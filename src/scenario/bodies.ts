import type { Body } from '../bodies/body.js';
import { centroid } from '../geometry/polygon.js';
import type { Space } from '../geometry/space.js';
import { buildDynamics, RIGID_KEYS } from './dynamics.js';
import { Fault, type Path, suggestion } from './errors.js';
import { buildMotion } from './motion.js';
import { cutAtAxis, outlineOf } from './outlines.js';
import type { BodySpec, Resolved } from './resolve.js';

export function indexOfBody(bodies: readonly Body[], wanted: string, path: Path): number {
  const names = bodies.map((body) => body.name);
  if (names.includes(wanted)) return names.indexOf(wanted);
  throw new Fault(path, `names no body: "${wanted}". ${suggestion(wanted, names)}`);
}

/** `spacing` is the finest. */
export function buildBodies({ bodies, time }: Resolved, space: Space, spacing: number): Body[] {
  const idle = bodies.findIndex(({ contactFriction }) => contactFriction !== undefined);
  if (idle >= 0 && bodies.every(({ type }) => type === 'fixed'))
    throw new Fault(
      ['bodies', idle, 'contactFriction'],
      'acts between bodies, and none is rigid. For the fluid, use wall: { friction: 0.005 }.',
    );
  return bodies.map((body, index) => buildBody(body, space, spacing, time.end, ['bodies', index]));
}

function buildBody(spec: BodySpec, space: Space, spacing: number, end: number, path: Path): Body {
  const { name, shape, container, open, wall, contactFriction, motion } = spec;
  if (open && !container)
    throw new Fault([...path, 'open'], 'applies to containers only. Add container: true, or remove it.');
  const drawn = outlineOf(shape, spacing, [...path, 'shape']);
  const outline = space.axisymmetric ? cutAtAxis(drawn, spacing, [...path, 'shape']) : drawn;
  const centre = shape.circle?.centre ?? shape.circle?.center;
  const fixed: Body = {
    name,
    outline,
    form: container ? (open ? 'open' : 'closed') : 'solid',
    noSlip: wall === 'no-slip',
    friction: typeof wall === 'object' ? wall.friction : 0,
    contactFriction,
    disc: shape.circle && centre && !container ? { centre, radius: shape.circle.radius } : undefined,
    pivot: motion?.pivot ?? (space.axisymmetric ? [0, centroid(outline)[1]] : centroid(outline)),
  };
  if (spec.type === 'rigid') {
    if (motion)
      throw new Fault(
        [...path, 'motion'],
        'prescribes how a fixed body moves, and a rigid one is free. Remove it, or use type: fixed.',
      );
    const dynamics = buildDynamics(spec, fixed, space, path);
    return { ...fixed, dynamics, pivot: spec.hinge ?? dynamics.centre };
  }
  const stray = RIGID_KEYS.find((key) => spec[key] !== undefined);
  if (stray)
    throw new Fault(
      [...path, stray],
      'applies to free bodies only. Add type: rigid or, to prescribe how the body moves, use motion.',
    );
  return motion ? { ...fixed, motion: buildMotion(motion, fixed, space, end, [...path, 'motion']) } : fixed;
}
