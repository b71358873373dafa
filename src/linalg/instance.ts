// The kernels, as one thread runs them. All threads of a simulation have the same memory.

import { KERNELS } from './kernels.generated.js';
import * as predicates from './predicates.js';
import { type Memory, WebAssembly } from './web-assembly.js';

export type RawKernel = (...args: number[]) => number;

let compiled: object | undefined;

export function kernelModule(): object {
  compiled ??= new WebAssembly.Module(KERNELS);
  return compiled;
}

export function instantiate(module: object, memory: Memory): Record<string, RawKernel> {
  let x = new Float64Array(memory.buffer);
  /** The points at an address, as far as a triangulation may ask for them. */
  const from = (address: number): Float64Array => {
    if (x.byteOffset !== address >>> 0 || x.buffer !== memory.buffer)
      x = new Float64Array(memory.buffer, address >>> 0);
    return x;
  };
  const exact: Record<string, (address: number, ...points: number[]) => boolean> = {
    'exact.isOnRight': (address, a, b, p) => predicates.isOnRight(from(address), a, b, p),
    'exact.isInCircle': (address, a, b, c, p) => predicates.isInCircle(from(address), a, b, c, p),
    'exact.isInFront': (address, a, b, c, p) => predicates.isInFront(from(address), a, b, c, p),
    'exact.isInSphere': (address, a, b, c, d, p) => predicates.isInSphere(from(address), a, b, c, d, p),
  };
  return new WebAssembly.Instance<Record<string, RawKernel>>(module, { env: { memory }, predicates: exact }).exports;
}
