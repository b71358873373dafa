// Makes one closed surface of several pieces, some of which may be open, or cut themselves.

import type { Surface } from '../../geometry/3d/surface.js';
import {
  combined,
  coordinatesOf,
  flipped,
  keeping,
  middleOf,
  sizeOf,
  totalAreaOf,
  volumeOf,
} from '../../geometry/3d/surface.js';
import { areaOf } from '../../geometry/3d/triangle.js';
import { TriangleTree } from '../../geometry/3d/triangle-tree.js';
import type { Point } from '../../geometry/points.js';
import { between, boundsOf, longestSide, pointsIn } from '../../geometry/points.js';
import { inner, vector } from '../../geometry/vector.js';
import { nestingOf, selfCutOf, TOUCHING } from '../../mesh/3d/mending/nesting.js';
import type { Opening } from '../../mesh/3d/mending/openings.js';
import { filled, openingsOf, thickened } from '../../mesh/3d/mending/openings.js';
import { piecesOf } from '../../mesh/3d/mending/pieces.js';
import type { Operand, Union } from '../../mesh/3d/mending/union.js';
import { facingAsNested, SWELL, united } from '../../mesh/3d/mending/union.js';
import type { Path } from '../errors.js';
import { brief, briefPoint, Fault } from '../errors.js';
import type { Use } from './mending.js';
import { describeOpening, hasInside } from './open-surfaces.js';

/** Its triangles all face one way. */
export interface Piece extends Surface {
  readonly openings: readonly Opening[];
}

/** A body has one form, so a sheet that is part of a solid or of a container is made this many spacings thick. */
const PLATE = 0.1;
/** Where a piece passes through itself, what is inside out is dropped, if it has at most this share of the volume. */
const MOST_INVERTED = 0.01;
/** A triangle is tried in so many rows of points. */
const SAMPLES = { fewest: 3, most: 30 };

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export class Assembly {
  /** How many others each closed piece lies in, once they are put together. */
  depths: readonly number[] = [];
  private readonly isContainer: boolean;
  /** What is nearer than this touches. */
  private readonly reach: number;
  private readonly lids: Surface[] = [];

  constructor(
    private readonly pieces: readonly Piece[],
    private readonly use: Use,
    private readonly spacing: number,
    private readonly notes: string[],
    private readonly path: Path,
  ) {
    this.isContainer = use === 'open' || use === 'closed';
    this.reach = TOUCHING * SWELL * sizeOf(combined(pieces));
  }

  whole(): Surface {
    const { pieces, notes } = this;
    const tanks = this.use === 'open' ? this.tanks() : [];
    const solids = pieces.filter(
      (piece) => tanks.includes(piece) || (piece.openings.length === 0 && !this.isFlat(piece)),
    );
    if (solids.length === 0) {
      const { min, max } = boundsOf(combined(pieces).outline);
      const advice = this.isContainer ? 'A container needs an inside.' : 'For a thin wall, draw one side only.';
      throw new Fault(
        this.path,
        `spans ${briefPoint(min)} to ${briefPoint(max)}, and has next to no thickness. Check its numbers. ${advice}`,
      );
    }
    const closed = solids.map((piece) => this.closed(piece));
    const others = pieces.filter((piece) => !solids.includes(piece));
    const { standing, plates } = this.attached(others, closed);
    const parts = [...closed, ...standing];
    const { depths, meets } = nestingOf(parts, this.isContainer);
    this.depths = depths;
    const operands = parts.map((surface, k) => ({ surface, depth: depths[k] }));
    const meeting = depths.filter((_, k) => meets[k]);
    if (meeting.length === 0 && plates.length === 0) return this.withLidLast(combined(operands.map(facingAsNested)));

    const standsIn = meeting.filter((depth) => depth > 0 && (depth % 2 === 0) !== this.isContainer).length;
    if (meeting.length > standsIn + 1) notes.push(`united ${meeting.length - standsIn} parts that touch or overlap`);
    if (standsIn > 0) notes.push(`joined ${counted(standsIn, 'part')} inside it to its wall`);
    const depth = this.isContainer ? 3 : 2;
    const { surface } = this.union([...operands, ...plates.map((plate) => ({ surface: plate, depth }))]);
    return this.withLidLast(surface);
  }

  /** The open pieces that get a lid: all but the baffles, which lie within a larger one and hold nothing. */
  private tanks(): Piece[] {
    const boxes = this.pieces.map((piece) => ({ ...boundsOf(piece.outline), area: totalAreaOf(piece) }));
    return this.pieces.filter((piece, k) => {
      if (piece.openings.length === 0 || this.isFlat(filled(piece, piece.openings))) return false;
      const middle = between(boxes[k].min, boxes[k].max, 0.5);
      const isWithin = boxes.some(
        ({ min, max, area }) =>
          area > boxes[k].area && middle.every((value, axis) => value > min[axis] && value < max[axis]),
      );
      return !isWithin || hasInside(piece, piece.openings);
    });
  }

  private isFlat(closed: Surface): boolean {
    return 2 * Math.abs(volumeOf(closed)) <= (this.reach / TOUCHING) * totalAreaOf(closed) && !selfCutOf(closed);
  }

  /** With its lid, if it needs one. It faces outwards, and does not cut itself. */
  private closed(piece: Piece): Surface {
    const surface = outwards(filled(piece, piece.openings));
    if (piece.openings.length > 0) this.lids.push(keeping(surface, (t) => 3 * t >= piece.triangles.length));
    const cut = selfCutOf(piece);
    if (!cut) return surface;
    const { surface: untangled, inverted } = this.union([{ surface, depth: 0 }], cut);
    if (!(inverted <= MOST_INVERTED * volumeOf(untangled))) throw this.tangleAt(cut);
    this.notes.push(`took out what lay inside it where it cut itself, as near ${briefPoint(cut)}`);
    return untangled;
  }

  private tangleAt(cut: Point): Fault {
    return new Fault(
      this.path,
      `passes through itself near ${briefPoint(cut)}, so that its inside cannot be told from its outside. Mend it where it was drawn.`,
    );
  }

  private union(operands: readonly Operand[], cut?: Point): Union {
    const union = united(operands);
    if (union && union.surface.triangles.length > 0) return union;
    if (cut) throw this.tangleAt(cut);
    throw new Fault(
      this.path,
      'has parts that touch or overlap, and that could not be united. Unite them where it was drawn, or give each a body of its own.',
    );
  }

  /** Of the pieces that enclose nothing by themselves: those that stand on a solid with their openings, and the sheets. */
  private attached(others: readonly Piece[], closed: readonly Surface[]): { standing: Surface[]; plates: Surface[] } {
    const [standing, plates]: Surface[][] = [[], []];
    if (others.length === 0) return { standing, plates };
    const tree = treeOf(closed);
    const thickness = PLATE * this.spacing;
    // The fluid of a container or of a hollow is inside, so there only what lies on the wall is hidden.
    const isHidden = (point: Point): boolean =>
      tree.distance(vector(point), this.reach) < this.reach ||
      (!this.isContainer && tree.pierce(vector(point), 2) % 2 === 1);
    let dropped = 0;
    for (const piece of others.flatMap((other) => (other.openings.length > 0 ? [other] : oneSideOf(other)))) {
      const whole = filled(piece, piece.openings);
      const lid = keeping(whole, (t) => 3 * t >= piece.triangles.length);
      const rim = piece.openings.reduce((sum, { perimeter }) => sum + perimeter, 0);
      if (holdsAllOver(piece, this.spacing, isHidden) || 4 * totalAreaOf(piece) < thickness * rim) dropped++;
      else if (!this.isFlat(whole) && holdsAllOver(lid, this.spacing, isHidden)) standing.push(outwards(whole));
      else if (hasInside(piece, piece.openings))
        throw new Fault(
          this.path,
          `has closed parts, and one that is not closed: it has ${describeOpening(piece.openings[0])}, which is too large to mend. Close it where it was drawn. If it is a sheet, give it a body of its own.`,
        );
      else plates.push(thickened(piece, thickness));
    }
    if (dropped > 0) this.notes.push(`dropped ${counted(dropped, 'face')} that lay inside it, or had next to no width`);
    if (standing.length > 0)
      this.notes.push(`closed ${counted(standing.length, 'part')} at the face that stands on another`);
    const clipped = this.isContainer ? ', and kept what is inside the container' : '';
    if (plates.length > 0)
      this.notes.push(`made ${counted(plates.length, 'sheet')} in it ${brief(thickness, 2)} thick${clipped}`);
    return { standing, plates };
  }

  private withLidLast(surface: Surface): Surface {
    if (this.lids.length === 0) return surface;
    const tree = treeOf(this.lids);
    const isLid = (t: number): boolean => tree.distance(vector(middleOf(surface, t)), this.reach) < this.reach;
    const [walls, lid] = [keeping(surface, (t) => !isLid(t)), keeping(surface, isLid)];
    return {
      ...surface,
      triangles: Int32Array.from([...walls.triangles, ...lid.triangles]),
      lid: lid.triangles.length / 3,
    };
  }
}

function treeOf(surfaces: readonly Surface[]): TriangleTree {
  const all = combined(surfaces);
  return new TriangleTree().build(coordinatesOf(all), all.triangles);
}

function outwards(closed: Surface): Surface {
  return volumeOf(closed) > 0 ? closed : { outline: closed.outline, triangles: flipped(closed.triangles) };
}

/** Whether something holds all over a surface, as tried at points about a spacing apart. */
function holdsAllOver({ outline, triangles }: Surface, spacing: number, holds: (point: Point) => boolean): boolean {
  return pointsIn(triangles, 3).every((corners) => {
    const [a, b, c] = corners.map((corner) => outline[corner]);
    const rows = Math.max(
      SAMPLES.fewest,
      Math.min(SAMPLES.most, Math.ceil(longestSide(boundsOf([a, b, c])) / spacing)),
    );
    for (let i = 0; i <= rows; i++) {
      const [from, to] = [between(a, b, i / rows), between(a, c, i / rows)];
      for (let j = 0; j <= i; j++) if (!holds(between(from, to, j / (i || 1)))) return false;
    }
    return true;
  });
}

/** Of a flat sheet that was drawn from both sides. */
function oneSideOf(surface: Surface): Piece[] {
  const x = coordinatesOf(surface);
  const front = areaOf(vector(), x, surface.triangles, 0);
  const side = keeping(surface, (t) => inner(front, areaOf(vector(), x, surface.triangles, t)) >= 0);
  return piecesOf(side).map((piece) => ({ ...piece, openings: openingsOf(piece) }));
}
