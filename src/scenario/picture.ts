// How a run is pictured, from a scenario's `picture` or from the options of `pfem render`.

import { linesOf } from '../bodies/2d/outlines.js';
import { atStart, type Body, isContainer, isFree, moves } from '../bodies/body.js';
import { rightOfAxis } from '../geometry/2d/shapes.js';
import { coordinatesOf, wallsOf } from '../geometry/3d/surface.js';
import type { Box } from '../geometry/points.js';
import { boundsOf, cornersOf, longestSide } from '../geometry/points.js';
import type { Plane } from '../render/3d/cut.js';
import { along } from '../render/camera.js';
import { type FrameBody, middleOf } from '../render/frame.js';
import type { Field, Look } from '../render/look.js';
import type { Model } from '../simulation/model.js';
import { indexOfBody } from './bodies.js';
import { briefPoint, Fault } from './errors.js';
import type { PictureSpec } from './schema.js';
import { checkedBox } from './shapes.js';

/** With no tank to frame it, the window may reach this share of the scene's size beyond it. */
const ROOM_TO_MOVE = 1;
/** The window on a container that is followed has this share of its size as a margin. */
const ROOM_TO_TURN = 0.15;
/** The window on a body that is followed is this many times its size, across and up. */
const ROOM_TO_FOLLOW: Record<number, number[]> = { 2: [4, 2.5], 3: [2.5, 2.5, 1.5] };
/** From the front, a little to the left and above, so that a tank shows its length, one end and its surface. */
const CAMERA = { azimuth: -30, elevation: 25 };

/** The field that was chosen, or the default. In 3D that is not pressure unless there is a cut, since it is 0 all over the free surface. */
export function fieldOf({ field, cut }: PictureSpec, { space }: Model): Field {
  return field ?? (space.dimension === 3 && !cut ? 'speed' : 'pressure');
}

export function buildLook(picture: PictureSpec, model: Model): Look {
  const { colours, range, size, camera, cut, overlays = [] } = picture;
  const field = fieldOf(picture, model);
  const { bodies, probes, space } = model;
  const fault = (key: keyof PictureSpec, problem: string): Fault => new Fault(['picture', key], problem);
  if (space.dimension === 2 && (camera || cut))
    throw fault(camera ? 'camera' : 'cut', 'is only for a run with space: 3d. Remove it.');
  if (field === 'stress' && !bodies.some(({ structure }) => structure))
    throw fault('field', 'is stress, and no body is elastic. Use pressure, speed, vorticity or water.');
  if (field === 'water' && (colours || range))
    throw fault(colours ? 'colours' : 'range', 'has no effect on plain water. Remove it, or choose a field.');
  if (range && !(range[0] < range[1]))
    throw fault('range', `runs from ${range[0]} to ${range[1]}. Give the lower value first.`);
  if (overlays.includes('probes') && probes.length === 0)
    throw fault('overlays', 'has probes, and the scenario has none. Leave them out.');

  const followed = picture.follow === undefined ? undefined : followedBody(picture.follow, model);
  const chosen = picture.window ? checkedBox(picture.window, ['picture', 'window']) : followed?.window;
  const hasTank = bodies.some((body) => !isFree(body) && isContainer(body));
  const scene = windowOn(model, hasTank ? 0 : ROOM_TO_MOVE);
  return {
    field,
    colours,
    range: range && [range[0], range[1]],
    size,
    window: chosen ?? scene,
    ...(space.dimension === 3 && spaceLookOf(picture, scene)),
    cropped: chosen !== undefined,
    fitted: !chosen && !hasTank,
    follow: followed?.follow,
    theme: picture.theme ?? 'light',
    transparent: picture.transparent ?? false,
    labels: picture.labels ?? true,
    overlays,
    title: model.name,
    decimals: Math.max(0, Math.ceil(-Math.log10(model.every)) + 1),
    axisymmetric: space.axisymmetric,
    bodies: bodies.map((body) => ({
      solid: body.form === 'solid',
      container: isContainer(body),
      free: isFree(body),
      elastic: !!body.structure,
    })),
    probes: probes.map(({ name }) => name),
  };
}

function spaceLookOf({ camera, cut }: PictureSpec, scene: Box): Pick<Look, 'camera' | 'cut' | 'playerCut'> {
  const { azimuth = CAMERA.azimuth, elevation = CAMERA.elevation } = camera ?? {};
  const plane = planeOf(cut ?? { y: (scene.min[1] + scene.max[1]) / 2 }, scene);
  return { camera: { azimuth, elevation }, cut: cut && plane, playerCut: plane };
}

function planeOf({ x, y, z, point, normal }: NonNullable<PictureSpec['cut']>, scene: Box): Plane {
  const fault = (problem: string): Fault => new Fault(['picture', 'cut'], problem);
  const places = [x, y, z];
  if (places.filter((at) => at !== undefined).length !== (point ? 0 : 1) || !point !== !normal)
    throw fault('must have one of x, y and z, like { y: 0.5 }, or else a point and a normal.');
  const direction = normal ?? places.map((at) => Number(at !== undefined));
  const length = Math.hypot(...direction);
  if (length === 0) throw fault('has a normal of no length. Give a direction, like [0, 1, 0].');
  const unit = direction.map((part) => part / length);
  const offset = along(unit, point ?? places.map((at) => at ?? 0));
  const reach = cornersOf(scene).map((corner) => along(unit, corner));
  if (offset < Math.min(...reach) || offset > Math.max(...reach))
    throw fault(`misses the scene, which runs from ${briefPoint(scene.min)} to ${briefPoint(scene.max)}. Move it.`);
  return { normal: unit, offset };
}

/** A body at time 0 as a frame has it, and the box round that. */
function firstSightOf(body: Body, axisymmetric: boolean): { seen: FrameBody; box: Box } {
  if (body.triangles) {
    const outline = atStart(body, body.outline);
    const surface = { position: coordinatesOf({ outline }), triangles: wallsOf(body) };
    return { seen: { lines: [], surface }, box: boundsOf(outline) };
  }
  const drawn = linesOf(body).map((line) => atStart(body, line));
  const lines = axisymmetric ? drawn.flatMap(rightOfAxis) : drawn;
  return { seen: { lines }, box: wholeSection(boundsOf(lines.flat()), axisymmetric) };
}

function followedBody(name: string, { bodies, space }: Model): { follow: Look['follow']; window: Box } {
  const index = indexOfBody(bodies, name, ['picture', 'follow']);
  const body = bodies[index];
  if (!moves(body))
    throw new Fault(['picture', 'follow'], `names "${name}", which never moves. Name a body that does.`);
  const { seen, box } = firstSightOf(body, space.axisymmetric);
  const halves = ROOM_TO_FOLLOW[space.dimension].map((room, axis) =>
    isContainer(body)
      ? (box.max[axis] - box.min[axis]) / 2 + ROOM_TO_TURN * longestSide(box)
      : (room * longestSide(box)) / 2,
  );
  const corner = (sign: number): number[] =>
    halves.map((half, axis) => (box.min[axis] + box.max[axis]) / 2 + sign * half);
  return { follow: { body: index, from: middleOf(seen) }, window: { min: corner(-1), max: corner(1) } };
}

function wholeSection(box: Box, axisymmetric: boolean): Box {
  return axisymmetric ? { ...box, min: [-box.max[0], box.min[1]] } : box;
}

/** All that is there at the start or on a prescribed path, and a share of that as room to move. */
function windowOn({ occupied, space }: Model, share: number): Box {
  const box = wholeSection(occupied, space.axisymmetric);
  const room = share * longestSide(box);
  return { min: box.min.map((low) => low - room), max: box.max.map((high) => high + room) };
}
