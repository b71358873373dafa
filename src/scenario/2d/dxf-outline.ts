// Finds the one outline that a shape wants in a DXF drawing.
import { boundsOf, distance, type Point } from '../../geometry/points.js';
import { brief, briefPoint, InputError, suggestion } from '../errors.js';
import { checkedSize } from '../table.js';
import { type Chain, chained, sizeOf } from './chains.js';
import { checkPoints, curveOf, isNote } from './dxf-curves.js';
import { drawingIn, type Entity } from './dxf-file.js';
import { axesOfPlane } from './flat-points.js';
import type { OutlineKeys } from './outline-file.js';

const MOST_LISTED = 6;

/** The corners, in m. Messages give places in the drawing's own unit, as its CAD program shows them. */
export function outlineInDrawing(text: string, path: string, { unit, layer, loop, ends }: OutlineKeys): number[][] {
  const drawing = drawingIn(text, path);
  const size = unit === undefined ? drawing.unit : checkedSize(unit, 'length');
  if (size === undefined) throw new InputError(`${path} has an unknown $INSUNITS. Give its unit, like unit: mm.`);
  const curves = flatCurves(onLayer(drawing.entities, layer, path), path);
  const chains = chained(curves)
    .map((chain) => ({ chain, extent: sizeOf(chain.points) }))
    .sort((a, b) => b.extent - a.extent)
    .map(({ chain }) => chain);
  const { points, closed } = chosen(chains, loop, path);
  const [first, last] = [points[0], points[points.length - 1]];
  if (!closed && !ends)
    throw new InputError(
      `${path}: the outline is open, with a gap of ${brief(distance(first, last))} from ${briefPoint(first)} to ${briefPoint(last)}. Beside file, add ends: joined to close it with a straight side, or ends: free for a wall with two ends.`,
    );
  if (closed && ends === 'free') throw new InputError(`${path}: the outline is closed, and has no ends. Remove ends.`);
  return points.map((point) => point.map((value) => size * value));
}

function onLayer(all: readonly Entity[], layer: string | undefined, path: string): Entity[] {
  const drawn = all.filter((entity) => !isNote(entity));
  const entities = drawn.filter((entity) => layer === undefined || entity.layer.toLowerCase() === layer.toLowerCase());
  if (entities.length > 0 || drawn.length === 0) return entities;
  const layers = [...new Set(drawn.map((entity) => entity.layer))].slice(0, 50);
  throw new InputError(`${path} has no curves on a layer "${layer}". ${suggestion(layer ?? '', layers)}`);
}

function flatCurves(entities: readonly Entity[], path: string): Chain[] {
  let count = 0;
  const curves = entities
    .map((entity) => {
      const points = curveOf(entity);
      count += points.length;
      checkPoints(entity, count);
      if (!points.every((point) => point.every(Number.isFinite)))
        throw entity.fault('has numbers that give no curve. Export the drawing again.');
      return { points, layer: entity.layer };
    })
    .filter(({ points }) => points.length > 1);
  if (curves.length === 0) return [];
  const axes = axesOfPlane(curves.flatMap(({ points }) => points));
  if (!axes)
    throw new InputError(
      `${path} does not lie in one plane that is square to an axis. Flatten it, or name the outline's own layer with layer: NAME.`,
    );
  const flat = (point: Point): Point => axes.map((axis) => point[axis]);
  return curves.map(({ points, layer }) => ({ points: points.map(flat), closed: false, layer }));
}

function chosen(chains: readonly Chain[], loop: number | undefined, path: string): Chain {
  if (chains.length === 0)
    throw new InputError(`${path} has no lines, arcs or other curves in its model space. Draw the outline there.`);
  const chain = loop === undefined && chains.length > 1 ? undefined : chains[(loop ?? 1) - 1];
  if (chain) return chain;
  const listed = chains.slice(0, MOST_LISTED).map(({ points, closed, layer }, k) => {
    const { min, max } = boundsOf(points);
    const place = closed
      ? `closed, spanning ${briefPoint(min)} to ${briefPoint(max)}`
      : `open, with ends at ${briefPoint(points[0])} and ${briefPoint(points[points.length - 1])}`;
    return `\n  loop: ${k + 1} is ${place}, on layer "${layer}"`;
  });
  const gaps = chains.some(({ closed }) => !closed)
    ? ' If open ones belong together, close the gaps at their ends, and remove any third curve that ends there.'
    : '';
  throw new InputError(
    `${path} has ${chains.length} outline${chains.length > 1 ? 's' : ''}, and a shape is one, with no holes. Beside file, choose it with loop: NUMBER or layer: NAME.${gaps}${listed.join('')}`,
  );
}
