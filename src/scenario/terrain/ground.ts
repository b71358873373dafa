// A terrain is solid all the way down. It is drawn as a block whose base no fluid can get under.

import type { Box, Point } from '../../geometry/points.js';
import { boundsOf } from '../../geometry/points.js';
import { SEED, TERRAIN } from '../../thresholds.js';
import type { Drafting } from '../drafting.js';
import { briefPoint, Fault } from '../errors.js';
import type { BodySpec, Resolved } from '../resolve.js';
import type { ShapeSpec } from '../schema.js';
import { blockUnder } from './block.js';
import type { Relief } from './height-grid.js';

export function terrainOf({ shape: { terrain } }: BodySpec): Relief | undefined {
  return terrain as Relief | undefined;
}

/** The scenario with a solid in the place of each terrain. */
export function withGround(spec: Resolved, drafting: Drafting, spacing: number): Resolved {
  const tops = spec.bodies.flatMap((body) => terrainOf(body)?.points ?? []);
  if (tops.length === 0) return spec;
  for (const [index, body] of spec.bodies.entries()) if (terrainOf(body)) checkKeys(body, index);
  const up = drafting.space.dimension - 1;
  const lowestOf = (points: readonly Point[]): number => boundsOf(points).min[up];
  const floors = spec.bodies.flatMap((body, index) =>
    body.container ? lowestOf(drafting.wallOf(body, spacing, ['bodies', index, 'shape']).outline) : [],
  );
  const margin = TERRAIN.underside * spec.spacing;
  const bottom = Math.min(lowestOf(tops), ...floors) - margin;
  // People draw a reservoir from sea level up. Cutting that short spares the pictures a tower of rock.
  const fluids = spec.fluids.map((fluid) => ({ ...fluid, shape: cutOffBelow(fluid.shape, bottom, up) }));
  const depths = (floors.length > 0 ? [] : fluids).map(({ shape }, index) =>
    lowestOf(drafting.shapeOf(shape, spacing, ['fluids', index, 'shape']).outline),
  );
  const base = Math.min(bottom, ...depths) - margin;
  const bodies = spec.bodies.map((body) => {
    const top = terrainOf(body);
    if (!top) return body;
    const { points } = top;
    const ends = [points[points.length - 1], points[0]].map(([x]) => [x, base]);
    return { ...body, shape: up === 1 ? { polygon: [...points, ...ends] } : { surface: blockUnder(top, base) } };
  });
  return { ...spec, fluids, bodies };
}

function checkKeys({ type, container }: BodySpec, index: number): void {
  if (container)
    throw new Fault(
      ['bodies', index, 'container'],
      'does not go with a terrain, which is solid below its surface. Remove it.',
    );
  if (type !== 'fixed')
    throw new Fault(['bodies', index, 'type'], 'must be fixed for a terrain, which has no underside. Remove it.');
}

function cutOffBelow(shape: ShapeSpec, bottom: number, up: number): ShapeSpec {
  const { box, extrusion, scale = 1, rotate, translate } = shape;
  const own = (bottom - (translate?.[up] ?? 0)) / scale;
  if (rotate?.[0] || rotate?.[1]) return shape;
  if (box && box.max[up] > own) return { ...shape, box: { ...box, min: box.min.with(up, Math.max(box.min[up], own)) } };
  if (extrusion?.along !== 'z' || Math.max(extrusion.from, extrusion.to) <= own) return shape;
  const [from, to] = [extrusion.from, extrusion.to].map((end) => Math.max(end, own));
  return { ...shape, extrusion: { ...extrusion, from, to } };
}

/** Of the fluids whose `bounds` reach past the ground's edge, with no container to hold them. One that misses it altogether is refused. */
export function doubtsAboutEdges({ bodies, spacing }: Resolved, bounds: readonly Box[]): Fault[] {
  const tops = bodies.flatMap((body) => terrainOf(body)?.points ?? []).map((point) => point.slice(0, -1));
  if (tops.length === 0) return [];
  const { min, max } = boundsOf(tops);
  const spans = `the terrain, which spans ${briefPoint(min)} to ${briefPoint(max)}`;
  const width = Math.max(...max.map((high, axis) => high - min[axis]));
  return bounds.flatMap((own, index) => {
    const path = ['fluids', index, 'shape'];
    if (min.some((low, axis) => own.max[axis] < low - width || own.min[axis] > max[axis] + width))
      throw new Fault(
        path,
        `lies far from ${spans}. Draw it in the same coordinates, or give the terrain a translate.`,
      );
    const past = min.some(
      (low, axis) => Math.max(low - own.min[axis], own.max[axis] - max[axis]) > SEED.snap * spacing,
    );
    return past && !bodies.some(({ container }) => container)
      ? [
          new Fault(
            path,
            `reaches past the edge of ${spans}, and will fall there. Keep it within that, or add a container.`,
          ),
        ]
      : [];
  });
}
