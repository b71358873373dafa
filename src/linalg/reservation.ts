// A WebAssembly memory, with the addresses that are set aside for it to grow into.
import { type Memory, PAGE, WebAssembly } from './web-assembly.js';

/** All that WebAssembly can address. */
export const MOST_BYTES = 2 ** 32;
/** Less than this is not worth a collection of garbage. */
const WORTH_COLLECTING = 16e6;
/** Where addresses are short, the heap and the threads keep at least this share of them. */
const SPARED = 0.2;

/** What the program that runs the simulations knows of its process. */
export interface Host {
  /** In bytes. */
  addressesLeft(): number;
  collectGarbage(): void;
  /** Why the process could get no more memory, and what to do. */
  explainShortage(): string;
}

let host: Host = {
  addressesLeft: () => Infinity,
  collectGarbage() {},
  explainShortage: () => 'Use a larger spacing.',
};
/** The bytes that memories have gained since the last collection, and before that: the compiler may hold a dead one over. */
let gained = { lately: 0, before: 0 };

export function setHost(given: Host): void {
  host = given;
}

export class MemoryError extends Error {
  override readonly name = 'MemoryError';
}

/** The process has been refused memory. */
export function shortage(cause?: unknown): MemoryError {
  return new MemoryError(`There is no more memory to be had. ${host.explainShortage()}`, { cause });
}

/** Turns the refusal of an ordinary array into a `MemoryError`, and returns any other error as it is. */
export function explained(error: unknown): unknown {
  const isRefusal = error instanceof RangeError && /allocation failed|out of memory/i.test(error.message);
  return isRefusal ? shortage(error) : error;
}

/** The collector does not count shared memories, so dead ones would wait until other garbage calls for it. */
export function freeDeadMemories(): void {
  if (gained.lately + gained.before >= WORTH_COLLECTING) collect();
}

function collect(): void {
  gained = { lately: 0, before: gained.lately };
  host.collectGarbage();
}

export function areAddressesLimited(): boolean {
  return host.addressesLeft() < Infinity;
}

/** What a memory gets that cannot move, and does not know how far it will grow. */
export function firstReservation(addressesLeft: number): number {
  return Math.min(MOST_BYTES, addressesLeft / 2);
}

export class Reservation {
  readonly memory: Memory;
  /** In bytes. */
  readonly most: number;

  /** Its `contents` are for messages, and so is the `remedy` for their being too large. It holds what is `wanted`, if it can. */
  constructor(
    private readonly contents: string,
    private readonly remedy: string,
    wanted?: number,
  ) {
    const affordable = (): number => {
      const left = host.addressesLeft();
      return wanted === undefined ? firstReservation(left) : (1 - SPARED) * left;
    };
    const bytes = Math.min(MOST_BYTES, wanted ?? Infinity);
    if (affordable() < bytes) collect();
    const maximum = Math.max(1, Math.floor(Math.min(bytes, affordable()) / PAGE));
    this.most = maximum * PAGE;
    try {
      this.memory = new WebAssembly.Memory({ initial: 1, maximum, shared: true });
    } catch (error) {
      throw shortage(error);
    }
  }

  /** Makes it hold `bytes`, and as much of some `spare` ones as it can. */
  growTo(bytes: number, spare = 0): void {
    if (bytes > MOST_BYTES)
      throw new MemoryError(
        `The memory for ${this.contents} is full, at the 4 GB that WebAssembly can address. ${this.remedy}`,
      );
    if (bytes > this.most) throw shortage();
    const missing = Math.ceil((Math.min(this.most, bytes + spare) - this.memory.buffer.byteLength) / PAGE);
    if (missing <= 0) return;
    try {
      this.memory.grow(missing);
    } catch (error) {
      throw shortage(error);
    }
    gained.lately += missing * PAGE;
  }
}
