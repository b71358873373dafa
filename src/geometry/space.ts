/**
 * The space of a run. An area of the plane stands for a slab one metre deep, or for a ring round the y axis.
 * Every integral is weighted by that depth, which is linear in x. In three dimensions it is 1.
 */
export class Space {
  static readonly PLANE = new Space(2, 1, 0);
  static readonly AXISYMMETRIC = new Space(2, 0, 2 * Math.PI);
  static readonly SOLID = new Space(3, 1, 0);

  /** The depth at x is `base + slope × x`. */
  private constructor(
    readonly dimension: 2 | 3,
    readonly base: number,
    readonly slope: number,
  ) {}

  get axisymmetric(): boolean {
    return this.slope > 0;
  }

  /** Whether volumes, masses and forces are for each metre of depth. */
  get perMetre(): boolean {
    return this === Space.PLANE;
  }

  /** The ways in which a rigid body can move: along each axis, and then its turns. */
  get coordinates(): number {
    return this.dimension === 2 ? 3 : 6;
  }

  depthAt(x: number): number {
    return this.base + this.slope * x;
  }

  /** The volume of a square or cube of side h that begins at x: the unit of thresholds on volumes. */
  unitVolume(x: number, h: number): number {
    return h * h * (this.dimension === 3 ? h : this.depthAt(x + h / 2));
  }

  /** The signed volume of the triangle of points a, b and c in the plane. */
  triangleVolume(x: Float64Array, a: number, b: number, c: number): number {
    return triangleArea(x, a, b, c) * this.depthAt((x[2 * a] + x[2 * b] + x[2 * c]) / 3);
  }

  /** The signed area or volume of the cell whose corners begin at `cells[first]`, with no regard to depth. */
  cellContent(x: Float64Array, cells: Int32Array, first: number): number {
    return this.dimension === 2
      ? triangleArea(x, cells[first], cells[first + 1], cells[first + 2])
      : tetrahedronVolume(x, cells[first], cells[first + 1], cells[first + 2], cells[first + 3]);
  }

  /** The radius of a round droplet's section. Round an axis it is a thin ring, or a ball if it is too near for that. */
  dropletRadius(volume: number, x: number): number {
    const ring = this.dimension === 2 ? Math.sqrt(volume / (Math.PI * this.depthAt(x))) : Infinity;
    return this.perMetre ? ring : Math.min(ring, Math.cbrt((3 * volume) / (4 * Math.PI)));
  }
}

/** The signed area of the triangle of points a, b and c. */
export function triangleArea(x: Float64Array, a: number, b: number, c: number): number {
  const ax = x[2 * a];
  const ay = x[2 * a + 1];
  return ((x[2 * b] - ax) * (x[2 * c + 1] - ay) - (x[2 * b + 1] - ay) * (x[2 * c] - ax)) / 2;
}

/** Positive if b, c and d run anticlockwise when seen from the side away from a. */
export function tetrahedronVolume(x: Float64Array, a: number, b: number, c: number, d: number): number {
  const ax = x[3 * a];
  const ay = x[3 * a + 1];
  const az = x[3 * a + 2];
  const cx = x[3 * c] - ax;
  const cy = x[3 * c + 1] - ay;
  const cz = x[3 * c + 2] - az;
  const dx = x[3 * d] - ax;
  const dy = x[3 * d + 1] - ay;
  const dz = x[3 * d + 2] - az;
  return (
    ((x[3 * b] - ax) * (cy * dz - cz * dy) +
      (x[3 * b + 1] - ay) * (cz * dx - cx * dz) +
      (x[3 * b + 2] - az) * (cx * dy - cy * dx)) *
    (1 / 6)
  );
}

/** The volume inside closed surfaces of triangles. */
export function enclosedVolume(x: Float64Array, triangles: Int32Array, count: number): number {
  let sum = 0;
  for (let k = 0; k < 3 * count; k += 3)
    sum += tetrahedronVolume(x, triangles[0], triangles[k], triangles[k + 1], triangles[k + 2]);
  return sum;
}

/** Between points a and b of some that are interleaved. */
export function squaredDistance(x: Float64Array, a: number, b: number, d = 2): number {
  const inPlane = (x[d * b] - x[d * a]) ** 2 + (x[d * b + 1] - x[d * a + 1]) ** 2;
  return d === 2 ? inPlane : inPlane + (x[3 * b + 2] - x[3 * a + 2]) ** 2;
}

/** Of item i of some vectors that are interleaved. */
export function squaredLength(v: Float64Array, i: number, d: number): number {
  const inPlane = v[d * i] ** 2 + v[d * i + 1] ** 2;
  return d === 2 ? inPlane : inPlane + v[3 * i + 2] ** 2;
}
