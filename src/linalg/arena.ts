// The loops over all particles and cells are compiled to WebAssembly from the kernels/ folders, where they run about three
// times faster for want of bounds checks. They can only reach arrays that lie in their own memory: an arena.

import type { Allocator, ArrayKind, TypedArray } from './buffers.js';
import { allocatorOf, belongsTo } from './buffers.js';
import { KERNELS, type Kernels } from './kernels.generated.js';
import * as predicates from './predicates.js';
import { WebAssembly } from './web-assembly.js';

const PAGE = 65536;
const MOST_PAGES = 65536;
/** Each array begins on a line of the processor's cache. */
const ALIGNMENT = 64;

let compiled: object | undefined;

interface Block {
  start: number;
  end: number;
}

export class Arena implements Allocator {
  /** They take arrays of this arena, and numbers. They check no index. */
  readonly kernels: Kernels;
  /** Room for what a kernel knows of one cell. */
  readonly scratch: Float64Array;
  private readonly memory = new WebAssembly.Memory({ initial: 1, maximum: MOST_PAGES, shared: true });
  /** All of the memory, for the exact predicates. */
  private doubles: Float64Array = new Float64Array(0);
  /** The first page is the module's own. */
  private top = PAGE;
  /** In order. */
  private free: Block[] = [];
  private readonly outgrown: Block[] = [];

  constructor() {
    compiled ??= new WebAssembly.Module(KERNELS);
    const { exports } = new WebAssembly.Instance<Record<string, (...args: number[]) => number>>(compiled, {
      env: { memory: this.memory },
      predicates: this.exactSigns(),
    });
    const addressOf = (arg: number | TypedArray): number => {
      if (typeof arg === 'number') return arg;
      if (allocatorOf(arg) !== this) throw new TypeError('A kernel was given an array from outside its arena.');
      return arg.byteOffset;
    };
    const entries = Object.entries(exports).map(([name, kernel]) => [
      name,
      (...args: (number | TypedArray)[]) => kernel(...args.map(addressOf)),
    ]);
    this.kernels = Object.fromEntries(entries);
    this.scratch = this.allocate(Float64Array, 32);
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
    if (hole) hole.start += bytes;
    else this.top += bytes;
    const missing = Math.ceil((this.top - this.doubles.byteLength) / PAGE);
    if (missing > 0) {
      this.memory.grow(missing);
      this.doubles = new Float64Array(this.memory.buffer);
      belongsTo(this.doubles.buffer, this);
    }
    const array = new Kind(this.doubles.buffer as never, start, length);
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

  private exactSigns(): Record<string, (address: number, ...points: number[]) => boolean> {
    let x = this.doubles;
    const from = (address: number): Float64Array => {
      if (x.byteOffset !== address >>> 0 || x.buffer !== this.doubles.buffer) x = this.doubles.subarray(address >>> 3);
      return x;
    };
    return {
      'exact.isOnRight': (address, a, b, p) => predicates.isOnRight(from(address), a, b, p),
      'exact.isInCircle': (address, a, b, c, p) => predicates.isInCircle(from(address), a, b, c, p),
      'exact.isInFront': (address, a, b, c, p) => predicates.isInFront(from(address), a, b, c, p),
      'exact.isInSphere': (address, a, b, c, d, p) => predicates.isInSphere(from(address), a, b, c, d, p),
    };
  }
}

function aligned(bytes: number): number {
  return ALIGNMENT * Math.ceil(bytes / ALIGNMENT);
}
