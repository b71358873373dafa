import type { Path } from './errors.js';
import { Fault } from './errors.js';
import { withTableRead } from './motion.js';
import type { ShapeSpec, Spec } from './schema.js';
import { withFileRead } from './shapes.js';
import { withTerrainRead } from './terrain/reading.js';

const DEFAULT_SNAPSHOTS = 100;

/** A scenario with nothing left to default or to read from another file. */
export type Resolved = ReturnType<typeof resolved>;

export function resolved(spec: Spec, defaultName: string, directory: string) {
  const dimension = spec.gravity.length;
  const finest = Math.min(spec.spacing, ...spec.refine.map(({ spacing }) => spacing));
  const read = (shape: ShapeSpec, path: Path): ShapeSpec => {
    if (shape.terrain === undefined) return withFileRead(shape, dimension, directory, finest, path);
    if (path[0] === 'bodies' && path[2] === 'shape') return withTerrainRead(shape, dimension, finest, directory, path);
    throw new Fault(
      [...path, 'terrain'],
      "can only be a body's shape. Give a fluid a box, and the ground is carved out of it.",
    );
  };
  const named = <T extends Spec['fluids' | 'bodies'][number]>(list: string, stem: string, items: readonly T[]) => {
    const names = items.map(({ name }, index) => name ?? (items.length > 1 ? `${stem}${index + 1}` : stem));
    return items.map((item, index) => {
      if (names.indexOf(names[index]) < index)
        throw new Fault([list, index, 'name'], 'is used twice. Give each its own name.');
      return { ...item, name: names[index], shape: read(item.shape, [list, index, 'shape']) };
    });
  };
  return {
    ...spec,
    $schema: undefined,
    name: spec.name ?? defaultName,
    fluids: named('fluids', 'fluid', spec.fluids),
    bodies: named('bodies', 'body', spec.bodies).map((body, index) => ({
      ...body,
      ...(body.motion && { motion: withTableRead(body.motion, directory, spec.time.end, ['bodies', index, 'motion']) }),
      ...(body.clamp && {
        clamp: body.clamp.map((shape, k) => read(shape, ['bodies', index, 'clamp', k])),
      }),
    })),
    refine: spec.refine.map((rule, index) =>
      rule.inside ? { ...rule, inside: read(rule.inside, ['refine', index, 'inside']) } : rule,
    ),
    output: { ...spec.output, every: spec.output.every ?? Number((spec.time.end / DEFAULT_SNAPSHOTS).toPrecision(15)) },
  };
}

export type BodySpec = Resolved['bodies'][number];
