// The limit that `ulimit -v` puts on a process's addresses, whether or not there is memory behind them.
import { createRequire } from 'node:module';

// Every command loads this first, and importing node:fs would load its streams and promises too.
const { readFileSync }: typeof import('node:fs') = createRequire(import.meta.url)('node:fs');

/** Node sets 10 GB of addresses aside round each WebAssembly memory, which spares it the check of each index. This ends that. */
export const FRUGAL_FLAG = '--disable-wasm-trap-handler';
/** Room for the most such memories that one run has. */
const ROOM_FOR_GUARDS = 100e9;

/** A file's text, which is empty if it cannot be read, as Linux's own cannot on another system. */
export function readIfAble(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** In bytes. */
export function addressLimit(read = readIfAble): number {
  return Number(/^Max address space +(\d+)/m.exec(read('/proc/self/limits'))?.[1] ?? Infinity);
}

export function addressesLeft(): number {
  const limit = addressLimit();
  if (limit === Infinity) return limit;
  return limit - 1024 * Number(/^VmSize:\s*(\d+)/m.exec(readIfAble('/proc/self/status'))?.[1] ?? 0);
}

export function isFrugal(): boolean {
  return process.execArgv.includes(FRUGAL_FLAG) || (process.env.NODE_OPTIONS ?? '').includes(FRUGAL_FLAG);
}

/** Whether a process that simulates needs the flag, and this Node has it. */
export function needsFrugalFlag(): boolean {
  return addressLimit() < ROOM_FOR_GUARDS && process.allowedNodeEnvironmentFlags.has(FRUGAL_FLAG);
}
