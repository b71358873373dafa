import type { Body } from '../bodies/body.js';
import type { Drafting } from './drafting.js';
import { buildDynamics } from './dynamics.js';
import { Fault, type Path, suggestion } from './errors.js';
import { deforms, hostOf } from './host.js';
import { buildMotion } from './motion.js';
import type { BodySpec, Resolved } from './resolve.js';
import { withStructure } from './structure.js';

const ELASTIC_KEYS = ['density', 'velocity', 'young', 'poisson', 'damping', 'spacing', 'clamp', 'on', 'free'] as const;
/** The keys that only some types of body take. */
const KEYS_OF: Record<BodySpec['type'], readonly (keyof BodySpec)[]> = {
  fixed: ['motion'],
  rigid: [
    'density',
    'mass',
    'centre',
    'center',
    'inertia',
    'angle',
    'velocity',
    'angularVelocity',
    'free',
    'hinge',
    'springs',
    'moorings',
  ],
  elastic: [...ELASTIC_KEYS, 'material'],
  membrane: [...ELASTIC_KEYS, 'thickness', 'pressure'],
};

export function indexOfBody(bodies: readonly Body[], wanted: string, path: Path): number {
  const names = bodies.map((body) => body.name);
  if (names.includes(wanted)) return names.indexOf(wanted);
  throw new Fault(path, `names no body: "${wanted}". ${suggestion(wanted, names)}`);
}

export function buildBodies(
  { bodies: specs, fluids, refine, spacing, time }: Resolved,
  drafting: Drafting,
  finest: number,
): Body[] {
  const idle = specs.findIndex(({ contactFriction }) => contactFriction !== undefined);
  if (idle >= 0 && specs.every(({ type }) => type === 'fixed'))
    throw new Fault(
      ['bodies', idle, 'contactFriction'],
      'acts between bodies, and all are fixed. For the fluid, use wall: { friction: 0.005 }.',
    );
  const bodies = specs.map((spec, index) => buildBody(spec, drafting, finest, time.end, ['bodies', index]));
  return specs.map((spec, index) => {
    if (!deforms(spec)) return bodies[index];
    const path = ['bodies', index];
    const host = hostOf(spec, specs, bodies, drafting, finest, path);
    const around = {
      finest,
      spacing: Math.min(spacing, ...refine.filter(({ near }) => near === spec.name).map((rule) => rule.spacing)),
      fluidDensity: Math.max(0, ...fluids.map(({ density }) => density)),
    };
    return withStructure(
      spec,
      bodies[index],
      drafting,
      around,
      host === undefined ? undefined : [bodies[host], host],
      path,
    );
  });
}

function buildBody(spec: BodySpec, drafting: Drafting, spacing: number, end: number, path: Path): Body {
  const { name, wall, contactFriction, motion } = spec;
  checkKeys(spec, path);
  const drawn = drafting.wallOf(spec, spacing, [...path, 'shape']);
  const fixed: Body = {
    ...drawn,
    name,
    noSlip: wall === 'no-slip',
    friction: typeof wall === 'object' ? wall.friction : 0,
    contactFriction,
    pivot: motion?.pivot ?? drawn.pivot,
  };
  if (spec.type === 'rigid') {
    const dynamics = buildDynamics(spec, fixed, drafting, path);
    return { ...fixed, dynamics, pivot: spec.hinge ?? dynamics.centre };
  }
  return motion ? { ...fixed, motion: buildMotion(motion, fixed, drafting.space, end, [...path, 'motion']) } : fixed;
}

function checkKeys(spec: BodySpec, path: Path): void {
  if (spec.open && !spec.container)
    throw new Fault([...path, 'open'], 'applies to containers only. Add container: true, or remove it.');
  if (spec.container && spec.shape.line)
    throw new Fault(
      [...path, 'container'],
      'needs a shape with an inside, and a line has none. Use a polygon with open: true.',
    );
  const stray = Object.values(KEYS_OF)
    .flat()
    .find((key) => spec[key] !== undefined && !KEYS_OF[spec.type].includes(key));
  if (!stray) return;
  const types = Object.entries(KEYS_OF).flatMap(([type, keys]) => (keys.includes(stray) ? [type] : []));
  const instead = spec.type === 'fixed' && stray === 'velocity' ? ' To drive a fixed body, use motion.' : '';
  throw new Fault(
    [...path, stray],
    `does not apply to type: ${spec.type}. Remove it, or use type: ${types.join(' or ')}.${instead}`,
  );
}
