// Forces edges into a triangulation, by flips.
import Constrainautor from '@kninnug/constrainautor';
import { isInCircle } from '../../linalg/predicates.js';
import type { Delaunay } from '../delaunay.js';
import { previousEdge } from './mesh.js';

/** An edge of an outline crosses a few others at most, so this many tests mean that the flips are going round in circles. */
const MOST_CROSSING_TESTS = 10_000;

/** Constrainautor can flip for ever among points that are nearly in line. This one gives up. */
export class Constraints extends Constrainautor {
  private tests = 0;

  override constrainOne(a: number, b: number): number {
    this.tests = 0;
    return super.constrainOne(a, b);
  }

  protected override intersectSegments(a: number, b: number, c: number, d: number): boolean {
    if (++this.tests > MOST_CROSSING_TESTS) throw new Error('The flips do not end.');
    return super.intersectSegments(a, b, c, d);
  }
}

/** In place of Constrainautor's sets of bits, which it searches from end to end. */
class EdgeSet extends Set<number> {
  set(edge: number, member: boolean): boolean {
    if (member) this.add(edge);
    else this.delete(edge);
    return member;
  }
}

/** For the fluid's triangulation, which is anticlockwise. Its cost goes by the edges that are forced, and not by all. */
export class OutlineConstraints extends Constraints {
  constructor() {
    super({ coords: [], triangles: [0, 1, 2], halfedges: [-1, -1, -1], hull: [] });
  }

  /** Starts on a triangulation. `near` lists the triangles at the points that may be the ends of forced edges. */
  begin({ points, cells, twin, pointCount }: Delaunay, near: Int32Array): void {
    const incoming = this.vertMap.length > pointCount + 3 ? this.vertMap : new Uint32Array(2 * (pointCount + 3));
    incoming.fill(-1, 0, pointCount);
    for (const t of near) for (let e = 3 * t; e < 3 * t + 3; e++) incoming[cells[e]] = previousEdge(e);
    const del = { coords: points, triangles: cells, halfedges: twin, hull: [] };
    Object.assign(this, { del, vertMap: incoming, flips: new EdgeSet(), consd: new EdgeSet() });
  }

  protected override inCircle(a: number, b: number, c: number, p: number): boolean {
    return isInCircle(this.del.coords as Float64Array, a, b, c, p);
  }
}
