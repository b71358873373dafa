import type { Barrier } from '../geometry/barrier.js';
import { NO_FACET, Place } from '../geometry/barrier.js';
import { type Space, squaredDistance } from '../geometry/space.js';
import type { Vector } from '../geometry/vector.js';
import { addTo, combine, read, scaled, vectors, write } from '../geometry/vector.js';
import type { Archive } from '../linalg/archive.js';
import { Arena } from '../linalg/arena.js';
import type { NumberArray } from '../linalg/buffers.js';
import { grown } from '../linalg/buffers.js';
import { Pattern } from '../linalg/sparse.js';
import { findExcess } from './interpolation.js';

const VECTORS = ['position', 'velocity'] as const;
/** Older checkpoints lack these, which then start at zero. */
const OPTIONAL = ['subscale', 'backlog', 'margin'] as const;
const SCALARS = ['pressure', 'compression', 'size', 'air', 'airRate', 'formerVolume', ...OPTIONAL] as const;
const LABELS = ['material', 'pool'] as const;

const GROWTH = 1.1;

const [shift, goal, excess] = vectors(3);

/** The particles that the mesh joins, with all that they carry. Vectors are stored as x, y, x, y, … or x, y, z, … */
export class Particles {
  readonly dimension: 2 | 3;
  /** Where their arrays are, and all others that the kernels work on. */
  readonly arena = new Arena();
  /** Which of them share an edge of the mesh. The mesh keeps it. */
  readonly neighbours = new Pattern(this.arena);
  count = 0;

  position = new Float64Array(0);
  /** The velocity with which each particle came here, half a step behind its position. */
  velocity = new Float64Array(0);
  pressure = new Float64Array(0);
  /** The volumetric strain, positive in compression: pressure over bulk modulus. */
  compression = new Float64Array(0);
  /** The spacing that the mesh should have here. */
  size = new Float64Array(0);
  /** Empty volume, caught where two surfaces were joined, that is still to be squeezed out. */
  air = new Float64Array(0);
  /** The rate at which that volume was closing when it was caught. Any faster would pull the surfaces together. */
  airRate = new Float64Array(0);
  /** The lumped volume that each had in the last mesh. It is infinite for a new particle, which has gained nothing. */
  formerVolume = new Float64Array(0);
  /** Near a sharp edge: the volume that flows from each in a second, on scales that the particles do not resolve. */
  subscale = new Float64Array(0);
  /** The part of ∫ N ∇·v that remeshing has made, and that the pressure is still to take out. */
  backlog = new Float64Array(0);
  /** At the last particle that touches a wall: how far beyond it a contact line that is peeling back still lies. */
  margin = new Float64Array(0);
  /** An index into the model's fluids. */
  material = new Int32Array(0);
  /** The connected body of fluid to which the particle belongs. */
  pool = new Int32Array(0);
  /** The facets of each particle's `Place`: one for each dimension. In the plane, a corner's second facet is the one that begins there. */
  facet = new Int32Array(0);
  /** 1 where a particle stays on a jutting edge while fluid flows past, so that the mesh keeps that edge. */
  anchored = new Uint8Array(0);
  private spare = new Uint8Array(0);
  private readonly point = this.arena.allocate(Float64Array, 3);
  private readonly here = new Place();

  constructor(
    readonly space: Space,
    private readonly barrier: Barrier,
  ) {
    this.dimension = space.dimension;
    this.arena.adopt(this);
  }

  /** Makes room for a number of them. */
  private reserve(count: number): void {
    this.anchored = grown(this.anchored, count);
    const room = this.anchored.length;
    for (const key of VECTORS) this[key] = grown(this[key], this.dimension * room);
    for (const key of SCALARS) this[key] = grown(this[key], room);
    for (const key of LABELS) this[key] = grown(this[key], room);
    this.facet = grown(this.facet, this.dimension * room);
  }

  /** Appends a particle at rest, and returns its index. */
  add(place: Place, size: number, material: number, pool: number): number {
    const i = this.append();
    const d = this.dimension;
    this.velocity.fill(0, d * i, d * (i + 1));
    this.pressure[i] = this.compression[i] = this.air[i] = this.airRate[i] = this.backlog[i] = this.margin[i] = 0;
    this.formerVolume[i] = Infinity;
    this.subscale[i] = 0;
    this.size[i] = size;
    this.material[i] = material;
    this.pool[i] = pool;
    this.put(i, place);
    return i;
  }

  /** Appends a particle with values at `fraction` of the way from a to b. */
  addBetween(a: number, b: number, fraction: number, place: Place): number {
    const i = this.append();
    this.copy(a, i);
    this.air[i] = this.airRate[i] = this.backlog[i] = 0;
    this.margin[i] = Math.max(this.margin[a], this.margin[b]);
    // Halving the cells on an edge takes about a sixth of the volume of each of its ends.
    const { formerVolume } = this;
    formerVolume[i] = (formerVolume[a] + formerVolume[b]) / 6;
    formerVolume[a] *= 5 / 6;
    formerVolume[b] *= 5 / 6;
    this.subscale[i] = 0;
    this.blend(i, b, fraction);
    addTo(findExcess(this, a, b, fraction, place.point, excess), 1, this.velocity, i, this.dimension);
    this.put(i, place);
    return i;
  }

  /** Moves the values that i carries `fraction` of the way to those of j. */
  blend(i: number, j: number, fraction: number): void {
    const { pressure, compression, size } = this;
    this.mixVelocity(i, j, fraction);
    pressure[i] += fraction * (pressure[j] - pressure[i]);
    compression[i] += fraction * (compression[j] - compression[i]);
    size[i] += fraction * (size[j] - size[i]);
  }

  mixVelocity(i: number, j: number, fraction: number): void {
    const { velocity, dimension: d } = this;
    for (let axis = 0; axis < d; axis++)
      velocity[d * i + axis] += fraction * (velocity[d * j + axis] - velocity[d * i + axis]);
  }

  /** Adds the mass of b to a, and returns b's share of the sum. Mixing by that share keeps the momentum. */
  takeMass(a: number, b: number): number {
    const { formerVolume } = this;
    formerVolume[a] += formerVolume[b];
    return formerVolume[a] > 0 && formerVolume[a] < Infinity ? formerVolume[b] / formerVolume[a] : 0.5;
  }

  /** Moves a to the centre of mass of a and b, with the values that the flow has there. */
  meet(a: number, b: number): void {
    const share = this.takeMass(a, b);
    const d = this.dimension;
    scaled(shift, share, this.offset(a, b, shift));
    findExcess(this, a, b, share, combine(goal, read(goal, this.position, a, d), 1, shift), excess);
    this.blend(a, b, share);
    addTo(excess, 1, this.velocity, a, d);
    this.glide(a, shift);
  }

  /** Hands the air and the backlog of a particle that is to go to another. */
  bequeath(victim: number, heir: number): void {
    this.air[heir] += this.air[victim];
    this.airRate[heir] += this.airRate[victim];
    this.backlog[heir] += this.backlog[victim];
  }

  /** Moves a particle as far as the walls allow. */
  glide(i: number, by: Vector): void {
    const place = this.placeOf(i, this.here);
    this.barrier.glide(place, by);
    this.put(i, place);
  }

  /** Where particle i is, with its own facets or those of another list like `facet`. */
  placeOf(i: number, out: Place, facets: Int32Array = this.facet): Place {
    const d = this.dimension;
    read(out.point, this.position, i, d);
    for (let k = 0; k < 3; k++) out.facets[k] = k < d ? facets[d * i + k] : NO_FACET;
    out.anchored = this.anchored[i] === 1;
    return out;
  }

  put(i: number, { point, facets, anchored }: Place): void {
    const d = this.dimension;
    write(point, this.position, i, d);
    for (let k = 0; k < d; k++) this.facet[d * i + k] = facets[k];
    this.anchored[i] = anchored ? 1 : 0;
  }

  /** out = the way from a to b. */
  offset(a: number, b: number, out: Vector): Vector {
    const { position: x, dimension: d } = this;
    out[2] = 0;
    for (let axis = 0; axis < d; axis++) out[axis] = x[d * b + axis] - x[d * a + axis];
    return out;
  }

  /** The volume inside closed boundaries, whose faces have `dimension` particles each. */
  enclosedVolume(faces: Int32Array, faceCount: number): number {
    return this.arena.kernels.sumEnclosed(faceCount, this.dimension, this.space.slope, this.position, faces);
  }

  /** Those that touch a wall, by their own facets or those of another list like `facet`. The array is borrowed. */
  onWalls(facets: Int32Array = this.facet): Int32Array {
    const { arena, count } = this;
    return arena.list(count, (list) => arena.kernels.findOnWalls(count, this.dimension, facets, list));
  }

  /** Those that have any of the `wanted` flags. The array is borrowed. */
  flagged(flags: Uint8Array, wanted = 1): Int32Array {
    const { arena, count } = this;
    return arena.list(count, (list) => arena.kernels.findFlagged(count, flags, wanted, list));
  }

  /** Those within some spacings of a point. The array is borrowed. */
  near(point: Vector, reach: number): Int32Array {
    const { arena, count, position, size } = this;
    this.point.set(point);
    return arena.list(count, (list) =>
      arena.kernels.findNear(count, this.dimension, position, size, this.point, reach, list),
    );
  }

  /** Gives up on the air, which the next remeshing then counts as fluid. Returns whether there was any. */
  stopSqueezing(): boolean {
    const any = this.airRate.subarray(0, this.count).some((rate) => rate > 0);
    this.airRate.fill(0);
    return any;
  }

  /** About the volume that a particle should have there. */
  unitVolume(i: number): number {
    return this.space.unitVolume(this.position[this.dimension * i], this.size[i]);
  }

  isOnWall(i: number): boolean {
    return this.facet[this.dimension * i] !== NO_FACET;
  }

  /** Whether it touches two walls or more. */
  isInCorner(i: number): boolean {
    return this.facet[this.dimension * i + 1] !== NO_FACET;
  }

  /** The distance between two particles, in their mean spacing. */
  separation(a: number, b: number): number {
    const { position, size, dimension } = this;
    return (2 * Math.sqrt(squaredDistance(position, a, b, dimension))) / (size[a] + size[b]);
  }

  /** Keeps only the particles that `order` lists, in that order, and does the same to some `others` of their values. */
  rearrange(order: Int32Array, others: readonly NumberArray[] = []): void {
    this.spare = grown(this.spare, this.dimension * Float64Array.BYTES_PER_ELEMENT * order.length);
    const gather = (values: NumberArray, width: number): void => {
      const row = width * values.BYTES_PER_ELEMENT;
      this.arena.kernels.gatherRows(order.length, order, row, values, this.spare);
      this.arena.kernels.copyRows(order.length, row, this.spare, values);
    };
    for (const key of [...VECTORS, 'facet'] as const) gather(this[key], this.dimension);
    for (const key of [...SCALARS, ...LABELS, 'anchored'] as const) gather(this[key], 1);
    for (const values of others) gather(values, 1);
    this.count = order.length;
  }

  persist(archive: Archive): void {
    const count = archive.number('count', this.count);
    this.reserve(count);
    this.count = count;
    for (const key of VECTORS) this[key] = archive.array(key, this[key], this.dimension * count);
    for (const key of SCALARS) {
      if (!archive.has(key) && OPTIONAL.some((optional) => optional === key)) this[key].fill(0);
      else this[key] = archive.array(key, this[key], count);
    }
    for (const key of LABELS) this[key] = archive.array(key, this[key], count);
    this.facet = archive.array('facet', this.facet, this.dimension * count);
    this.anchored = archive.array('anchored', this.anchored, count);
  }

  private copy(from: number, to: number): void {
    for (let k = 0, d = this.dimension; k < d; k++) {
      this.position[d * to + k] = this.position[d * from + k];
      this.velocity[d * to + k] = this.velocity[d * from + k];
      this.facet[d * to + k] = this.facet[d * from + k];
    }
    for (const key of SCALARS) this[key][to] = this[key][from];
    for (const key of LABELS) this[key][to] = this[key][from];
    this.anchored[to] = this.anchored[from];
  }

  private append(): number {
    if (this.count === this.anchored.length) this.reserve(Math.ceil(GROWTH * (this.count + 1)));
    return this.count++;
  }
}
