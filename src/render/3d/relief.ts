// The shape of a surface as the camera sees it: how its light falls, and where it has lines.
import { areaOf, nextCorner, previousCorner, wayBetween } from '../../geometry/3d/triangle.js';
import { combine, inner, normalise, read, vectors, write } from '../../geometry/vector.js';

/** A face that is seen edge on, to within round-off, does not face the camera. */
const EDGE_ON = 1e-9;

const [own, other, sum] = vectors(3);

/** Its points are in the picture's space: to the right, down and away, in pixels. */
export class Relief {
  /** A unit vector for each triangle. */
  private readonly normals: Float64Array;
  /** For each corner, which weighs its triangle in the normal there. Long thin triangles then count for no more than others. */
  private readonly angles: Float64Array;
  /** The corners at each point, as linked lists. */
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  private readonly smoothCosine: number;

  /** Faces that meet at more than `crease` degrees do not blend. */
  constructor(
    readonly points: Float64Array,
    readonly triangles: Int32Array,
    crease: number,
  ) {
    this.smoothCosine = Math.cos((crease * Math.PI) / 180);
    this.normals = new Float64Array(triangles.length);
    this.angles = new Float64Array(triangles.length);
    this.first = new Int32Array(points.length / 3).fill(-1);
    this.next = new Int32Array(triangles.length);
    for (let t = 0; 3 * t < triangles.length; t++)
      write(normalise(areaOf(own, points, triangles, t)), this.normals, t, 3);
    for (let e = 0; e < triangles.length; e++) {
      const i = triangles[e];
      normalise(wayBetween(own, points, i, triangles[nextCorner(e)]));
      normalise(wayBetween(other, points, i, triangles[previousCorner(e)]));
      this.angles[e] = Math.acos(Math.max(-1, Math.min(1, inner(own, other))));
      this.next[e] = this.first[i];
      this.first[i] = e;
    }
  }

  /** Whether the camera sees the outside of the triangle that has corner e. */
  facesCamera(e: number): boolean {
    return this.normals[e - (e % 3) + 2] < -EDGE_ON;
  }

  /** For each corner, the parts across and down of its smooth normal, on the side that the camera sees. */
  slopes(side: Side): Float64Array {
    const { triangles, normals, angles, first, next, smoothCosine } = this;
    const slopes = new Float64Array(2 * triangles.length);
    for (let e = 0; e < triangles.length; e++) {
      if (!this.shows(side, e)) continue;
      read(own, normals, (e / 3) | 0, 3);
      sum[0] = sum[1] = sum[2] = 0;
      for (let corner = first[triangles[e]]; corner >= 0; corner = next[corner])
        if (inner(own, read(other, normals, (corner / 3) | 0, 3)) >= smoothCosine)
          combine(sum, sum, this.facesCamera(e) ? angles[corner] : -angles[corner], other);
      normalise(sum);
      slopes[2 * e] = sum[0];
      slopes[2 * e + 1] = sum[1];
    }
    return slopes;
  }

  shows(side: Side, e: number): boolean {
    return side === 'both' || this.facesCamera(e) === (side === 'outside');
  }

  /** Pairs of points: its borders, its silhouette and its creases. */
  lines(): Int32Array {
    const { normals, smoothCosine } = this;
    return this.edgesWhere(
      (e, twin) =>
        twin < 0 ||
        this.facesCamera(e) !== this.facesCamera(twin) ||
        inner(read(own, normals, (e / 3) | 0, 3), read(other, normals, (twin / 3) | 0, 3)) < smoothCosine,
    );
  }

  /** Pairs of points: the edges of the triangles that show. */
  wires(side: Side): Int32Array {
    return this.edgesWhere((e, twin) => this.shows(side, e) || (twin >= 0 && this.shows(side, twin)));
  }

  /** Each edge is asked about once, with the one that runs back along it, or −1. */
  private edgesWhere(keeps: (e: number, twin: number) => boolean): Int32Array {
    const { triangles, first, next } = this;
    const edges: number[] = [];
    for (let e = 0; e < triangles.length; e++) {
      const a = triangles[e];
      const b = triangles[nextCorner(e)];
      let twin = first[b];
      while (twin >= 0 && triangles[nextCorner(twin)] !== a) twin = next[twin];
      if (twin < e && keeps(e, twin)) edges.push(a, b);
    }
    return Int32Array.from(edges);
  }
}

/** The side of a surface that is drawn. */
export type Side = 'outside' | 'inside' | 'both';
