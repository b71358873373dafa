import type { Body } from '../bodies/walls.js';
import type { Box } from '../geometry/polygon.js';
import type { Probe } from '../simulation/model.js';
import { AXES, probeColumns } from '../simulation/probes.js';
import { loadColumns, TOTALS } from '../simulation/series.js';
import { briefPoint, Fault, type Path, suggestion } from './errors.js';
import type { Spec } from './schema.js';

const KINDS = ['pressure', 'velocity', 'level', 'front', 'maxPressure'] as const;

export function buildProbes(specs: Spec['probes'], bodies: readonly Body[], scene: Box): Probe[] {
  const columns = new Set<string>([...TOTALS, ...bodies.flatMap(({ name }) => loadColumns(name))]);
  return specs.map((spec, index) => {
    const path = ['probes', index];
    const probe = buildProbe(spec, bodies, path);
    if ('at' in probe && probe.at.some((value, axis) => value < scene.min[axis] || value > scene.max[axis])) {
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

function buildProbe(spec: Spec['probes'][number], bodies: readonly Body[], path: Path): Probe {
  const { name, pressure, velocity, level, front, maxPressure, on, size } = spec;
  if (KINDS.filter((kind) => spec[kind] !== undefined).length !== 1) {
    throw new Fault(path, `must have exactly one of ${KINDS.join(', ')}.`);
  }
  if (size !== undefined && !pressure)
    throw new Fault([...path, 'size'], 'applies to pressure probes only. Remove it.');
  const bodyNamed = (key: string, wanted: string): number => {
    const names = bodies.map((body) => body.name);
    if (names.includes(wanted)) return names.indexOf(wanted);
    throw new Fault([...path, key], `names no body: "${wanted}". ${suggestion(wanted, names)}`);
  };
  if (on !== undefined) bodyNamed('on', on);

  if (pressure) return { name, kind: 'pressure', at: pressure, size: size ?? 0 };
  if (velocity) return { name, kind: 'velocity', at: velocity };
  if (level) return { name, kind: 'level', at: level };
  if (front)
    return {
      name,
      kind: 'front',
      axis: AXES.findIndex((axis) => front.endsWith(axis)),
      sign: front.startsWith('-') ? -1 : 1,
    };
  return { name, kind: 'maxPressure', body: bodyNamed('maxPressure', maxPressure ?? '') };
}
