// The rates at the contacts are r = C q + b, and the bodies' momentum equation has the matrix A. With a spring D at each
// contact that becomes
//
//   H = A + CᵀD C,
//
// which is as sparse as the pile: a body is coupled only to those that it touches.

import { filled, grown } from '../linalg/buffers.js';
import { Condensation } from '../linalg/condensation.js';
import type { Entries } from '../linalg/entries.js';
import { SparseSystem } from '../linalg/sparse-system.js';

export class ContactMatrix {
  /** For each row of C, its rate under a unit force, about. */
  mobility = new Float64Array(0);
  private readonly inertia: Condensation;
  private readonly system: SparseSystem;
  private readonly rows: number;
  private contacts = 0;
  /** Each contact has some terms. Each term is a row of H, and the rates that a unit of that gives. */
  private start = new Int32Array(0);
  private unknown = new Int32Array(0);
  private rate = new Float64Array(0);
  /** The slot in H of each entry, and where those of each contact's pairs of terms begin. */
  private slots = new Int32Array(0);
  private firstEntry = new Int32Array(0);
  /** A, on the pattern of H. */
  private bare = new Float64Array(0);
  /** Those with which H was last factored. */
  private factored = new Float64Array(0);
  private velocity = new Float64Array(0);

  /** The bodies' unknowns are the last of the `whole` system. */
  constructor(whole: SparseSystem) {
    this.rows = whole.dimension;
    this.inertia = new Condensation(whole);
    this.system = new SparseSystem(whole.dimension);
  }

  /** Must follow every change of A. */
  forget(): void {
    this.inertia.forget();
  }

  /** The entries of C come in the order of the contacts, and for each unknown as a whole vector. */
  build(C: Entries, contacts: number, unknowns: number): void {
    const { rows: d, inertia } = this;
    const offset = inertia.whole.pattern.size - unknowns;
    const touched = Array.from({ length: C.count / d }, (_, term) => offset + C.column[d * term]);
    inertia.keep(touched, this.system);
    this.contacts = contacts;
    this.rate = C.value;
    this.unknown = grown(this.unknown, touched.length);
    this.start = filled(this.start, contacts + 1);
    for (let term = 0; term < touched.length; term++) {
      this.unknown[term] = inertia.rowOf[touched[term]];
      this.start[C.row[d * term] / d + 1]++;
    }
    for (let c = 0; c < contacts; c++) this.start[c + 1] += this.start[c];
    this.analyse();
    this.measureMobility();
  }

  /** D has a block for each contact, by rows, which does not couple its normal row to the others. */
  factor(D: Float64Array): void {
    const { rows: d, contacts, factored, start, rate, slots } = this;
    let same = 0;
    while (same < d * d * contacts && D[same] === factored[same]) same++;
    if (same === d * d * contacts) return;
    factored.set(D.subarray(0, d * d * contacts));
    const { values, pattern } = this.system;
    values.set(this.bare.subarray(0, pattern.slots));
    for (let c = 0; c < contacts; c++) {
      const block = d * d * c;
      if (D[block] === 0 && D[block + d + 1] === 0 && D[block + d * d - 1] === 0) continue;
      for (let a = start[c], entry = this.firstEntry[c], end = start[c + 1]; a < end; a++) {
        const first = rate[d * a + 1];
        const second = rate[d * a + d - 1];
        const x = D[block] * rate[d * a];
        const y = D[block + d + 1] * first + (d === 3 ? D[block + 5] * second : 0);
        const z = d === 3 ? D[block + 7] * first + D[block + 8] * second : 0;
        for (let b = start[c]; b < end; b++, entry++)
          values[slots[entry]] += x * rate[d * b] + y * rate[d * b + 1] + z * rate[d * b + d - 1];
      }
    }
    this.system.refactor();
  }

  /** out = C H⁻¹Cᵀ forces */
  respond(forces: Float64Array, out: Float64Array): void {
    const { rows: d, contacts, start, unknown, rate, velocity } = this;
    velocity.fill(0);
    for (let c = 0, k = 0; c < contacts; c++, k += d) {
      const x = forces[k];
      const y = forces[k + 1];
      const z = d === 3 ? forces[k + 2] : 0;
      for (let a = start[c], end = start[c + 1]; a < end; a++)
        velocity[unknown[a]] += x * rate[d * a] + y * rate[d * a + 1] + z * rate[d * a + d - 1];
    }
    this.system.solve(velocity);
    for (let c = 0, k = 0; c < contacts; c++, k += d) {
      let x = 0;
      let y = 0;
      let z = 0;
      for (let a = start[c], end = start[c + 1]; a < end; a++) {
        const speed = velocity[unknown[a]];
        x += speed * rate[d * a];
        y += speed * rate[d * a + 1];
        z += speed * rate[d * a + d - 1];
      }
      out[k] = x;
      out[k + 1] = y;
      if (d === 3) out[k + 2] = z;
    }
  }

  private analyse(): void {
    const { rows: d, inertia, system, contacts, start, unknown } = this;
    const { entries } = system;
    const { row, column, value, count } = inertia.entries;
    system.begin(inertia.unknowns.length);
    inertia.unknowns.forEach((own, i) => {
      for (let axis = 0; axis < d; axis++) system.points[d * i + axis] = inertia.whole.points[d * own + axis];
    });
    for (let k = 0; k < count; k++) entries.add(row[k], column[k], value[k]);
    this.firstEntry = grown(this.firstEntry, contacts);
    // The contacts between two rigid bodies share their entries.
    const pairs = new Map<number, number>();
    for (let c = 0; c < contacts; c++) {
      const pair = unknown[start[c]] * inertia.unknowns.length + unknown[start[c + 1] - 1];
      const twin = pairs.get(pair);
      if (twin !== undefined && this.haveSameTerms(c, twin)) {
        this.firstEntry[c] = this.firstEntry[twin];
        continue;
      }
      pairs.set(pair, c);
      this.firstEntry[c] = entries.count;
      for (let a = start[c]; a < start[c + 1]; a++)
        for (let b = start[c]; b < start[c + 1]; b++) entries.add(unknown[a], unknown[b], 0);
    }
    this.slots = grown(this.slots, entries.count);
    system.analyse(this.slots);
    this.bare = grown(this.bare, system.pattern.slots);
    this.bare.set(system.values.subarray(0, system.pattern.slots));
    this.factored = filled(this.factored, d * d * contacts, Number.NaN);
    this.velocity = grown(this.velocity, inertia.unknowns.length);
  }

  private haveSameTerms(c: number, other: number): boolean {
    const { start, unknown } = this;
    const count = start[c + 1] - start[c];
    let same = count === start[other + 1] - start[other];
    for (let k = 0; k < count && same; k++) same = unknown[start[c] + k] === unknown[start[other] + k];
    return same;
  }

  private measureMobility(): void {
    const { rows: d, contacts, start, unknown, rate, bare } = this;
    const diagonal = this.system.pattern.start;
    this.mobility = filled(this.mobility, d * contacts);
    for (let c = 0; c < contacts; c++) {
      for (let a = start[c]; a < start[c + 1]; a++)
        for (let i = 0; i < d; i++) this.mobility[d * c + i] += rate[d * a + i] ** 2 / bare[diagonal[unknown[a]]];
    }
  }
}
