// Takes apart what shares edges or faces, into pieces that have at most two triangles at each edge.

import { countsOf, firstOfEachEdge, firstOfEachTriangle, groupedBy } from '../../../geometry/3d/repeats.js';
import type { Surface } from '../../../geometry/3d/surface.js';
import { coordinatesOf, keeping, NO_EDGE, partOf, twinsOf, volumeOf } from '../../../geometry/3d/surface.js';
import { nextCorner, previousCorner, wayBetween } from '../../../geometry/3d/triangle.js';
import { between } from '../../../geometry/points.js';
import { cross, inner, normalise, perpendicular, vector } from '../../../geometry/vector.js';
import { DisjointSets } from '../../../linalg/disjoint-sets.js';
import { MOST, TooTangled } from './bounds.js';
import { withEdgesSplit } from './seams.js';

/** Triangles that leave an edge within this angle of each other lie face to face. */
const FLUSH = 1e-3;

const triangleOf = (e: number): number => (e / 3) | 0;

/** The triangles of a piece may still face either way. */
export function piecesOf(surface: Surface): Surface[] {
  const parted = partedAlong(surface, pairedEdges(surface));
  const count = parted.triangles.length / 3;
  const pieces = patchesOf(twinsOf(parted.triangles));
  const groups = groupedBy(Array(count).keys(), (t) => pieces.rootOf(t));
  if (groups.size > MOST.pieces) throw new TooTangled(`it falls into over ${MOST.pieces} pieces`);
  return Array.from(groups.values(), (own) => partOf(parted, own));
}

/** Keeps one of each triangle, but for whole faces that two parts both have, since each part needs its own. */
export function withSharedFacesOnly(surface: Surface): Surface {
  const first = firstOfEachTriangle(surface.triangles);
  const copies = countsOf(first);
  if (copies.every((count) => count === 1)) return surface;
  const originals = [...first.keys()].filter((t) => first[t] === t);
  const { triangles } = keeping(surface, (t) => first[t] === t);
  const sharing = countsOf(firstOfEachEdge(triangles));
  const patches = patchesOf(twinsOf(triangles).map((twin, e) => (sharing[e] === 2 ? twin : NO_EDGE)));
  const isShared = (own: number[]): boolean =>
    own.every((t) => copies[originals[t]] > 1) &&
    own.some((t) => sharing.subarray(3 * t, 3 * t + 3).some((n) => n > 2));
  const faces = [...groupedBy(originals.keys(), (t) => patches.rootOf(t)).values()].filter(isShared);
  const shared = new Set(faces.flat().map((t) => originals[t]));
  return keeping(surface, (t) => first[t] === t || shared.has(first[t]));
}

/** The triangles that hang together over twins. */
export function patchesOf(twin: Int32Array): DisjointSets {
  const patches = new DisjointSets().reset(twin.length / 3);
  for (let e = 0; e < twin.length; e++) if (twin[e] > e) patches.join(triangleOf(e), triangleOf(twin[e]));
  return patches;
}

/** A triangle at a crowded edge: the angle at which it leaves it, and whether there is material at greater angles. */
interface Leaf {
  readonly edge: number;
  readonly angle: number;
  readonly opens: boolean;
}

/** A twin for each edge, chosen among several where it is crowded. */
function pairedEdges(surface: Surface): Int32Array {
  const first = firstOfEachEdge(surface.triangles);
  const sharing = countsOf(first);
  const twin = twinsOf(surface.triangles).map((other, e) => (sharing[e] === 2 ? other : NO_EDGE));
  const patches = patchesOf(twin);
  const [x, outwards] = [coordinatesOf(surface), volumeOf(surface) >= 0];
  const crowded = [...twin.keys()].filter((e) => sharing[e] > 2);
  const books = Array.from(groupedBy(crowded, (e) => first[e]).values(), (edges) =>
    leavesOf(x, surface.triangles, edges, outwards),
  );
  const pair = ([{ edge: e }, { edge: other }]: readonly Leaf[]): void => {
    [twin[e], twin[other]] = [other, e];
    patches.join(triangleOf(e), triangleOf(other));
  };
  const unpaired = (book: readonly Leaf[]): Leaf[] => book.filter(({ edge }) => twin[edge] === NO_EDGE);
  const isBalanced = (book: readonly Leaf[]): boolean => 2 * book.filter(({ opens }) => opens).length === book.length;
  const pairWithinPatches = (book: readonly Leaf[]): void => {
    for (const own of groupedBy(unpaired(book), ({ edge }) => patches.rootOf(triangleOf(edge))).values())
      if (own.length === 2 && (isBalanced(own) || !isBalanced(book))) pair(own);
  };
  books.forEach(pairWithinPatches);
  for (const book of books.filter(isBalanced)) pairsRoundMaterial(unpaired(book)).forEach(pair);
  for (const book of books) {
    pairWithinPatches(book);
    for (let two = straightest(unpaired(book)); two; two = straightest(unpaired(book))) pair(two);
  }
  return twin;
}

function leavesOf(x: Float64Array, triangles: Int32Array, edges: readonly number[], outwards: boolean): Leaf[] {
  const start = triangles[edges[0]];
  if (edges.length > MOST.atEdge) throw new TooTangled(`over ${MOST.atEdge} triangles meet at one edge`);
  const spine = normalise(wayBetween(vector(), x, start, triangles[nextCorner(edges[0])]));
  const u = perpendicular(vector(), spine);
  const v = cross(vector(), spine, u);
  return edges.map((edge) => {
    const way = wayBetween(vector(), x, start, triangles[previousCorner(edge)]);
    return { edge, angle: Math.atan2(inner(way, v), inner(way, u)), opens: (triangles[edge] !== start) === outwards };
  });
}

/** As brackets are matched. Of two triangles that lie face to face, one part ends before the next begins. */
function pairsRoundMaterial(book: readonly Leaf[]): Leaf[][] {
  const place = ({ angle, opens }: Leaf): number => (angle + 2 * Math.PI + (opens ? FLUSH : -FLUSH)) % (2 * Math.PI);
  const waiting = book.toSorted((a, b) => place(a) - place(b));
  const [open, pairs, unopened]: [Leaf[], Leaf[][], Leaf[]] = [[], [], []];
  for (const leaf of waiting) {
    if (leaf.opens) open.push(leaf);
    else if (open.length > 0) pairs.push([open.pop() as Leaf, leaf]);
    else unopened.push(leaf);
  }
  return [...pairs, ...unopened.map((leaf) => [open.pop() as Leaf, leaf])];
}

/** A wall goes straight on past a baffle that ends on it. */
function straightest(book: readonly Leaf[]): Leaf[] | undefined {
  let [best, least]: [Leaf[] | undefined, number] = [undefined, Math.cos(FLUSH)];
  for (const [k, a] of book.entries()) {
    for (const b of book.slice(0, k)) {
      const cosine = Math.cos(a.angle - b.angle);
      if (cosine < least) [best, least] = [[a, b], cosine];
    }
  }
  return best;
}

/** With a point of its own for each fan of triangles round a corner. */
function partedAlong({ outline, triangles }: Surface, twin: Int32Array): Surface {
  const fans = new DisjointSets().reset(triangles.length);
  twin.forEach((other, e) => {
    if (other === NO_EDGE) return;
    for (const end of [e, nextCorner(e)])
      fans.join(end, triangles[other] === triangles[end] ? other : nextCorner(other));
  });
  const parted = triangles.map((_, k) => fans.rootOf(k));
  const points = Array.from(triangles, (corner) => outline[corner]);
  // Where a piece touches itself along one edge, both pairs still have the same ends. A point half way tells them apart.
  const sharing = countsOf(firstOfEachEdge(parted));
  const middles = new Map<number, number[]>();
  twin.forEach((other, e) => {
    if (other < e || sharing[e] <= 2) return;
    const middle = [points.push(between(points[e], points[nextCorner(e)], 0.5)) - 1];
    middles.set(e, middle).set(other, middle);
  });
  return withEdgesSplit({ outline: points, triangles: parted }, (e) => middles.get(e) ?? []);
}
