// The surface of each kind of shape.

import type { Ring } from '../../geometry/2d/polygon.js';
import { nearestFraction } from '../../geometry/2d/polygon.js';
import { rightOfAxis } from '../../geometry/2d/shapes.js';
import { boxSurface, cylinderSurface, extruded, revolved, sphereSurface } from '../../geometry/3d/shapes.js';
import { NO_EDGE, totalAreaOf, twinsOf, volumeOf } from '../../geometry/3d/surface.js';
import type { Point } from '../../geometry/points.js';
import { between, boundsOf, distance, longestSide } from '../../geometry/points.js';
import { RADIANS, rotationBy, turned } from '../../geometry/rotation.js';
import { Space } from '../../geometry/space.js';
import { AXES } from '../../simulation/probes.js';
import { checkRightOfAxis, lineOf, outlineOf } from '../2d/outlines.js';
import type { Path } from '../errors.js';
import { briefPoint, Fault } from '../errors.js';
import type { ShapeSpec } from '../schema.js';
import { centreOf, checkedBox } from '../shapes.js';
import type { Mended, Use } from './mending.js';
import { mended } from './mending.js';
import type { SurfaceData } from './surface-file.js';
import { unmended } from './unmended.js';
import { thinningOf } from './wall-file.js';

/** A shape that is thinner than this share of its size is lost in round-off. */
const THINNEST = 1e-5;
/** Curved shapes have sides of at most this many spacings. */
const SIDE = 0.5;
/** An outline is thinned while its corners stay within this share of its size. A circle then keeps 128 sides. */
const THINNING = 2e-4;

/** It is `closed` unless it was drawn from a line, or has an edge that is kept. */
export function surfaceOf(spec: ShapeSpec, use: Use, spacing: number, path: Path): Mended & { closed: boolean } {
  const { scale = 1, rotate = [0, 0, 0], translate = [0, 0, 0] } = spec;
  const drawn = unplaced(spec, use, spacing / scale, path);
  const surface = { ...drawn, outline: drawn.outline.map((point) => placed(point, { scale, rotate, translate })) };
  if (twinsOf(surface.triangles).includes(NO_EDGE)) return { ...surface, closed: false };
  const bounds = boundsOf(surface.outline);
  if ((2 * volumeOf(surface)) / totalAreaOf(surface) > THINNEST * longestSide(bounds))
    return { ...surface, closed: true };
  throw new Fault(
    path,
    `spans ${briefPoint(bounds.min)} to ${briefPoint(bounds.max)}, and has next to no thickness. Check its numbers. For a thin wall, use the extrusion of a line.`,
  );
}

export function placed(point: Point, { scale = 1, rotate, translate = [0, 0, 0] }: ShapeSpec): Point {
  const sized = point.map((value) => scale * value);
  const rotated = rotate?.some(Boolean) ? turned(rotationBy(rotate.map((angle) => RADIANS * angle)), sized) : sized;
  return rotated.map((value, axis) => value + translate[axis]);
}

function unplaced(
  { box, sphere, cylinder, extrusion, revolution, surface }: ShapeSpec,
  use: Use,
  spacing: number,
  path: Path,
): Mended {
  if (box) return boxSurface(checkedBox(box, [...path, 'box']));
  if (sphere) return sphereSurface(centreOf(sphere, [...path, 'sphere']), sphere.radius, SIDE * spacing);
  if (cylinder) {
    if (distance(cylinder.from, cylinder.to) === 0)
      throw new Fault([...path, 'cylinder'], 'has no length. Make from and to differ.');
    return cylinderSurface(cylinder.from, cylinder.to, cylinder.radius, SIDE * spacing);
  }
  if (extrusion) {
    const { along = 'y', from, to, line } = extrusion;
    if (from === to) throw new Fault([...path, 'extrusion'], 'has no length. Make from and to differ.');
    const section = sectionOf(extrusion, spacing, [...path, 'extrusion']);
    return extruded(section, !line, AXES.indexOf(along), Math.min(from, to), Math.max(from, to));
  }
  if (!revolution) return givenSurface(surface as SurfaceData, use, spacing, path);
  const section = sectionOf(revolution, spacing, [...path, 'revolution']);
  checkRightOfAxis(section, spacing, [...path, 'revolution']);
  const pieces = rightOfAxis(revolution.line ? section : [...section, section[0]]);
  if (pieces.length > 1)
    throw new Fault(
      [...path, 'revolution'],
      `falls into ${pieces.length} pieces at the axis. Give each piece a shape of its own.`,
    );
  const turnedOut = revolved(pieces[0], SIDE * spacing);
  if (!revolution.line) return turnedOut;
  // Its gaps are meant, however narrow, so it is mended as if for a spacing of 0.
  const { mended: _, ...shell } = mended(turnedOut, use === 'open' ? use : 'membrane', 0, path);
  return shell;
}

function givenSurface(data: SurfaceData & { mend?: boolean }, use: Use, spacing: number, path: Path): Mended {
  const { points } = data;
  const triangles = new Int32Array(3 * data.triangles.length);
  data.triangles.forEach((corners, t) => {
    if (corners.some((corner) => corner >= points.length))
      throw new Fault(
        [...path, 'surface', 'triangles', t],
        `names a point that is not there. Count them from 0 to ${points.length - 1}.`,
      );
    triangles.set(corners, 3 * t);
  });
  if (data.mend === false) return unmended({ outline: points, triangles }, use, path);
  const surface = mended({ outline: points, triangles }, use, spacing, path);
  return { ...surface, mended: [...thinningOf(data), ...(surface.mended ?? [])] };
}

export function sectionOf(spec: ShapeSpec, spacing: number, path: Path): Ring {
  if (spec.line) return lineOf(spec.line, Space.PLANE, spacing, [...path, 'line']);
  const ring = outlineOf(spec, spacing, path);
  return thinnedLine([...ring, ring[0]], THINNING * longestSide(boundsOf(ring))).slice(0, -1);
}

/** By the method of Douglas and Peucker. */
function thinnedLine(line: readonly Point[], tolerance: number): Point[] {
  const kept = new Set([0, line.length - 1]);
  const spans = [[0, line.length - 1]];
  for (const [from, to] of spans) {
    const [a, b] = [line[from], line[to]];
    let [furthest, most] = [-1, tolerance];
    for (let k = from + 1; k < to; k++) {
      const away = distance(line[k], between(a, b, nearestFraction(line[k][0], line[k][1], a[0], a[1], b[0], b[1])));
      if (away > most) [furthest, most] = [k, away];
    }
    if (furthest < 0) continue;
    kept.add(furthest);
    spans.push([from, furthest], [furthest, to]);
  }
  const thinned = line.filter((_, k) => kept.has(k));
  return thinned.length > 3 ? thinned : [...line];
}
