import type { Region } from '../geometry/clipping.js';
import { Facets } from '../geometry/facets.js';
import { boundsOf, centroid, type Point, type Ring, shiftedLeft, wrapped } from '../geometry/polygon.js';
import { withoutLid } from '../geometry/shapes.js';
import { WALL } from '../thresholds.js';

/** A body that stands still. */
export interface Body {
  readonly name: string;
  /** Anticlockwise. */
  readonly outline: Ring;
  /** A solid, or a shell of no thickness with the fluid inside, with or without its lid. */
  readonly form: 'solid' | 'closed' | 'open';
  readonly noSlip: boolean;
  /** The shear stress on a slip wall, over ρ v² / 2. */
  readonly friction: number;
}

/** The faces of a body, each a skin's width off it, with open space on the left. */
export function facesOf({ outline, form }: Body, spacing: number): Ring[] {
  const skin = WALL.skin * spacing;
  if (form === 'open') return withoutLid(outline).map((line) => wrapped(line, skin));
  const outside = shiftedLeft(outline.toReversed(), skin);
  return form === 'solid' ? [outside] : [shiftedLeft(outline, skin), outside];
}

/** The space that a body takes up. */
export function solidOf(body: Body, spacing: number): Region {
  return facesOf(body, spacing).map((face) => face.toReversed());
}

/** The space that a container holds fluid in: its inside and, up to `top`, what is above its openings. */
export function capacityOf({ outline, form }: Body, top: number): Region {
  if (form !== 'open') return [outline];
  const lines = withoutLid(outline);
  const shafts = lines.map((line, k): Ring => {
    const [right, left] = [line[line.length - 1], lines[(k + 1) % lines.length][0]];
    const height = Math.max(top, boundsOf(outline).max[1]);
    return [left, right, [right[0], height], [left[0], height]];
  });
  return [outline, ...shafts];
}

/** All bodies, as the fluid meets them, and the loads that it puts on them. */
export class Walls {
  readonly facets: Facets;
  /** For each body, the fluid's force in x and y, and its anticlockwise moment about the body's centroid. */
  readonly loads: Float64Array;
  private readonly centroids: Point[];

  constructor(
    readonly bodies: readonly Body[],
    spacing: number,
  ) {
    const loops = bodies.flatMap((body, index) => facesOf(body, spacing).map((ring) => ({ ring, body: index })));
    this.facets = new Facets(loops, spacing);
    this.centroids = bodies.map(({ outline }) => centroid(outline));
    this.loads = new Float64Array(3 * bodies.length);
  }

  bodyOf(facet: number): Body {
    return this.bodies[this.facets.body[facet]];
  }

  /** Adds the force (fx, fy), acting at (x, y), to the loads on the body of a facet. */
  addLoad(facet: number, x: number, y: number, fx: number, fy: number): void {
    const body = this.facets.body[facet];
    const centre = this.centroids[body];
    this.loads[3 * body] += fx;
    this.loads[3 * body + 1] += fy;
    this.loads[3 * body + 2] += (x - centre[0]) * fy - (y - centre[1]) * fx;
  }
}
