// Makes a wall of the triangles that CAD left, and says what that took. Lengths and places are in the units of the drawing.

import type { Surface } from '../../geometry/3d/surface.js';
import {
  alignPieces,
  areasOf,
  CROWDED,
  capped,
  combined,
  flipNeedles,
  NO_EDGE,
  partOf,
  sizeOf,
  totalAreaOf,
  twinsOf,
  volumeOf,
  WELD,
  withCornersJoined,
  withoutRepeats,
} from '../../geometry/3d/surface.js';
import { TooTangled } from '../../mesh/3d/mending/bounds.js';
import type { Opening } from '../../mesh/3d/mending/openings.js';
import { filled, openingsOf } from '../../mesh/3d/mending/openings.js';
import { piecesOf, withSharedFacesOnly } from '../../mesh/3d/mending/pieces.js';
import { stitched } from '../../mesh/3d/mending/seams.js';
import type { Path } from '../errors.js';
import { brief, briefPoint, Fault } from '../errors.js';
import { Assembly, counted, type Piece } from './assembly.js';
import { describeOpening } from './open-surfaces.js';

/**
 * A `wall` is a solid or a sheet, and so is a `membrane`, which keeps its holes. What is `dense` takes its mass from its
 * volume, and like any other `solid` needs an inside. Containers are `closed` or `open`.
 */
export type Use = 'wall' | 'membrane' | 'dense' | 'solid' | 'closed' | 'open';

export interface Mended extends Surface {
  readonly mended?: readonly string[];
}

/** A seam is at most this wide: in spacings, and as a share of the size of the whole. */
const SEAM = { spacings: 0.5, size: 0.01 };
/** A small hole is at most this many spacings wide, and all of a piece's have at most this share of its area. */
const SMALL_HOLE = { spacings: 1, area: 0.05 };
/** A piece whose one opening has less than this share of its area was not meant as a sheet. */
const NEARLY_CLOSED = 0.1;

const NO_AREA = 'has no triangle with an area. Check its points.';
const WAYS_ON: Record<Use, string> = {
  wall: 'If it is a tank with no lid, give it container: true and open: true.',
  closed: 'If it is a tank with no lid, give it container: true and open: true.',
  dense: 'A sheet has no volume, so make it type: rigid with a mass in place of its density, or type: membrane.',
  solid: 'Only a body can be a sheet.',
  membrane: '',
  open: '',
};

export function mended(given: Surface, use: Use, spacing: number, path: Path): Mended {
  try {
    return mend(given, use, spacing, path);
  } catch (error) {
    if (!(error instanceof TooTangled)) throw error;
    throw new Fault(
      path,
      `is too tangled to mend: ${error.message}. Unite its parts where it was drawn, or export it more coarsely.`,
    );
  }
}

function mend(given: Surface, use: Use, spacing: number, path: Path): Mended {
  const joined = withCornersJoined(given);
  if (joined.triangles.length === 0) throw new Fault(path, NO_AREA);
  const notes: string[] = [];
  const plain = withoutRepeats(joined);
  if (twinsOf(plain.triangles).every((twin) => twin >= 0) && alignPieces(plain.triangles)?.length === 1) {
    flipNeedles(plain);
    return { ...new Assembly([{ ...plain, openings: [] }], use, spacing, notes, path).whole(), mended: notes };
  }
  const drawn = separated(joined, spacing, notes);
  const pieces = withSmallHolesFilled(
    drawn.map((piece) => aligned(piece, path)),
    use,
    spacing,
    notes,
  );
  const open = pieces.filter(({ openings }) => openings.length > 0);

  const isSheet = use === 'membrane' ? open.length > 0 : use !== 'open' && open.length === pieces.length;
  if (isSheet) {
    const hole = use === 'wall' ? open.find(isNearlyClosed) : use === 'membrane' ? undefined : open[0];
    if (hole)
      throw new Fault(
        path,
        `is not closed: it has ${describeOpening(hole.openings[0])}, which is too large to mend. Close it where it was drawn. ${WAYS_ON[use]}`,
      );
    return { ...withoutNeedles(notes.length > 0 ? combined(pieces) : tidied(plain), path), mended: notes };
  }
  const assembly = new Assembly(pieces, use, spacing, notes, path);
  const whole = assembly.whole();
  return { ...(notes.length > 0 ? whole : asNested(plain, assembly.depths)), mended: notes };
}

function separated(joined: Surface, spacing: number, notes: string[]): Surface[] {
  const size = sizeOf(joined);
  const reach = Math.min(SEAM.spacings * spacing, SEAM.size * size);
  const { surface, widest } = stitched(withSharedFacesOnly(joined), reach, WELD * size);
  if (widest !== undefined)
    notes.push(
      `closed its seams, ${widest > WELD * size ? `up to ${brief(widest, 2)} wide` : 'where corners lay on edges'}`,
    );
  if (twinsOf(surface.triangles).includes(CROWDED)) notes.push('sorted out edges with more than two triangles');
  return piecesOf(surface);
}

function aligned(surface: Surface, path: Path): Piece {
  if (!alignPieces(surface.triangles))
    throw new Fault(
      path,
      `passes through itself, and has no inside: the piece with a corner at ${briefPoint(surface.outline[0])} has only one side. Mend it where it was drawn.`,
    );
  flipNeedles(surface);
  return { ...surface, openings: openingsOf(surface) };
}

function shareOpen(piece: Piece, openings = piece.openings): number {
  return openings.reduce((sum, { area }) => sum + area, 0) / totalAreaOf(piece);
}

function isNearlyClosed(piece: Piece): boolean {
  const [largest, ...others] = piece.openings;
  return shareOpen(piece) < NEARLY_CLOSED && shareOpen(piece, others) < shareOpen(piece, [largest]) / 2;
}

/** The holes in a sheet are meant, however small. So is the largest in an open container. */
function withSmallHolesFilled(pieces: Piece[], use: Use, spacing: number, notes: string[]): Piece[] {
  const isSmall = ({ area, perimeter, warp, size }: Opening): boolean =>
    Math.max((4 * area) / perimeter, warp * size) <= SMALL_HOLE.spacings * spacing;
  const holes: Opening[] = [];
  const done = pieces.map((given): Piece => {
    if (given.openings.length === 0 || use === 'membrane') return given;
    const piece = withHolesApart(given);
    const { openings } = piece;
    const isTank = use === 'open' && shareOpen(piece, [openings[0]]) < 1;
    const small = openings.slice(Number(isTank)).filter(isSmall);
    if (small.length === 0 || (!isTank && small.length < openings.length)) return given;
    if (shareOpen(piece, small) > SMALL_HOLE.area) return given;
    for (const hole of small) holes.push(hole);
    const closed = filled(piece, small);
    flipNeedles(closed);
    return { ...closed, openings: openingsOf(closed) };
  });
  const [largest] = holes.sort((a, b) => b.size - a.size);
  if (largest)
    notes.push(
      `filled ${counted(holes.length, 'small hole')}, of up to ${brief(largest.size, 2)} across, as at ${briefPoint(largest.middle)}`,
    );
  return done;
}

/** Holes that touch at a corner became one when the pieces were parted. */
function withHolesApart(piece: Piece): Piece {
  const joined = withCornersJoined(piece, 0);
  return twinsOf(joined.triangles).includes(CROWDED) ? piece : { ...joined, openings: openingsOf(joined) };
}

/** A triangle of no area on a rim has no neighbour to be joined to. */
function withoutNeedles(sheet: Surface, path: Path): Surface {
  const [areas, least] = [areasOf(sheet), (WELD * sizeOf(sheet)) ** 2];
  const kept = [...areas.keys()].filter((t) => areas[t] > least);
  if (kept.length === 0) throw new Fault(path, NO_AREA);
  return kept.length < areas.length ? partOf(sheet, kept) : sheet;
}

function tidied(plain: Surface): Surface {
  alignPieces(plain.triangles);
  flipNeedles(plain);
  return plain;
}

/** A sound surface keeps the order of its triangles, since a stored run knows them by number. */
function asNested(plain: Surface, depths: readonly number[]): Surface {
  const closed = twinsOf(tidied(plain).triangles).includes(NO_EDGE) ? capped(plain) : plain;
  alignPieces(closed.triangles)?.forEach((own, k) => {
    if (volumeOf(partOf(closed, own)) > 0 === (depths[k] % 2 === 0)) return;
    for (const t of own) closed.triangles.subarray(3 * t + 1, 3 * t + 3).reverse();
  });
  return closed;
}
