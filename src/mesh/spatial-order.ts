// Numbers the particles so that those which are near in space are near in memory, and so that threads can share them.

import type { NumberArray } from '../linalg/buffers.js';
import { filled, grown } from '../linalg/buffers.js';
import { MOST_TASKS, piecesFor } from '../linalg/division.js';
import { Grouping } from '../linalg/grouping.js';
import type { Pattern } from '../linalg/sparse.js';
import type { Delaunay } from './delaunay.js';
import type { Particles } from './particles.js';

/** The kernel's counts of digits. */
const DIGITS = 1025;
/** By dimension, the fewest particles in a part of space. A smaller one would be largely seam. */
const FEWEST_IN_PART = { 2: 8000, 3: 12_000 };
/** The cuts halve a sample of the particles, which has this many for each part. */
const SAMPLE = 128;

export class SpatialOrder {
  /** The first particle of each part, and then the end of the last, as of `sort`. */
  partStart: number[] = [];
  private work = new Int32Array(0);
  private cuts = new Float64Array(0);
  private orphaned = new Uint8Array(0);
  private seam = new Uint8Array(0);
  private readonly groups: Grouping;

  /** It gives the `pattern` its division. */
  constructor(
    private readonly particles: Particles,
    private readonly pattern: Pattern,
  ) {
    particles.arena.adopt(this);
    this.groups = new Grouping(particles.arena);
  }

  /** Those that are not `removed`, part by part, and along a Z-shaped curve within each. The array is reused. */
  sort(removed: Uint8Array): Int32Array {
    const { count, dimension: d, position, arena } = this.particles;
    const { kernels } = arena;
    this.work = grown(this.work, 3 * count + DIGITS);
    const kept = kernels.sortAlongCurve(count, d, position, removed, this.work);
    const curve = this.work.subarray(0, kept);
    const parts = piecesFor(kept, FEWEST_IN_PART[d]);
    this.partStart = [0, kept];
    this.pattern.part = filled(this.pattern.part, kept);
    if (parts === 1) return curve;

    this.cuts = grown(this.cuts, MOST_TASKS);
    const sample = Array.from({ length: SAMPLE * parts }, (_, k) => curve[Math.floor((k * kept) / (SAMPLE * parts))]);
    this.halve(sample, 1, parts);
    const order = this.work.subarray(count, count + kept);
    kernels.findParts(kept, d, curve, position, parts, this.cuts, order);
    const { first, items } = this.groups.sort(kept, order, parts);
    kernels.gatherRows(kept, items, Int32Array.BYTES_PER_ELEMENT, curve, order);
    this.partStart = [...first.subarray(0, parts + 1)];
    for (let part = 1; part < parts; part++) this.pattern.part.fill(part, first[part], first[part + 1]);
    return order;
  }

  /** Flags the particles that are in no cell of the triangulation whose `fate` is other than EMPTY. The array is reused. */
  findOrphans({ count: cellCount, cells }: Delaunay, fate: Uint8Array): Uint8Array {
    const { count, dimension, arena } = this.particles;
    this.orphaned = filled(this.orphaned, count, 1);
    this.seam = filled(this.seam, count);
    arena.kernels.findOrphans(cellCount, dimension, cells, fate, this.pattern.part, this.orphaned, this.seam);
    return this.orphaned;
  }

  /**
   * Removes those last flagged, also from some `others` of their values, and puts the rest in the order of their tasks.
   * Returns the new index of each that is left.
   */
  divide(others: readonly NumberArray[] = []): Int32Array {
    const { particles, pattern, work } = this;
    const { count, arena } = particles;
    const { rows } = pattern;
    rows.count = 2 * (this.partStart.length - 1) - 1;
    arena.kernels.findTasks(count, rows.parts, pattern.part, this.orphaned, this.seam, work);
    const { first, items } = this.groups.sort(count, work, rows.count + 1);
    rows.start.set(first.subarray(0, rows.count + 1));
    arena.kernels.invertOrder(rows.items, items, work);
    if (first[1] < count) particles.rearrange(items.subarray(0, rows.items), [pattern.part, ...others]);
    return work;
  }

  /** Cuts some particles in two across the longest side of their box, and so on. */
  private halve(sample: readonly number[], node: number, parts: number): void {
    if (node >= parts) return;
    const { position: x, dimension: d } = this.particles;
    const along = Array.from({ length: d }, (_, axis) => Float64Array.from(sample, (i) => x[d * i + axis]).sort());
    // Between the outer quartiles, so that spray does not count.
    const sides = along.map((values) => values[(3 * values.length) >> 2] - values[values.length >> 2] || 0);
    const axis = sides.indexOf(Math.max(...sides));
    const cut = along[axis][sample.length >> 1] ?? 0;
    this.cuts.set([axis, cut], 2 * node);
    for (const side of [0, 1])
      this.halve(
        sample.filter((i) => Number(x[d * i + axis] >= cut) === side),
        2 * node + side,
        parts,
      );
  }
}
