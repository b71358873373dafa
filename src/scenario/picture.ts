// How a run is pictured, from a scenario's `picture` or from the options of `pfem render`.

import { linesOf } from '../bodies/2d/outlines.js';
import { atStart, isContainer, isFree, moves } from '../bodies/body.js';
import { rightOfAxis } from '../geometry/2d/shapes.js';
import type { Box } from '../geometry/points.js';
import { boundsOf, longestSide } from '../geometry/points.js';
import { middleOf } from '../render/frame.js';
import type { Look } from '../render/look.js';
import type { Model } from '../simulation/model.js';
import { indexOfBody } from './bodies.js';
import { Fault } from './errors.js';
import type { PictureSpec } from './schema.js';
import { checkedBox } from './shapes.js';

/** With no tank to frame it, the window may reach this share of the scene's size beyond it. */
const ROOM_TO_MOVE = 1;
/** The window on a container that is followed has this share of its size as a margin. */
const ROOM_TO_TURN = 0.15;
/** The window on a body that is followed is this many times its size, across and up. */
const ROOM_TO_FOLLOW = [4, 2.5];

export function buildLook(picture: PictureSpec, model: Model): Look {
  const { field = 'pressure', colours, range, size, overlays = [] } = picture;
  const { bodies, probes, space } = model;
  const fault = (key: keyof PictureSpec, problem: string): Fault => new Fault(['picture', key], problem);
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
  const fitted = !chosen && !bodies.some((body) => !isFree(body) && isContainer(body));
  return {
    field,
    colours,
    range: range && [range[0], range[1]],
    size,
    window: chosen ?? windowOn(model, fitted ? ROOM_TO_MOVE : 0),
    cropped: chosen !== undefined,
    fitted,
    follow: followed?.follow,
    theme: picture.theme ?? 'light',
    transparent: picture.transparent ?? false,
    labels: picture.labels ?? true,
    overlays,
    title: model.name,
    decimals: Math.max(0, Math.ceil(-Math.log10(model.every)) + 1),
    axisymmetric: space.axisymmetric,
    bodies: bodies.map((body) => ({ solid: body.form === 'solid', free: isFree(body), elastic: !!body.structure })),
    probes: probes.map(({ name }) => name),
  };
}

function followedBody(name: string, { bodies, space }: Model): { follow: Look['follow']; window: Box } {
  const index = indexOfBody(bodies, name, ['picture', 'follow']);
  const body = bodies[index];
  if (!moves(body))
    throw new Fault(['picture', 'follow'], `names "${name}", which never moves. Name a body that does.`);
  const drawn = linesOf(body).map((line) => atStart(body, line));
  const lines = space.axisymmetric ? drawn.flatMap(rightOfAxis) : drawn;
  const box = wholeSection(boundsOf(lines.flat()), space.axisymmetric);
  const halves = ROOM_TO_FOLLOW.map((room, axis) =>
    isContainer(body)
      ? (box.max[axis] - box.min[axis]) / 2 + ROOM_TO_TURN * longestSide(box)
      : (room * longestSide(box)) / 2,
  );
  const corner = (sign: number): number[] =>
    halves.map((half, axis) => (box.min[axis] + box.max[axis]) / 2 + sign * half);
  return { follow: { body: index, from: middleOf(lines) }, window: { min: corner(-1), max: corner(1) } };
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
