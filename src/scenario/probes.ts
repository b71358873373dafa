import { atStart, type Body, moves } from '../bodies/body.js';
import type { Box } from '../geometry/points.js';
import type { Probe } from '../simulation/model.js';
import { AXES, probeColumns } from '../simulation/probes.js';
import { bodyColumns, TOTALS } from '../simulation/series.js';
import { indexOfBody } from './bodies.js';
import type { Drafting } from './drafting.js';
import { briefPoint, Fault, type Path } from './errors.js';
import type { Spec } from './schema.js';

const KINDS = ['pressure', 'velocity', 'displacement', 'level', 'front', 'maxPressure'] as const;

export function buildProbes(specs: Spec['probes'], bodies: readonly Body[], scene: Box, drafting: Drafting): Probe[] {
  const columns = new Set<string>([...TOTALS, ...bodies.flatMap(bodyColumns)]);
  return specs.map((spec, index) => {
    const path = ['probes', index];
    const probe = buildProbe(spec, bodies, drafting, path);
    const start =
      'at' in probe && probe.kind !== 'level' && probe.on !== undefined
        ? atStart(bodies[probe.on], [probe.at])[0]
        : undefined;
    if (
      'at' in probe &&
      (start ?? probe.at).some((value, axis) => value < scene.min[axis] || value > scene.max[axis])
    ) {
      throw new Fault(
        [...path, probe.kind],
        `is at ${briefPoint(probe.at)}, outside the scene. Move it to where the fluid can be.`,
      );
    }
    for (const column of probeColumns(probe)) {
      if (columns.has(column))
        throw new Fault([...path, 'name'], `gives a second column "${column}" in series.csv. Choose another name.`);
      columns.add(column);
    }
    return probe;
  });
}

function buildProbe(spec: Spec['probes'][number], bodies: readonly Body[], drafting: Drafting, path: Path): Probe {
  const { name, pressure, velocity, displacement, level, front, maxPressure, on, size } = spec;
  if (KINDS.filter((kind) => spec[kind] !== undefined).length !== 1) {
    throw new Fault(path, `must have exactly one of ${KINDS.join(', ')}.`);
  }
  if (size !== undefined && !pressure)
    throw new Fault([...path, 'size'], 'applies to pressure probes only. Remove it.');
  if (on !== undefined && maxPressure !== undefined)
    throw new Fault([...path, 'on'], 'has no effect on maxPressure, which names its own body. Remove it.');
  const common = { name, on: on === undefined ? undefined : indexOfBody(bodies, on, [...path, 'on']) };
  const carrier = bodies[common.on ?? -1];
  if (carrier?.structure && (level || front))
    throw new Fault(
      [...path, 'on'],
      `names "${on}", which bends, so it has no coordinates of its own for a ${level ? 'level' : 'front'}. Remove it.`,
    );
  if (displacement && !(carrier && moves(carrier)))
    throw new Fault([...path, 'on'], 'must name the moving body whose displacement this is.');
  const point = displacement ?? pressure ?? velocity;
  if (carrier?.structure && point && !drafting.isOnBody(carrier, point))
    throw new Fault(
      path,
      `is at ${briefPoint(point)}, which is not on "${on}". Give a point of the body as it is drawn.`,
    );

  if (front?.endsWith('z') && drafting.space.dimension === 2)
    throw new Fault(
      [...path, 'front'],
      `is ${front}, and the plane has only x and y. Use one of those, or set space: 3d.`,
    );

  if (displacement) return { ...common, kind: 'displacement', at: displacement };
  if (pressure) return { ...common, kind: 'pressure', at: pressure, size: size ?? 0 };
  if (velocity) return { ...common, kind: 'velocity', at: velocity };
  if (level) return { ...common, kind: 'level', at: level };
  if (front)
    return {
      ...common,
      kind: 'front',
      axis: AXES.findIndex((axis) => front.endsWith(axis)),
      sign: front.startsWith('-') ? -1 : 1,
    };
  return { ...common, kind: 'maxPressure', body: indexOfBody(bodies, maxPressure ?? '', [...path, 'maxPressure']) };
}
