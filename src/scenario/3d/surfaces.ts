// The surface of each kind of shape.

import type { Ring } from '../../geometry/2d/polygon.js';
import { nearestFraction } from '../../geometry/2d/polygon.js';
import { rightOfAxis } from '../../geometry/2d/shapes.js';
import { boxSurface, cylinderSurface, extruded, revolved, sphereSurface } from '../../geometry/3d/shapes.js';
import { Solid } from '../../geometry/3d/solid.js';
import type { Surface } from '../../geometry/3d/surface.js';
import {
  alignPieces,
  CROWDED,
  capped,
  faceOutwards,
  flipNeedles,
  NO_EDGE,
  twinsOf,
  welded,
} from '../../geometry/3d/surface.js';
import { nextCorner } from '../../geometry/3d/triangle.js';
import type { Point } from '../../geometry/points.js';
import { between, boundsOf, distance, longestSide, pointsIn } from '../../geometry/points.js';
import { RADIANS, rotationBy, turned } from '../../geometry/rotation.js';
import { Space } from '../../geometry/space.js';
import { AXES } from '../../simulation/probes.js';
import { checkRightOfAxis, lineOf, outlineOf } from '../2d/outlines.js';
import type { Path } from '../errors.js';
import { briefPoint, Fault } from '../errors.js';
import type { ShapeSpec } from '../schema.js';
import { centreOf, checkedBox } from '../shapes.js';
import type { SurfaceData } from './surface-file.js';

/** A shape that is thinner than this share of its size is lost in round-off. */
const THINNEST = 1e-5;
/** Curved shapes have sides of at most this many spacings. */
const SIDE = 0.5;
/** An outline is thinned while its corners stay within this share of its size. A circle then keeps 128 sides. */
const THINNING = 2e-4;

/** What may be done with a surface that has an edge. */
export type Opening = 'refuse' | 'cap' | 'keep';

/** It is `closed` unless it was drawn from a line, or has an edge that is kept. */
export function surfaceOf(
  spec: ShapeSpec,
  opening: Opening,
  spacing: number,
  path: Path,
): Surface & { closed: boolean } {
  const { scale = 1, rotate = [0, 0, 0], translate = [0, 0, 0] } = spec;
  const drawn = unplaced(spec, opening, spacing / scale, path);
  const surface = { ...drawn, outline: drawn.outline.map((point) => placed(point, { scale, rotate, translate })) };
  if (twinsOf(surface.triangles).includes(NO_EDGE)) return { ...surface, closed: false };
  const { volume, boundary, bounds } = new Solid(surface);
  if ((2 * volume) / boundary > THINNEST * longestSide(bounds)) return { ...surface, closed: true };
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
  opening: Opening,
  spacing: number,
  path: Path,
): Surface {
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
  if (!revolution) return mended(surface as SurfaceData, opening, path);
  const section = sectionOf(revolution, spacing, [...path, 'revolution']);
  checkRightOfAxis(section, spacing, [...path, 'revolution']);
  const pieces = rightOfAxis(revolution.line ? section : [...section, section[0]]);
  if (pieces.length > 1)
    throw new Fault(
      [...path, 'revolution'],
      `falls into ${pieces.length} pieces at the axis. Give each piece a shape of its own.`,
    );
  const turnedOut = revolved(pieces[0], SIDE * spacing);
  return revolution.line
    ? mended(
        { points: turnedOut.outline, triangles: pointsIn(turnedOut.triangles, 3) },
        opening === 'cap' ? 'cap' : 'keep',
        path,
      )
    : turnedOut;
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

function mended(
  data: { points: readonly Point[]; triangles: readonly Point[] },
  opening: Opening,
  path: Path,
): Surface {
  const stray = data.triangles.findIndex((corners) => corners.some((corner) => corner >= data.points.length));
  if (stray >= 0)
    throw new Fault(
      [...path, 'surface', 'triangles', stray],
      `names a point that is not there. Count them from 0 to ${data.points.length - 1}.`,
    );
  const given = welded({ outline: data.points, triangles: Int32Array.from(data.triangles.flat()) });
  if (given.triangles.length === 0) throw new Fault(path, 'has no triangle with an area. Check its points.');
  const twin = twinsOf(given.triangles);
  const edge = (e: number): string =>
    [e, nextCorner(e)].map((k) => briefPoint(given.outline[given.triangles[k]])).join(' to ');
  if (twin.includes(CROWDED))
    throw new Fault(
      path,
      `is not one closed surface: more than two triangles meet at the edge from ${edge(twin.indexOf(CROWDED))}. Join its parts, or give each a body of its own.`,
    );
  const loose = twin.filter((other) => other === NO_EDGE).length;
  if (loose > 0 && opening === 'refuse')
    throw new Fault(
      path,
      `is not closed: ${loose} edges have a triangle on one side only, as from ${edge(twin.indexOf(NO_EDGE))}. Fill its holes. If it is a tank with no lid, give it container: true and open: true.`,
    );
  if (!alignPieces(given.triangles))
    throw new Fault(path, 'passes through itself, and has no inside. Mend it where it was drawn.');
  flipNeedles(given);
  if (loose > 0 && opening === 'keep') return given;
  const closed = loose > 0 ? capped(given) : given;
  faceOutwards(closed, alignPieces(closed.triangles) ?? []);
  return closed;
}
