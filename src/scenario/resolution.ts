// What the spacing cannot resolve: a body that is small every way, a gap that fluid should pass, or a film of fluid.
// A wall may be as thin as it likes.

import { atStart, type Body, isContainer, isFree, moves, poseAt } from '../bodies/body.js';
import type { Box, Extent, Point } from '../geometry/points.js';
import { between, boundsOf } from '../geometry/points.js';
import { inverse, posed } from '../geometry/pose.js';
import { vector } from '../geometry/vector.js';
import { isSameMaterial, type Model } from '../simulation/model.js';
import { briefPlace } from '../simulation/words.js';
import { REFINE } from '../thresholds.js';
import { doubtsAboutOpenSurfaces } from './3d/open-surfaces.js';
import { type Column, columnsThrough } from './columns.js';
import type { Filling } from './drafting.js';
import { brief, Fault } from './errors.js';
import { draftingFor } from './spaces.js';
import { findThroats, type Throat } from './throats.js';
import { WallMap } from './wall-map.js';

/** The spacings that each must span, less a little for rounding, and those that are advised. */
const FEWEST = { body: 1.99, ball: 2.99, gap: 1.99, film: 1.99 };
const ADVISED = 4;
/** Walls that are nearer than this many of the finest spacing are meant to touch. */
const TOUCHING = 0.02;
/** Fluid is a film if it is thin over this share of the ground that it covers. Less is a shore. It is tried in this many columns. */
const FILM = { share: 0.3, columns: 55 };
/** A gap must last: it is tried at this many times of the run. */
const TIMES = 8;
/** Of each kind, the worst few are told. */
const MOST_TOLD = 3;

interface Finding {
  readonly fault: Fault;
  readonly spacings: number;
}

export function doubtsAboutSpacing(model: Model, touch: Filling['touch']): Fault[] {
  if (model.fluids.length === 0) return [];
  const spacings = new Spacings(model);
  return [
    ...doubtsAboutOpenSurfaces(model),
    ...worstOf(smallBodies(model, spacings), 'bodies'),
    ...worstOf(narrowGaps(model, spacings), 'gaps'),
    ...worstOf(films(model, spacings, touch), 'fluids'),
  ];
}

function worstOf(findings: Finding[], kind: string): Fault[] {
  const faults = findings.sort((a, b) => a.spacings - b.spacings).map(({ fault }) => fault);
  if (faults.length <= MOST_TOLD) return faults;
  const { path, message } = faults[MOST_TOLD - 1];
  const rest = `The like holds for ${faults.length - MOST_TOLD} more of the ${kind}.`;
  return [...faults.slice(0, MOST_TOLD - 1), new Fault(path, `${message} ${rest}`)];
}

/** Rounded down, so that the advice is enough. */
function advice(length: number): string {
  const unit = 10 ** (Math.floor(Math.log10(length / ADVISED)) - 1);
  return `Use a spacing of ${brief(unit * Math.floor(length / ADVISED / unit + 1e-6))} or less`;
}

const spanning = (length: number, spacing: number): string =>
  `${brief(length / spacing, 2)} times the spacing of ${brief(spacing, 2)} there`;

/** The spacing that `refine` gives each place at time 0. */
class Spacings {
  private readonly maps = new Map<object, { map: WallMap; inside?: Extent }>();

  constructor(private readonly model: Model) {}

  /** The point may be that of a body, and is some depth under the free surface. What is dry now meets that when it is wetted. */
  at(point: Point, depth: number, bodyOf?: number): number {
    const { spacing, refinements } = this.model;
    return refinements.reduce((least, rule) => {
      if (rule.spacing >= least) return least;
      const reach = rule.within + (least - rule.spacing) / REFINE.grading;
      const own = rule.kind === 'body' && rule.body === bodyOf;
      const gap = own ? 0 : rule.kind === 'surface' ? depth : this.gapTo(rule, point, reach);
      return Math.min(least, rule.spacing + REFINE.grading * Math.max(0, gap - rule.within));
    }, spacing);
  }

  private gapTo(rule: Exclude<Model['refinements'][number], { kind: 'surface' }>, point: Point, reach: number): number {
    const { bodies, space, finest } = this.model;
    const known =
      this.maps.get(rule) ??
      (rule.kind === 'body'
        ? { map: new WallMap([bodies[rule.body]], space) }
        : {
            map: new WallMap(
              [{ ...rule.shape, name: '', form: 'solid', noSlip: false, friction: 0, pivot: point }],
              space,
            ),
            inside: draftingFor(space).extentOf(rule.shape, finest),
          });
    this.maps.set(rule, known);
    return known.inside?.holds(point, 0) ? 0 : known.map.distance(vector(point), reach);
  }
}

/** Round an axis, what reaches it is twice as wide as it is drawn. */
function sidesOf({ min, max }: Box, { space, finest }: Model): number[] {
  const onAxis = space.axisymmetric && min[0] < TOUCHING * finest;
  return max.map((high, axis) => (axis === 0 && onAxis ? 2 * high : high - min[axis]));
}

/** Under the top of the fluid. */
function depthOf(point: Point, { filled }: Model): number {
  return filled.bounds.max[point.length - 1] - point[point.length - 1];
}

function smallBodies(model: Model, spacings: Spacings): Finding[] {
  const { bodies, refinements, filled, spacing } = model;
  const anywhere = Math.min(spacing, ...refinements.filter(({ kind }) => kind !== 'body').map((rule) => rule.spacing));
  return bodies.flatMap((body, index) => {
    const bounds = boundsOf(body.outline);
    const size = Math.max(...sidesOf(bounds, model));
    const fewest = body.ball ? FEWEST.ball : FEWEST.body;
    if (size >= fewest * spacing) return [];
    const [middle] = atStart(body, [between(bounds.min, bounds.max, 0.5)]);
    const depth = depthOf(middle, model);
    // Where one that is on its way will meet the fluid is not known.
    const arriving = moves(body) && !body.clamps?.length && !filled.holds(middle, size);
    const local = Math.min(spacings.at(middle, depth, index), arriving ? anywhere : Infinity);
    if (size >= fewest * local) return [];
    const what = size < local ? 'is smaller than the spacing every way' : 'is small every way';
    const message = `${what}: at most ${brief(size)} m, or ${spanning(size, local)}, so its loads will be wrong. ${advice(size)}, or refine to that near it.`;
    return [{ fault: new Fault(['bodies', index, 'shape'], message), spacings: size / local }];
  });
}

/** Whether forces can take it anywhere, so that no gap at it lasts. */
function isLoose({ dynamics, structure, pivot }: Body): boolean {
  return structure ? !structure.held.includes(1) : (dynamics?.free.slice(0, pivot.length).every(Boolean) ?? false);
}

function narrowGaps(model: Model, spacings: Spacings): Finding[] {
  const { bodies, space, spacing, finest } = model;
  const walls = bodies.filter((body) => !isLoose(body));
  // A lone box has no gap but its own width, which shows in its fluid.
  if (
    walls.length === 0 ||
    (walls.length === 1 &&
      walls[0].form !== 'line' &&
      walls[0].outline.length <= 2 ** space.dimension &&
      !space.axisymmetric)
  )
    return [];
  const solid = walls.map(({ form }) => form === 'solid');
  const isReached = reachOfFluid(model);
  const worst = new Map<string, Finding>();
  for (const throat of findThroats(new WallMap(walls, space), solid, TOUCHING * finest, FEWEST.gap * spacing)) {
    const { width } = throat;
    const middle = space.axisymmetric ? throat.middle.with(0, Math.abs(throat.middle[0])) : throat.middle;
    const pair = throat.bodies.toSorted((a, b) => a - b).map((k) => walls[k]);
    const key = pair.map(({ name }) => name).join('\n');
    const local = spacings.at(middle, depthOf(middle, model));
    if (width / local >= Math.min(FEWEST.gap, 0.99 * (worst.get(key)?.spacings ?? Infinity))) continue;
    if (!lasts(throat, pair, model) || !isReached(middle, width)) continue;
    const what = pair[0] === pair[1] ? 'has a gap' : `leaves a gap to "${pair[0].name}"`;
    const message = `${what} of ${brief(width, 3)} m at ${briefPlace(middle, width)}, which is ${spanning(width, local)}, so the flow through it will be wrong. ${advice(width)}, or refine to that. If no fluid should pass, close the gap.`;
    worst.set(key, {
      fault: new Fault(['bodies', bodies.indexOf(pair[1]), 'shape'], message),
      spacings: width / local,
    });
  }
  return [...worst.values()];
}

/** Whether neither body can move so as to open a gap. */
function lasts({ middle, across, width }: Throat, [first, second]: readonly Body[], { end }: Model): boolean {
  if (first === second) return true;
  const yields = ({ dynamics }: Body): boolean =>
    dynamics !== undefined &&
    across.some((share, axis) => Math.abs(share) > 0.5 && (dynamics.free[axis] || dynamics.velocity[axis] !== 0));
  if (yields(first) || yields(second)) return false;
  const followed = (body: Body, time: number): Point =>
    isFree(body) || !moves(body) ? middle : posed(poseAt(body, time), posed(inverse(poseAt(body, 0)), middle));
  return Array.from({ length: TIMES }, (_, k) => (end * Math.sqrt(k + 1)) / Math.sqrt(TIMES)).every((time) => {
    const [a, b] = [followed(first, time), followed(second, time)];
    return Math.abs(across.reduce((sum, share, axis) => sum + share * (b[axis] - a[axis]), 0)) < width;
  });
}

/** Whether fluid is at a point, or may run down to it: it is in a container if there are any, and in no solid. */
function reachOfFluid({ bodies, filled, gravity, space, finest }: Model): (point: Point, margin: number) => boolean {
  const extents = new Map<Body, Extent>();
  let boxes: Box[] | undefined;
  const holds = (body: Body, index: number, point: Point): boolean => {
    boxes ??= bodies.map((own) => boundsOf(atStart(own, own.outline)));
    const { min, max } = boxes[index];
    if (point.some((value, axis) => value < min[axis] || value > max[axis])) return false;
    const outline = (): readonly Point[] => atStart(body, body.outline);
    if (!extents.has(body)) extents.set(body, draftingFor(space).extentOf({ ...body, outline: outline() }, finest));
    return extents.get(body)?.holds(point, 0) === true;
  };
  const { min, max } = filled.bounds;
  return (point, margin) => {
    if (bodies.some((body, index) => body.form === 'solid' && holds(body, index, point))) return false;
    if (filled.holds(point, 0)) return true;
    const fall = gravity.reduce((sum, g, axis) => sum + g * (point[axis] - (g < 0 ? max : min)[axis]), 0);
    const contained = bodies.some((body, index) => isContainer(body) && holds(body, index, point));
    return (fall > 0 || filled.holds(point, margin)) && (contained || !bodies.some(isContainer));
  };
}

function films(model: Model, spacings: Spacings, touch: Filling['touch']): Finding[] {
  const { fluids, filled, space, spacing } = model;
  return fluids.flatMap((fluid, index) => {
    const joined = (): boolean =>
      fluids.some((other, k) => k !== index && isSameMaterial(fluid, other) && touch(k, index));
    const thinnest = (region: Extent): { thickness: number; at: Point } | undefined => {
      const columns = columnsThrough(region, region.bounds, FILM.columns, draftingFor(space));
      return [sheetIn(region, columns, model), filmIn(region, columns, spacing)]
        .filter((found) => found !== undefined)
        .find(({ thickness, at }) => thickness < FEWEST.film * spacing && thickness < FEWEST.film * spacings.at(at, 0));
    };
    const own = thinnest(fluid.region);
    const found = own && joined() ? thinnest(filled) : own;
    if (!found) return [];
    const { thickness, at } = found;
    const local = spacings.at(at, 0);
    const message = `is only ${brief(thickness, 3)} m thick at ${briefPlace(at, thickness)}, which is ${spanning(thickness, local)}, so its flow will be wrong. ${advice(thickness)}, or refine to that.`;
    return [{ fault: new Fault(['fluids', index, 'shape'], message), spacings: thickness / local }];
  });
}

const middleOf = ({ position, ends }: Column): Point => [...position, (ends[0] + ends[1]) / 2];

/** A region's thickness as a whole: its least side if it is a lump or lies along the axes, and otherwise that of a sheet. */
function sheetIn(
  region: Extent,
  columns: readonly Column[],
  model: Model,
): { thickness: number; at: Point } | undefined {
  if (columns.length === 0) return undefined;
  const sheet = (2 * region.content) / region.boundary;
  const side = Math.min(...sidesOf(region.bounds, model));
  const isLump = side <= 2 * model.space.dimension * sheet;
  // Walls in a thick fluid add to its boundary too, so a sheet must be plainly thin.
  if (!isLump && sheet > model.spacing) return undefined;
  return { thickness: isLump ? side : sheet, at: middleOf(columns[columns.length >> 1]) };
}

/** A wet bed, onto which the rest will run. Shallows that are level with the rest are only a shore, or the cover of a body. */
function filmIn(
  region: Extent,
  columns: readonly Column[],
  spacing: number,
): { thickness: number; at: Point } | undefined {
  const heightOf = ({ ends }: Column): number => ends.reduce((depth, end, k) => depth + (k % 2 ? end : -end), 0);
  const top = region.bounds.max[region.bounds.max.length - 1];
  const thin = columns
    .filter((column) => heightOf(column) < FEWEST.film * spacing && column.ends[column.ends.length - 1] < top - spacing)
    .sort((a, b) => heightOf(a) - heightOf(b));
  if (!(thin.length > FILM.share * columns.length)) return undefined;
  const [low, median] = [thin[thin.length >> 2], thin[thin.length >> 1]];
  // The toe of a heap thins out evenly, and is no film.
  return heightOf(low) > 0.7 * heightOf(median) ? { thickness: heightOf(median), at: middleOf(median) } : undefined;
}
