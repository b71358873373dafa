import type { Barrier } from '../geometry/barrier.js';
import { NO_FACET, Place } from '../geometry/barrier.js';
import type { Point } from '../geometry/points.js';
import type { Vector } from '../geometry/vector.js';
import { addTo, combine, cross, inner, normalise, read, scaled, vectors, write } from '../geometry/vector.js';
import type { Archive } from '../linalg/archive.js';
import { filled, grown } from '../linalg/buffers.js';
import { Division } from '../linalg/division.js';
import { Grouping } from '../linalg/grouping.js';
import type { Pattern } from '../linalg/sparse.js';
import { ALPHA, WALL } from '../thresholds.js';
import { type Delaunay, SIDES } from './delaunay.js';
import { Lenses } from './lenses.js';
import type { Particles } from './particles.js';
import type { Stencil } from './sampling.js';

/** Flags in `Mesh.role`. A particle with neither is inside; one with both is on a contact line. */
export const ON_WALL = 1;
export const ON_SURFACE = 2;
/** While a mesh is being made: at a hole under water that no cell could be fitted into. */
export const AT_HOLE = 4;

/** By dimension, about how many neighbours a particle has, with itself. */
const USUAL_SLOTS: Readonly<Record<number, number>> = { 2: 7, 3: 16 };

const [gradient, normal, other] = vectors(3);
const place = new Place();

/**
 * The triangles or tetrahedra that fill the fluid, and their boundary. Every particle is in a cell.
 * Side k of cell c has the number `corners × c + k`. End k of face f has the number `dimension × f + k`.
 */
export abstract class Mesh {
  readonly dimension: number;
  /** Of a cell. */
  readonly corners: number;
  cellCount = 0;
  /** The particles of each cell, in an order that gives it a positive volume. */
  cells = new Int32Array(0);
  /** The tasks of a loop over them. */
  readonly tasks = new Division();
  /** Which particles share an edge. */
  readonly pattern: Pattern;
  /** For corner a of each cell and each other corner b, in their order: where b is in the row of a. */
  offsets = new Uint16Array(0);

  faceCount = 0;
  /** The particles of each side that is on the boundary. An edge has the fluid on its left, and a triangle runs anticlockwise from outside. */
  faces = new Int32Array(0);
  readonly faceTasks = new Division();
  /** The side that each face is. */
  faceSide = new Int32Array(0);
  /** A facet under each face, or NO_FACET on the free surface. */
  faceWall = new Int32Array(0);
  /** ON_WALL or AT_HOLE for a face that air cannot reach, so that it stays a wall's whatever its particles touch. Else 0. */
  faceSealed = new Uint8Array(0);

  /** The outward normal of each face, times its length or area, as of the last `measure`. */
  faceNormal = new Float64Array(0);
  /** For each end i of each face, with j any other: the means of N_i N_i and of N_i N_j, times the depth. */
  faceMass = new Float64Array(0);

  /** ON_WALL and ON_SURFACE, for each particle. */
  role = new Uint8Array(0);
  /** The particles that are ON_SURFACE. */
  surface: Int32Array = new Int32Array(0);
  /** The lumped volume of each particle, less its lens, as of the last `measure`. */
  volume = new Float64Array(0);
  readonly lenses: Lenses;

  /** The corners that each particle is. */
  protected readonly incident: Grouping;
  private readonly cornerTasks = new Division();

  constructor(
    protected readonly particles: Particles,
    protected readonly barrier: Barrier,
  ) {
    this.dimension = particles.dimension;
    this.corners = particles.dimension + 1;
    this.lenses = new Lenses(barrier.facets);
    this.pattern = particles.neighbours;
    this.incident = new Grouping(particles.arena);
    particles.arena.adopt(this);
  }

  /** Gives each face its normal and its masses. */
  protected abstract measureFaces(): void;

  /** Adds the `lenses` of the faces that lie on curved walls. */
  protected abstract findLenses(): void;

  /** The wall that closes face f, although the face does not lie on it. NO_FACET if a real void may open there. */
  protected abstract closingWall(f: number, atHole: boolean): number;

  /** Whether the corners of face f all touch one smooth wall, though the face is askew to it. */
  protected isOnOneWall(_f: number): boolean {
    return false;
  }

  /** The wall that takes the load of face f, which lies on its `faceWall`. */
  protected ownerOf(f: number): number {
    return this.faceWall[f];
  }

  /** Writes about how thick the fluid is at each particle of the free surface, or more. */
  abstract findThickness(out: Float64Array): void;

  /** Writes the weights of a face's ends at the foot of a point in its line or plane. */
  abstract weighOnFace(f: number, point: Vector, weights: Vector): void;

  /** How high a face that looks up is over a level position, or within `margin` of it, with the particles at x. NaN if it is not there. */
  abstract heightOfFace(f: number, x: Float64Array, position: Point, margin: number): number;

  /** A facet under face f, or NO_FACET, if the particles touch the facets in `contact`. */
  wallUnder(f: number, contact: Int32Array): number {
    const { position, size } = this.particles;
    if (this.faceSealed[f]) return this.faceWall[f];
    return this.barrier.wallUnder(position, contact, this.faces, f, size[this.faces[this.dimension * f]]);
  }

  /**
   * Takes the cells of a triangulation whose `fate` is not EMPTY, with their particles `renumbered`, and measures them.
   * They go in the order of their lowest particles.
   */
  build({ cells, twin, count }: Delaunay, fate: Uint8Array, renumbered: Int32Array, formerRoles: Uint8Array): void {
    const { arena, count: none, dimension: d } = this.particles;
    const lowest = arena.borrow(count);
    arena.kernels.findLowestCorners(count, d, cells, fate, renumbered, none, lowest);
    const { first, items: order } = this.incident.sort(count, lowest, none + 1);
    this.cellCount = first[none];
    this.cells = grown(this.cells, this.corners * this.cellCount);
    const exposed = arena.list(this.cellCount, (list) =>
      arena.kernels.copyCells(this.cellCount, d, order, cells, twin, fate, renumbered, this.cells, list),
    );
    this.faceSide = grown(this.faceSide, this.corners * exposed.length);
    this.faceCount = 0;
    for (const sides of exposed) {
      for (let k = 0; k <= d; k++)
        if (sides & (1 << k)) this.faceSide[this.faceCount++] = this.corners * (sides >> 4) + k;
    }
    this.findFaces(formerRoles);
    this.connect();
    this.lenses.clear(this.particles.count);
    this.findLenses();
    this.measure();
  }

  /** Gives each particle the integral of its shape function, and each face its normal and its masses. */
  measure(): void {
    const { position, space, count, arena } = this.particles;
    this.volume = filled(this.volume, count);
    arena.kernels.lumpVolumes(this.tasks, this.dimension, space.slope, position, this.cells, this.volume);
    this.lenses.subtractFrom(this.volume);
    this.faceNormal = grown(this.faceNormal, this.dimension * this.faceCount);
    this.faceMass = grown(this.faceMass, 2 * this.dimension * this.faceCount);
    this.measureFaces();
  }

  /** The two ends of each edge that is not between two lengths, in spacings. */
  edgesOutside(shortest: number, longest: number): number[] {
    const { particles } = this;
    const { position, size, arena, dimension: d } = particles;
    const { start, column, size: count } = this.pattern;
    const ends: number[] = [];
    for (const a of arena.list(count, (list) =>
      arena.kernels.findOddEdges(count, d, position, size, start, column, shortest, longest, list),
    )) {
      for (let s = start[a] + 1; s < start[a + 1]; s++) {
        if (column[s] < a) continue;
        const length = particles.separation(a, column[s]);
        if (length < shortest || length > longest) ends.push(a, column[s]);
      }
    }
    return ends;
  }

  /** The cell that holds a point, as its particles and their weights. */
  locate(point: Vector): Stencil | undefined {
    const { particles, cells, corners, dimension: d } = this;
    const { first, items } = this.incident;
    const own = new Float64Array(d * corners);
    const order = Int32Array.from({ length: corners }, (_, k) => k);
    const contentOf = (cell: Int32Array, replaced = -1): number => {
      for (let k = 0; k < corners; k++)
        write(k === replaced ? point : read(other, particles.position, cell[k], d), own, k, d);
      return particles.space.cellContent(own, order, 0);
    };
    for (const i of particles.near(point, ALPHA.join * Math.SQRT1_2)) {
      for (let k = first[i]; k < first[i + 1]; k++) {
        const cell = cells.subarray(items[k] - (items[k] % corners)).subarray(0, corners);
        const whole = contentOf(cell);
        if (
          whole > WALL.skin * particles.size[i] ** d &&
          cell.every((_, c) => contentOf(cell, c) >= -WALL.skin * whole)
        )
          return Array.from(cell, (j, c) => [j, contentOf(cell, c) / whole]);
      }
    }
    return undefined;
  }

  /** The mean of N over the face of end k, times the depth. */
  shareOfEnd(k: number): number {
    return this.faceMass[2 * k] + (this.dimension - 1) * this.faceMass[2 * k + 1];
  }

  /** That of N times a field, such as the pressure. */
  meanAtEnd(k: number, field: Float64Array): number {
    const { faces, faceMass, dimension: d } = this;
    let others = 0;
    for (let j = k - (k % d), end = j + d; j < end; j++) if (j !== k) others += field[faces[j]];
    return faceMass[2 * k] * field[faces[k]] + faceMass[2 * k + 1] * others;
  }

  /** Writes the gradient of the fluid's volume at each particle of the free surface, along the ways that it can move. */
  findSwelling(out: Float64Array): void {
    const { faces, faceNormal, role, particles, barrier, dimension: d } = this;
    out.fill(0, 0, d * particles.count);
    for (let k = 0; k < d * this.faceCount; k++) {
      if (role[faces[k]] & ON_SURFACE)
        addTo(read(normal, faceNormal, (k / d) | 0, d), this.shareOfEnd(k), out, faces[k], d);
    }
    for (const i of this.surface) {
      if (!particles.isOnWall(i)) continue;
      keepFreePart(read(gradient, out, i, d), particles.placeOf(i, place), barrier, d);
      write(gradient, out, i, d);
    }
  }

  /** The boundary is kept too, since particles may have met walls after it was found. */
  persist(archive: Archive): void {
    const { count } = this.particles;
    this.cellCount = archive.number('cellCount', this.cellCount);
    this.faceCount = archive.number('faceCount', this.faceCount);
    const ends = this.dimension * this.faceCount;
    this.cells = archive.array('cells', this.cells, this.corners * this.cellCount);
    this.faceSide = archive.array('faceEdge', this.faceSide, this.faceCount);
    this.faceWall = archive.array('faceWall', this.faceWall, this.faceCount);
    this.faces = archive.array('faces', this.faces, ends);
    this.faceNormal = archive.array('faceNormal', this.faceNormal, ends);
    this.faceMass = archive.array('faceMass', this.faceMass, 2 * ends);
    this.role = archive.array('role', this.role, count);
    this.faceSealed = archive.has('faceSealed')
      ? archive.array('faceSealed', this.faceSealed, this.faceCount)
      : this.sealedByRoles();
    this.volume = archive.array('volume', this.volume, count);
    this.lenses.persist(archive.part('lenses'));
    this.pattern.persistDivision(archive, count);
    if (archive.restoring) this.connect();
  }

  /** For a checkpoint that does not say. */
  private sealedByRoles(): Uint8Array<ArrayBuffer> {
    const { faces, role, dimension: d } = this;
    return Uint8Array.from({ length: this.faceCount }, (_, f) =>
      Number(faces.subarray(d * f, d * (f + 1)).every((i) => role[i] === ON_WALL)),
    );
  }

  private findFaces(formerRoles: Uint8Array): void {
    const { cells, corners, faceSide, faceCount, dimension: d } = this;
    const { facet, count } = this.particles;
    this.role = filled(this.role, count);
    this.faces = grown(this.faces, d * faceCount);
    this.faceWall = grown(this.faceWall, faceCount);
    this.faceSealed = filled(this.faceSealed, faceCount);
    const { faces, faceWall, role } = this;
    const sides = SIDES[d];
    for (let f = 0; f < faceCount; f++) {
      const own = faceSide[f] % corners;
      for (let k = 0; k < d; k++) faces[d * f + k] = cells[faceSide[f] - own + sides[d * own + k]];
      faceWall[f] = this.wallUnder(f, facet);
      // A void opens only from the air. So a face that fits no wall, where the mesh is not exact, is closed under water.
      const a = formerRoles[faces[d * f]];
      const b = formerRoles[faces[d * f + 1]];
      const c = formerRoles[faces[d * f + d - 1]];
      const atHole = (a & b & c & (AT_HOLE | ON_SURFACE)) === AT_HOLE;
      const mostlyWet = faceWall[f] === NO_FACET && !(((a & b) | (b & c) | (c & a)) & ON_SURFACE);
      if (atHole || !((a | b | c) & ON_SURFACE) || (mostlyWet && this.isOnOneWall(f))) {
        faceWall[f] = faceWall[f] === NO_FACET ? this.closingWall(f, atHole) : this.ownerOf(f);
        if (faceWall[f] !== NO_FACET) this.faceSealed[f] = atHole ? AT_HOLE : ON_WALL;
      }
      for (let k = 0; k < d; k++) role[faces[d * f + k]] |= faceWall[f] === NO_FACET ? ON_SURFACE : ON_WALL;
    }
    // At the corner of a sheet the two sides may share a face, which leaves its anchor on no boundary.
    for (const i of this.particles.flagged(this.particles.anchored)) role[i] ||= ON_WALL;
  }

  private connect(): void {
    const { cells, corners, pattern, dimension: d } = this;
    const { count, arena } = this.particles;
    const lowestOf = (cell: number): number => Math.min(...cells.subarray(corners * cell, corners * (cell + 1)));
    this.surface = this.particles.flagged(this.role, ON_SURFACE).slice();
    this.tasks.follow(pattern.rows, this.cellCount, lowestOf);
    this.faceTasks.follow(this.tasks, this.faceCount, (f) => Math.floor(this.faceSide[f] / corners));
    this.cornerTasks.follow(this.tasks, corners * this.cellCount, (corner) => Math.floor(corner / corners));
    const { first, items } = this.incident.sort(this.cornerTasks, cells, count);
    this.offsets = grown(this.offsets, d * corners * this.cellCount);
    pattern.fill(USUAL_SLOTS[d], (perRow, slack) => {
      const slotOf = arena.borrow(count).fill(-1, 0, count);
      const { rows, start, column } = pattern;
      return {
        failures: arena.kernels.connect(
          rows,
          perRow,
          slack,
          d,
          cells,
          first,
          items,
          start,
          column,
          this.offsets,
          slotOf,
        ),
      };
    });
  }
}

/** Leaves of v the part along which a place can slide. */
function keepFreePart(v: Vector, at: Place, barrier: Barrier, d: number): void {
  const [first, second, third] = at.facets;
  read(normal, barrier.facets.normal, first, d);
  if (second === NO_FACET) {
    combine(v, v, -inner(v, normal), normal);
    return;
  }
  if (at.anchored) barrier.slideway(at, normal);
  else if (d === 2 || third !== NO_FACET) normal.fill(0);
  else normalise(cross(normal, normal, read(other, barrier.facets.normal, second, d)));
  scaled(v, inner(v, normal), normal);
}
