// Open surfaces that were probably meant to keep the fluid out: ground, and solids that lack a face.

import { atStart, moves } from '../../bodies/body.js';
import type { Surface } from '../../geometry/3d/surface.js';
import { alignPieces, coordinatesOf, sizeOf, totalAreaOf, wallsOf } from '../../geometry/3d/surface.js';
import { TriangleTree } from '../../geometry/3d/triangle-tree.js';
import { boundsOf } from '../../geometry/points.js';
import { vector } from '../../geometry/vector.js';
import { TooTangled } from '../../mesh/3d/mending/bounds.js';
import type { Opening } from '../../mesh/3d/mending/openings.js';
import { openingsOf } from '../../mesh/3d/mending/openings.js';
import { piecesOf } from '../../mesh/3d/mending/pieces.js';
import { stitched } from '../../mesh/3d/mending/seams.js';
import type { Model } from '../../simulation/model.js';
import { brief, briefPoint, Fault } from '../errors.js';

/** Openings of up to this share of a piece's area leave it nearly closed. A cup has just one, which is flat and may be larger. */
const ENCLOSING = { any: 0.25, cup: 0.85, warp: 0.1 };
/** Faces that are within this share of the size of each other were probably meant to meet. */
const WIDE_SEAM = 0.05;
/** Ground lies over or under this share of the fluid, and has fluid beneath it in this share. That is tried in so many columns each way. */
const GROUND = { covers: 0.4, wet: 0.05, columns: 24 };

/** Whether a piece with these openings has an inside to speak of. */
export function hasInside(piece: Surface, openings: readonly Opening[]): boolean {
  const share = openings.reduce((sum, { area }) => sum + area, 0) / totalAreaOf(piece);
  const isFlat = openings.every(({ warp }) => warp <= ENCLOSING.warp);
  return isFlat && openings.length === 1 ? share <= ENCLOSING.cup : share <= ENCLOSING.any;
}

export function describeOpening({ size, middle }: Opening): string {
  return `an opening ${brief(size, 3)} across at ${briefPoint(middle.map((value) => (Math.abs(value) < 1e-9 * size ? 0 : value)))}`;
}

export function doubtsAboutOpenSurfaces(model: Model): Fault[] {
  return model.bodies.flatMap((body, index) => {
    // Only a shape that was given as triangles has `mended`. One that was drawn from a line is meant to be open.
    if (!body.mended || body.structure || (body.form !== 'line' && body.form !== 'open')) return [];
    const doubt = (message: string): Fault[] => [new Fault(['bodies', index, 'shape'], message)];
    const walls = { outline: atStart(body, body.outline), triangles: wallsOf(body) };
    const terrain = 'use shape: { terrain: FILE }, with no container or open';
    if (!moves(body) && isFloodedGround(walls, model))
      return doubt(
        `looks like ground, but has no underside, so there is fluid beneath it. To make it solid below, ${terrain}.`,
      );
    const way = body.form === 'line' && wayInto({ outline: body.outline, triangles: walls.triangles });
    if (!way) return [];
    return doubt(
      `has ${way}, so it is a sheet of no thickness, and the fluid will fill it. If it is a solid, close it where it was drawn. If it is a tank or a boat, give it container: true and open: true. If it is ground, ${terrain}.`,
    );
  });
}

/** What keeps a sheet from being closed, if it has an inside. */
function wayInto(sheet: Surface): string | undefined {
  const enclosing = (surface: Surface): Opening[] | undefined =>
    piecesOf(surface)
      .filter(({ triangles }) => alignPieces(triangles))
      .map((piece) => ({ piece, openings: openingsOf(piece) }))
      .find(({ piece, openings }) => hasInside(piece, openings))?.openings;
  try {
    const [opening] = enclosing(sheet) ?? [];
    if (opening) return describeOpening(opening);
    const { surface, widest } = stitched(sheet, WIDE_SEAM * sizeOf(sheet), 0);
    return widest && enclosing(surface)
      ? `gaps of up to ${brief(widest, 2)} between its faces, which are too wide to mend`
      : undefined;
  } catch (error) {
    if (error instanceof TooTangled) return undefined;
    throw error;
  }
}

function isFloodedGround(walls: Surface, { filled, finest }: Model): boolean {
  const tree = new TriangleTree().build(coordinatesOf(walls), walls.triangles);
  const { min, max } = filled.bounds;
  const heights = boundsOf(walls.outline);
  const isLevel = heights.max[2] - heights.min[2] < finest;
  let [covered, wet] = [0, 0];
  for (let k = 0; k < GROUND.columns ** 2; k++) {
    const [x, y] = [k % GROUND.columns, Math.floor(k / GROUND.columns)].map(
      (column, axis) => min[axis] + ((max[axis] - min[axis]) * (column + 0.5)) / GROUND.columns,
    );
    const layers = tree.pierce(vector([x, y, -Infinity]), 2);
    if (layers > 1) return false;
    covered += layers;
    if (layers === 1 && filled.holds([x, y, Math.min(tree.crossedAt[0], max[2]) - finest / 10], 0)) wet++;
  }
  // A level sheet over all of the fluid is its lid.
  if (isLevel && heights.min[2] >= max[2] - finest / 10) return false;
  return covered >= GROUND.covers * GROUND.columns ** 2 && wet >= GROUND.wet * GROUND.columns ** 2;
}
