// The loops over all particles and cells are compiled to WebAssembly from the kernels/ folders, where they run about three
// times faster for want of bounds checks. They can only reach arrays that lie in their own memory: an arena.

import type { Allocator, ArrayKind, TypedArray } from './buffers.js';
import { belongsTo, grown } from './buffers.js';
import { MOST_TASKS, ORDER, piecesFor, type Tasks } from './division.js';
import { kernelModule, type RawKernel } from './instance.js';
import { type Kernels, RANGED } from './kernels.generated.js';
import { Reservation } from './reservation.js';
import { type Invitation, Team } from './team.js';
import { PAGE } from './web-assembly.js';

/** Each array begins on a line of the processor's cache. */
const ALIGNMENT = 64;

/** A shorter task would not be worth handing to another thread. */
const FEWEST_ITEMS = 4096;

type Argument = number | TypedArray;

interface Block {
  start: number;
  end: number;
}

export class Arena implements Allocator {
  /** They take arrays of this arena, and numbers. They check no index. One that takes a range is shared among the team. */
  readonly kernels: Kernels;
  private readonly reservation = new Reservation('the particles and their mesh', 'Use a larger spacing.');
  readonly invitation: Invitation = { module: kernelModule(), memory: this.reservation.memory };
  readonly team = new Team(this.invitation);
  private buffer = this.invitation.memory.buffer;
  /** The first page is the team's. */
  private top = PAGE;
  /** In order. */
  private free: Block[] = [];
  private readonly outgrown: Block[] = [];
  private readonly even = { count: 1, start: new Int32Array(MOST_TASKS), order: ORDER.any };
  private spare: Int32Array;

  constructor() {
    belongsTo(this.buffer, this);
    const entries = Object.entries(this.team.kernels).map(([name, kernel]) => [
      name,
      RANGED.includes(name) ? this.ranged(kernel) : (...args: Argument[]) => kernel(...this.addressesOf(args)),
    ]);
    this.kernels = Object.fromEntries(entries);
    this.spare = this.allocate(Int32Array, 0);
  }

  /** Room for some integers, until the next call. */
  borrow(length: number): Int32Array {
    this.spare = grown(this.spare, length);
    return this.spare;
  }

  /** What a kernel lists, of some items. The array is borrowed. */
  list(items: number, kernel: (out: Int32Array) => void): Int32Array {
    kernel(this.borrow(items));
    return this.team.collect(this.spare);
  }

  /** Moves the empty arrays among an object's fields here, where they stay as they grow. */
  adopt(owner: object): void {
    for (const [key, value] of Object.entries(owner)) {
      if (ArrayBuffer.isView(value) && value.byteLength === 0)
        Object.assign(owner, { [key]: this.allocate(value.constructor as ArrayKind<TypedArray>, 0) });
    }
  }

  /** An array of zeros. */
  allocate<T extends TypedArray>(Kind: ArrayKind<T>, length: number): T {
    const bytes = aligned(length * Kind.BYTES_PER_ELEMENT);
    const hole = this.free.find(({ start, end }) => end - start >= bytes);
    const start = hole?.start ?? this.top;
    if (start + bytes > this.buffer.byteLength) {
      this.reservation.growTo(start + bytes);
      this.buffer = this.invitation.memory.buffer;
      belongsTo(this.buffer, this);
    }
    if (hole) hole.start += bytes;
    else this.top += bytes;
    const array = new Kind(this.buffer as never, start, length);
    // New pages are zero already, and take no memory until they are written.
    if (hole) array.fill(0);
    return array;
  }

  release({ byteOffset: start, byteLength }: TypedArray): void {
    if (byteLength > 0) this.outgrown.push({ start, end: start + aligned(byteLength) });
  }

  /** Lets the arrays that have been outgrown be used again. Nothing may still refer to them. */
  reclaim(): void {
    const blocks = [...this.free, ...this.outgrown.splice(0)]
      .filter(({ start, end }) => end > start)
      .sort((a, b) => a.start - b.start);
    this.free = [];
    for (const block of blocks) {
      const last = this.free.at(-1);
      if (last?.end === block.start) last.end = block.end;
      else this.free.push(block);
    }
  }

  private ranged(kernel: RawKernel): (range: number | Tasks, ...args: Argument[]) => number {
    return (range, ...args) =>
      this.team.run(kernel, typeof range === 'number' ? this.evenly(range) : range, this.addressesOf(args, [0, 0]));
  }

  private evenly(items: number): Tasks {
    const { even } = this;
    even.count = piecesFor(items, FEWEST_ITEMS);
    for (let task = 1; task <= even.count; task++) even.start[task] = Math.floor((items * task) / even.count);
    return even;
  }

  private addressesOf(args: readonly Argument[], out: number[] = []): number[] {
    for (const arg of args) {
      const value = typeof arg === 'number' ? arg : arg.byteOffset;
      // An array with a buffer of its own begins at 0.
      if (value === 0 && typeof arg !== 'number')
        throw new TypeError('A kernel was given an array from outside its arena.');
      out.push(value);
    }
    return out;
  }
}

function aligned(bytes: number): number {
  return ALIGNMENT * Math.ceil(bytes / ALIGNMENT);
}
