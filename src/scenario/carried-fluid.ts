// Fluid is drawn in its container as that is drawn. If the container starts displaced or turned, the fluid goes along.

import { atStart, type Body, isContainer, poseAt } from '../bodies/body.js';
import type { Box, Point } from '../geometry/points.js';
import { between, boundsOf, cornersOf, distance, longestSide } from '../geometry/points.js';
import { AS_DRAWN, inverse, type Pose, posed } from '../geometry/pose.js';
import { WALL } from '../thresholds.js';
import { type Column, columnsThrough, volumeUnder } from './columns.js';
import type { Drafting, FluidShape } from './drafting.js';
import { Fault } from './errors.js';

/** By dimension. They measure a volume to about 0.05 %. */
const COLUMNS = [0, 0, 2000, 6765];
/** Volumes that differ by less than this share are the same, as two drawings of one curved wall are. */
const SAME_VOLUME = 0.005;
const HALVINGS = 40;
/** A fluid within this many spacings of a wall rests against it. */
const RESTING = 0.1;

type Height = (position: Point) => number;

interface Surroundings {
  readonly bodies: readonly Body[];
  readonly drafting: Drafting;
  readonly gravity: Point;
  readonly spacing: number;
}

/** The fluid's shape at time 0. */
export function carried(fluid: FluidShape, around: Surroundings): FluidShape {
  const { bodies, drafting, gravity, spacing } = around;
  const containers = fluid.holder ? [fluid.holder] : bodies.filter(isContainer);
  if (!containers.some((body) => isDisplaced(body, spacing))) return fluid;

  const drawn = bodies.map(asDrawn);
  const inDrawing = (shape: FluidShape, holder = shape.holder): FluidShape => ({
    ...shape,
    holder: holder && drawn[bodies.indexOf(holder)],
  });
  const whole = { ...fluid, below: undefined };
  const own = boundsOf(fluid.outline);
  const up = own.max.length - 1;
  const surface: Height = (position) => Math.min(own.max[up], fluid.below?.(clamped(position, own)) ?? Infinity);
  const heldBy = (body: Body): number =>
    volumeUnder(sounded(inDrawing(whole, body), drawn, boundsOf(body.outline), around), surface);
  const held = containers.length > 1 ? containers.map(heldBy) : [1];
  const carrier = containers[held.indexOf(Math.max(...held))];
  if (!isDisplaced(carrier, spacing)) return fluid;

  const room = boundsOf(carrier.outline);
  const volume = volumeUnder(sounded(inDrawing(whole), drawn, room, around), surface);
  // A shape may have been drawn to fill several containers, or where this one starts.
  const elsewhere = containers.some((body, k) => held[k] > 0 && !isWithin(boundsOf(body.outline), room));
  if (volume === 0 || elsewhere) return fluid;

  const pose = poseAt(carrier, 0);
  const vessel = sounded(inDrawing(boxShape(widened(room, own, spacing), fluid, drafting)), drawn, room, around);
  const beneath = volumeUnder(vessel, () => own.min[up]);
  const layer = volumeUnder(vessel, (position) => Math.max(own.min[up], surface(position))) - beneath;
  const falls = gravity.every((g, axis) => (axis === up ? g < 0 : g === 0));
  const isLayer = Math.abs(layer / volume - 1) < SAME_VOLUME;
  if (isLayer && falls) return levelled(fluid, carrier, surface, [beneath, volume], around);

  const uncarried = volumeUnder(sounded(whole, bodies, boundsOf(atStart(carrier, carrier.outline)), around), surface);
  if (!isLayer && (uncarried > (1 + SAME_VOLUME) * volume || !restsOn(carrier, fluid, around))) return fluid;
  const outline = atStart(carrier, fluid.outline);
  return { ...fluid, outline, below: fluid.below && turnedSurface(surface, pose, boundsOf(outline)) };
}

function isDisplaced(body: Body, spacing: number): boolean {
  const corners = cornersOf(boundsOf(body.outline));
  return atStart(body, corners).some((point, k) => distance(point, corners[k]) > WALL.skin * spacing);
}

function asDrawn({ motion: _, dynamics: __, structure, ...body }: Body): Body {
  return structure ? { ...body, structure: { ...structure, start: AS_DRAWN } } : body;
}

/** The columns, over a box, of what a shape fills. */
function sounded(shape: FluidShape, bodies: readonly Body[], over: Box, { drafting, spacing }: Surroundings): Column[] {
  try {
    const [region] = drafting.fill([shape], bodies, spacing).regions;
    return columnsThrough(region, over, COLUMNS[drafting.space.dimension], drafting);
  } catch (error) {
    if (error instanceof Fault) return [];
    throw error;
  }
}

/** A layer from wall to wall finds its level: the same volume lies under it, and in it, as in the drawing. */
function levelled(
  fluid: FluidShape,
  carrier: Body,
  surface: Height,
  [beneath, volume]: readonly number[],
  around: Surroundings,
): FluidShape {
  const { bodies, drafting, spacing } = around;
  const room = boundsOf(atStart(carrier, carrier.outline));
  const own = boundsOf(fluid.outline);
  const space = widened(room, boundsOf(atStart(carrier, cornersOf(own))), spacing);
  const vessel = sounded(boxShape(space, fluid, drafting), bodies, room, around);
  const up = room.max.length - 1;

  const drawnRoom = boundsOf(carrier.outline);
  const middle = between(drawnRoom.min, drawnRoom.max, 0.5).with(up, own.min[up]);
  const planOf = planFor(middle, poseAt(carrier, 0));
  const wave = (position: Point): number => surface(planOf(position));
  const reach = longestSide(boundsOf([space.min, space.max, own.min, own.max]));
  const lift = (wanted: number, height: Height): number => {
    const heights = vessel.map(({ position }) => height(position));
    return rootOf((by) => volumeUnder(vessel, (_, k) => heights[k] + by) - wanted, -reach, reach);
  };

  const top = space.max[up];
  const isFull = volumeUnder(vessel, () => top) < (1 + SAME_VOLUME / 5) * (beneath + volume);
  const floor = beneath > 0 ? top + lift(beneath, () => top) : space.min[up];
  const rise = isFull ? 0 : lift(beneath + volume, wave);
  const shape = boxShape({ min: space.min.with(up, floor), max: space.max }, fluid, drafting);
  return isFull ? shape : { ...shape, below: (position) => wave(position) + rise };
}

/** Where a level position is in the drawing, if the container only slid and turned about the upright, as it does at `middle`. */
function planFor(middle: Point, pose: Pose): (position: Point) => Point {
  const moved = posed(pose, middle);
  if (middle.length === 2) return ([x]) => [middle[0] + x - moved[0]];
  const ahead = posed(pose, middle.with(0, middle[0] + 1));
  const heading = Math.atan2(ahead[1] - moved[1], ahead[0] - moved[0]);
  const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
  return (position) => {
    const [x, y] = [position[0] - moved[0], position[1] - moved[1]];
    return [middle[0] + cos * x + sin * y, middle[1] - sin * x + cos * y];
  };
}

/** The height of a surface that has been turned, within a box. */
function turnedSurface(surface: Height, pose: Pose, { min, max }: Box): Height {
  const back = inverse(pose);
  const up = min.length - 1;
  const margin = max[up] - min[up];
  return (position) =>
    rootOf(
      (height) => {
        const drawn = posed(back, [...position.slice(0, up), height]);
        return drawn[up] - surface(drawn.slice(0, up));
      },
      min[up] - margin,
      max[up] + margin,
    );
}

/** A drop that is clear of the walls stays where it is drawn. */
function restsOn(container: Body, { outline }: FluidShape, { drafting, spacing }: Surroundings): boolean {
  const inside = drafting.extentOf(container, spacing);
  const { min, max } = boundsOf(outline);
  const middle = between(min, max, 0.5);
  const up = middle.length - 1;
  return outline.some((point) => {
    const beyond = between(point, middle, (-RESTING * spacing) / distance(point, middle));
    const onAxis = drafting.space.axisymmetric && beyond[0] < 0;
    const overLid = container.form === 'open' && beyond[up] > inside.bounds.max[up];
    return !onAxis && !overLid && !inside.holds(beyond, 0);
  });
}

/** A box round a container, which reaches as high as a fluid does. */
function widened(room: Box, fluid: Box, spacing: number): Box {
  const up = room.max.length - 1;
  const top = Math.max(room.max[up], fluid.max[up]);
  return { min: room.min.map((low) => low - spacing), max: room.max.with(up, top).map((high) => high + spacing) };
}

function boxShape({ min, max }: Box, { holder }: FluidShape, drafting: Drafting): FluidShape {
  const box = { min: [...min], max: [...max] };
  return { ...drafting.shapeOf({ box }, longestSide(box), []), holder, below: undefined };
}

function isWithin(inner: Box, outer: Box): boolean {
  return inner.min.every((low, axis) => low >= outer.min[axis] && inner.max[axis] <= outer.max[axis]);
}

function clamped(position: Point, { min, max }: Box): Point {
  return position.map((value, axis) => Math.max(min[axis], Math.min(max[axis], value)));
}

/** Of a rising function, by bisection. */
function rootOf(excess: (x: number) => number, from: number, to: number): number {
  let [low, high] = [from, to];
  for (let k = 0; k < HALVINGS; k++) {
    const middle = (low + high) / 2;
    if (excess(middle) < 0) low = middle;
    else high = middle;
  }
  return high;
}
