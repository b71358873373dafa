// The mesh, material and clamps of an elastic solid or a membrane.

import { type Body, poseAt } from '../bodies/body.js';
import { boundsOf } from '../geometry/points.js';
import { AS_DRAWN } from '../geometry/pose.js';
import type { Space } from '../geometry/space.js';
import { AXES } from '../simulation/probes.js';
import { WALL } from '../thresholds.js';
import type { Drafting, Surroundings } from './drafting.js';
import { brief, briefPoint, Fault, type Path } from './errors.js';
import { grainFor } from './reach.js';
import type { BodySpec } from './resolve.js';

const MOST_ELEMENTS = 100_000;

/** The body as its mesh has it, which follows a curve by chords. */
export function withStructure(
  spec: BodySpec,
  body: Body,
  drafting: Drafting,
  around: Surroundings,
  /** The body that the clamps are on, and its index. */
  holder: readonly [Body, number] | undefined,
  path: Path,
): Body {
  const { density, young, poisson, thickness } = checkKeys(spec, body, drafting.space, path);
  const clamps = (spec.clamp ?? []).map((shape, k) => drafting.shapeOf(shape, around.finest, [...path, 'clamp', k]));
  for (const [k, clamp] of clamps.entries()) grainFor(clamp, around.finest, [...path, 'clamp', k]);
  const { outline, triangles, lid, nodes, cells, pivot } = drafting.meshOf(spec, body, clamps, around, path);
  const axes = AXES.slice(0, pivot.length);
  const held = new Uint8Array(nodes.length);
  clamps.forEach((clamp, k) => {
    // A node on the clamp's edge is held too.
    const inside = drafting.extentOf(clamp, around.finest);
    const covered = [...nodes.keys()].filter((node) => inside.holds(nodes[node], 2 * WALL.behindAxis * around.finest));
    for (const node of covered) held[node] = 1;
    if (covered.length > 0) return;
    const { min, max } = boundsOf(outline);
    throw new Fault(
      [...path, 'clamp', k],
      `holds no node of "${body.name}", which spans ${briefPoint(min)} to ${briefPoint(max)}. Make it overlap the body, or make it larger.`,
    );
  });
  const [host, hostIndex] = holder ?? [];
  return {
    ...body,
    outline,
    triangles,
    lid,
    ball: undefined,
    rims: undefined,
    clamps,
    pivot,
    structure: {
      nodes: Float64Array.from(nodes.flat()),
      cells: Int32Array.from(cells),
      thickness,
      pressure: spec.pressure ?? 0,
      density,
      young,
      poisson,
      hypoelastic: spec.material === 'hypoelastic',
      damping: spec.damping ?? 0,
      held,
      free: axes.map((axis) => spec.free?.includes(axis) ?? true),
      host: hostIndex,
      start: host ? poseAt(host, 0) : AS_DRAWN,
      velocity: spec.velocity ?? axes.map(() => 0),
      wetDensity: Math.max(density, around.fluidDensity),
    },
  };
}

function checkKeys(spec: BodySpec, { form }: Body, space: Space, path: Path) {
  const fault = (key: string, problem: string): Fault => new Fault([...path, key], problem);
  const needed = (key: 'density' | 'young' | 'poisson' | 'thickness', example: string): number => {
    const value = spec[key];
    if (value === undefined) throw new Fault(path, `has no ${key}. Add it, like ${key}: ${example}.`);
    return value;
  };
  if (spec.type === 'elastic' && form !== 'solid')
    throw fault(
      form === 'line' ? 'shape' : 'container',
      'makes a wall of no thickness. Use type: membrane with a thickness, or draw the wall itself as a polygon.',
    );
  if (spec.pressure !== undefined && (form === 'line' || form === 'open'))
    throw fault('pressure', 'needs an inside, and this membrane is open. Remove it, or close the membrane.');
  if (spec.on !== undefined && !spec.clamp?.length)
    throw fault('on', 'says what the clamps are on, and there are none. Add clamp.');
  if (space.axisymmetric && spec.velocity?.[0])
    throw fault('velocity', 'is off the axis. In an axisymmetric run make its x 0.');
  const axes: readonly string[] = AXES.slice(0, space.dimension);
  if (spec.free?.some((coordinate) => !axes.includes(coordinate)))
    throw fault(
      'free',
      `can list only ${axes.join(', ')} for a body that deforms: the axes along which its nodes may move.`,
    );
  return {
    density: needed('density', '1100'),
    young: needed('young', '1.0e6'),
    poisson: needed('poisson', '0.3'),
    thickness: spec.type === 'membrane' ? needed('thickness', '0.001') : undefined,
  };
}

export function checkElementCount(elements: number, size: number, path: Path, most = MOST_ELEMENTS): void {
  if (elements > most)
    throw new Fault(
      [...path, 'spacing'],
      `of ${brief(size)} gives about ${elements.toPrecision(2)} elements, and the limit is ${most}. Make it coarser.`,
    );
}

export function tooCoarse(size: number, path: Path): Fault {
  return new Fault([...path, 'spacing'], `of ${brief(size)} is too coarse for this outline. Set a finer one.`);
}
