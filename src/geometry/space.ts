import { centroid, type Ring, signedArea } from './polygon.js';

/**
 * What an area of the plane stands for: a slab one metre deep, or a ring round the y axis. Every
 * integral is weighted by that depth, which is linear in x.
 */
export class Space {
  static readonly PLANE = new Space(1, 0);
  static readonly AXISYMMETRIC = new Space(0, 2 * Math.PI);

  /** The depth at x is `base + slope × x`. */
  private constructor(
    readonly base: number,
    readonly slope: number,
  ) {}

  get axisymmetric(): boolean {
    return this.slope > 0;
  }

  depthAt(x: number): number {
    return this.base + this.slope * x;
  }

  /** The volume of a square of side h that begins at x: the unit of thresholds on volumes. */
  unitVolume(x: number, h: number): number {
    return h * h * this.depthAt(x + h / 2);
  }

  /** The signed volume of the triangle of points a, b and c. */
  triangleVolume(x: Float64Array, a: number, b: number, c: number): number {
    return triangleArea(x, a, b, c) * this.depthAt((x[2 * a] + x[2 * b] + x[2 * c]) / 3);
  }

  /** The volume inside closed loops of edges, each a pair of points in `ends`. */
  enclosedVolume(x: Float64Array, ends: Int32Array, edgeCount: number): number {
    let sum = 0;
    for (let e = 0; e < edgeCount; e++) sum += this.triangleVolume(x, ends[0], ends[2 * e], ends[2 * e + 1]);
    return sum;
  }

  volumeOf(rings: readonly Ring[]): number {
    return rings.reduce((sum, ring) => sum + signedArea(ring) * this.depthAt(centroid(ring)[0]), 0);
  }

  /** The radius of a round droplet's section. Round an axis it is a thin ring, or a ball if it is too near for that. */
  dropletRadius(volume: number, x: number): number {
    const ring = Math.sqrt(volume / (Math.PI * this.depthAt(x)));
    return this.axisymmetric ? Math.min(ring, Math.cbrt((3 * volume) / (4 * Math.PI))) : ring;
  }
}

/** The signed area of the triangle of points a, b and c. */
export function triangleArea(x: Float64Array, a: number, b: number, c: number): number {
  const ax = x[2 * a];
  const ay = x[2 * a + 1];
  return ((x[2 * b] - ax) * (x[2 * c + 1] - ay) - (x[2 * b + 1] - ay) * (x[2 * c] - ax)) / 2;
}
