// What shapes of all kinds have in common.

import { resolve } from 'node:path';
import type { Body } from '../bodies/body.js';
import { atStart, isContainer, moves } from '../bodies/body.js';
import type { Box, Point } from '../geometry/points.js';
import { boundsOf, longestSide } from '../geometry/points.js';
import { AXES } from '../simulation/probes.js';
import { type OutlineKeys, readOutline } from './2d/outline-file.js';
import { readWall } from './3d/wall-file.js';
import type { Path } from './errors.js';
import { brief, briefPoint, Fault, InputError } from './errors.js';
import { ofOutlineFile } from './keys/shapes.js';
import type { ShapeSpec } from './schema.js';

const PLACEMENT = ['scale', 'rotate', 'translate'] as const;
const OUTLINES = ['box', 'circle', 'polygon', 'wedge', 'line', 'file'];
const OF_FILE = Object.keys(ofOutlineFile);
const SOLIDS = ['box', 'sphere', 'cylinder', 'extrusion', 'revolution', 'surface', 'file'];

export function inMillimetres(dimension: number): string {
  return `If it ${dimension === 2 ? 'comes from a file' : 'was drawn'} in mm, give its shape scale: 0.001.`;
}

function keysOf(shape: object, but: readonly string[]): string[] {
  return Object.entries(shape).flatMap(([key, value]) => (value === undefined || but.includes(key) ? [] : [key]));
}

function checkKind(kinds: readonly string[], known: readonly string[], path: Path): void {
  const allowed = path[0] === 'bodies' && path.at(-1) === 'shape' ? [...known, 'terrain'] : known;
  if (kinds.length !== 1)
    throw new Fault(path, `must have exactly one of ${allowed.slice(0, -1).join(', ')} and ${allowed.at(-1)}.`);
}

function onlyFlat(shape: ShapeSpec, path: Path): ShapeSpec {
  const [stray] = keysOf(shape, [...OUTLINES, ...OF_FILE]);
  if (stray === undefined) return shape;
  if (stray === 'scale' || stray === 'translate')
    throw new Fault([...path, stray], "applies in 2D to a file only. Remove it, and change the shape's own numbers.");
  throw new Fault([...path, stray], 'is for shapes in 3D. Remove it, or set space: 3d.');
}

function refuseKeysOfFile(shape: object, path: Path, advice = 'Remove it.'): void {
  const stray = keysOf(shape, []).find((key) => OF_FILE.includes(key));
  if (stray) throw new Fault([...path, stray], `applies only beside the file of an outline. ${advice}`);
}

/** The shape, with a file replaced by what is in it. */
export function withFileRead(
  shape: ShapeSpec,
  dimension: number,
  directory: string,
  spacing: number,
  path: Path,
): ShapeSpec {
  const read = <T>(file: string, at: Path, kind: string, reader: (path: string) => T): T => {
    try {
      return reader(resolve(directory, file));
    } catch (error) {
      throw error instanceof InputError ? new Fault([...at, 'file'], `is not ${kind}. ${error.message}`) : error;
    }
  };
  const outlined = <T extends ShapeSpec>(section: T, at: Path): T => {
    checkKind(keysOf(section, ['along', 'from', 'to', ...OF_FILE]), OUTLINES, at);
    if (section.file === undefined) {
      refuseKeysOfFile(section, at);
      return section;
    }
    const { file, unit, decimal, columns, layer, loop, ends, ...rest } = section;
    const keys: OutlineKeys = { unit, decimal, columns, layer, loop, ends, isScaled: shape.scale !== undefined };
    const corners = read(file, at, 'an outline', (full) => readOutline(full, keys));
    return { ...rest, ...(ends === 'free' ? { line: corners } : { polygon: corners }) } as T;
  };
  if (dimension === 2 && shape.file !== undefined) {
    const { scale = 1, translate = [0, 0], ...rest } = shape;
    const { line, polygon = [] } = outlined(onlyFlat(rest, path), path);
    const corners = (line ?? polygon).map((point) => point.map((value, axis) => scale * value + translate[axis]));
    return line ? { line: corners } : { polygon: corners };
  }
  if (dimension === 2) return outlined(onlyFlat(shape, path), path);

  refuseKeysOfFile(shape, path, 'Put it in the extrusion or revolution, or for a surface in mm, use scale: 0.001.');
  const [stray] = keysOf(shape, [...SOLIDS, ...PLACEMENT]);
  if (stray)
    throw new Fault(
      [...path, stray],
      `is flat. In 3D draw it out, like extrusion: { ${stray}: …, along: y, from: 0, to: 1 }.`,
    );
  checkKind(keysOf(shape, PLACEMENT), SOLIDS, path);
  const { file, extrusion, revolution, ...rest } = shape;
  if (extrusion) return { ...rest, extrusion: outlined(extrusion, [...path, 'extrusion']) };
  if (revolution) return { ...rest, revolution: outlined(revolution, [...path, 'revolution']) };
  const wallIn = (at: string) => readWall(at, spacing / (rest.scale ?? 1));
  return file === undefined ? rest : { ...rest, surface: read(file, path, 'a surface', wallIn) };
}

export function checkedBox(box: Box, path: Path): Box {
  if (box.min.every((low, axis) => low < box.max[axis])) return box;
  throw new Fault(
    path,
    `runs from ${briefPoint(box.min)} to ${briefPoint(box.max)}. Make each value of max greater than that of min.`,
  );
}

export function centreOf(
  { centre, center }: { centre?: Point | undefined; center?: Point | undefined },
  path: Path,
): Point {
  const given = centre ?? center;
  if (given && !(centre && center)) return given;
  throw new Fault(path, `must have one centre, like centre: ${path.at(-1) === 'sphere' ? '[0, 0, 0]' : '[0, 0]'}.`);
}

/** Why fluid `index` is left with no room. */
export const NO_ROOM = {
  outside: (index: number, containers: readonly Body[]): Fault => {
    const spans = containers.map((body) => {
      const { min, max } = boundsOf(atStart(body, body.outline));
      return `"${body.name}", which spans ${briefPoint(min)} to ${briefPoint(max)}`;
    });
    return new Fault(['fluids', index, 'shape'], `lies outside its tank. Move it into ${spans.join(' or ')}.`);
  },
  below: (index: number, { min }: Box): Fault =>
    new Fault(
      ['fluids', index, 'below'],
      `leaves no fluid. Raise it above ${AXES[min.length - 1]} = ${brief(min[min.length - 1])}.`,
    ),
  buried: (index: number, bodies: readonly Body[]): Fault => {
    const [{ name, box }] = bodies
      .filter(({ form }) => form === 'solid')
      .map((body) => ({ name: body.name, box: boundsOf(atStart(body, body.outline)) }))
      .sort((a, b) => longestSide(b.box) - longestSide(a.box));
    const units = box.min.length === 3 ? ` ${inMillimetres(3)}` : '';
    return new Fault(
      ['fluids', index, 'shape'],
      `lies inside a solid body. Move it out, or give that body container: true. The largest is "${name}", which spans ${briefPoint(box.min)} to ${briefPoint(box.max)}.${units}`,
    );
  },
};

export function overlapFault(index: number, body: Body, other: Body, shared: readonly Point[]): Fault {
  const { min, max } = boundsOf(shared);
  const [own, others] = [body, other].map(({ outline }) => longestSide(boundsOf(outline)));
  const isSwallowed = other.form === 'solid' && !moves(other) && others > own;
  const hint = isSwallowed
    ? ` If "${other.name}" is a tank, give it container: true.`
    : isContainer(other) && own > others
      ? ` It is ${brief(own)} m long. ${inMillimetres(min.length)}`
      : '';
  return new Fault(
    ['bodies', index, 'shape'],
    `overlaps "${other.name}" at time 0, between ${briefPoint(min)} and ${briefPoint(max)}. Move them apart: they may touch.${hint}`,
  );
}
