import { areaOf } from '../../geometry/3d/triangle.js';
import { TriangleTree } from '../../geometry/3d/triangle-tree.js';
import { NO_FACET, type Place } from '../../geometry/barrier.js';
import type { Vector } from '../../geometry/vector.js';
import { addTo, normalise, read, vector, write } from '../../geometry/vector.js';
import { filled, grown } from '../../linalg/buffers.js';
import { AT_HOLE, type Mesh, ON_SURFACE } from '../mesh.js';
import type { Particles } from '../particles.js';

const NONE = -1;

const area = vector();

/**
 * The boundary of the last mesh, where the move has left it: the memory of the alpha shape. It stays as it is while
 * particles are added, merged and removed, and keeps track of where each came from.
 */
export class FormerSurface {
  /** The particles as they were, and three of them for each face. */
  pointCount = 0;
  points = new Float64Array(0);
  faceCount = 0;
  faces = new Int32Array(0);
  /** For each face, 1 if it lay on a wall. */
  isWetted = new Uint8Array(0);
  readonly tree = new TriangleTree();
  /** For each of those points: the unit normal of the free surface there, or zero, and the volume that the mesh is to gain there. */
  normal = new Float64Array(0);
  due = new Float64Array(0);
  /** The points round the holes that the mesh had under water. */
  atHoles: number[] = [];

  /** The faces, listed by their lowest point. */
  firstFace = new Int32Array(0);
  nextFace = new Int32Array(0);

  /** For each particle that there is now: the point that it comes from, its role, and 1 once it is to be removed. */
  origin = new Int32Array(0);
  role = new Uint8Array(0);
  removed = new Uint8Array(0);
  /** And once they are sorted: the point that it still is, or −1 if it is new or has been moved. */
  pointOf = new Int32Array(0);

  constructor(readonly particles: Particles) {
    particles.arena.adopt(this);
    particles.arena.adopt(this.tree);
  }

  trace(mesh: Mesh): void {
    const { count, position } = this.particles;
    this.pointCount = this.faceCount = 0;
    this.extend(mesh.faces.subarray(0, 3 * mesh.faceCount));
    this.role.set(mesh.role.subarray(0, count));
    const { faces, normal } = this;
    this.atHoles = [];
    for (let f = 0; f < mesh.faceCount; f++) {
      for (let k = 3 * f; k < 3 * f + 3 && mesh.faceSealed[f] === AT_HOLE; k++) {
        this.role[faces[k]] |= AT_HOLE;
        this.atHoles.push(faces[k]);
      }
      this.isWetted[f] = Number(mesh.faceWall[f] !== NO_FACET);
      if (this.isWetted[f]) continue;
      areaOf(area, position, faces, f);
      for (let k = 3 * f; k < 3 * f + 3; k++) addTo(area, 1, normal, faces[k], 3);
    }
    for (const i of mesh.surface) write(normalise(read(area, normal, i, 3)), normal, i, 3);
  }

  /** Takes in the particles that have been added, as points of its own, with faces between them. No other edit may have added any. */
  extend(faces: ArrayLike<number>): void {
    const { count, position } = this.particles;
    const first = this.pointCount;
    this.pointCount = count;
    this.points = grown(this.points, 3 * count);
    this.points.set(position.subarray(3 * first, 3 * count), 3 * first);
    this.normal = grown(this.normal, 3 * count).fill(0, 3 * first, 3 * count);
    this.due = grown(this.due, count).fill(0, first, count);
    for (let i = first; i < count; i++) this.track(i, i, ON_SURFACE);
    this.faces = grown(this.faces, 3 * this.faceCount + faces.length);
    this.faces.set(faces, 3 * this.faceCount);
    const total = this.faceCount + faces.length / 3;
    this.isWetted = grown(this.isWetted, total).fill(0, this.faceCount, total);
    this.faceCount = total;
    this.tree.build(this.points, this.faces, this.faceCount);
    this.firstFace = filled(this.firstFace, count, NONE);
    this.nextFace = grown(this.nextFace, this.faceCount);
    for (let f = 0; f < this.faceCount; f++) {
      const lowest = Math.min(this.faces[3 * f], this.faces[3 * f + 1], this.faces[3 * f + 2]);
      this.nextFace[f] = this.firstFace[lowest];
      this.firstFace[lowest] = f;
    }
  }

  /** Keeps only the particles that `order` lists, in that order. This ends the editing. */
  rearrange(order: Int32Array): void {
    const { particles, origin } = this;
    particles.rearrange(order, [origin, this.role]);
    this.pointOf = grown(this.pointOf, particles.count);
    particles.arena.kernels.findPoints(particles.count, particles.position, origin, this.points, this.pointOf);
  }

  /** For each face of a mesh, the former one that it still is, or −1. The array is borrowed. */
  match({ faces, faceCount }: Mesh): Int32Array {
    const { arena } = this.particles;
    const same = arena.borrow(faceCount);
    arena.kernels.matchFaces(faceCount, faces, this.pointOf, this.faces, this.firstFace, this.nextFace, same);
    return same;
  }

  /** Adds a particle with the values half way between two others. */
  addBetween(a: number, b: number, place: Place, role: number): number {
    const i = this.particles.addBetween(a, b, 0.5, place);
    this.track(i, this.origin[this.role[a] & ON_SURFACE || !(this.role[b] & ON_SURFACE) ? a : b], role);
    return i;
  }

  /** Hands the air of a particle that is to go to another. */
  remove(victim: number, heir: number): void {
    this.removed[victim] = 1;
    this.particles.bequeath(victim, heir);
  }

  /** The normal of the free surface at a particle. */
  normalAt(i: number, out: Vector): Vector {
    return read(out, this.normal, this.origin[i], 3);
  }

  private track(i: number, origin: number, role: number): void {
    if (i >= this.origin.length) {
      this.origin = grown(this.origin, this.particles.count);
      this.role = grown(this.role, this.particles.count);
      this.removed = grown(this.removed, this.particles.count);
    }
    this.origin[i] = origin;
    this.role[i] = role;
    this.removed[i] = 0;
  }
}
