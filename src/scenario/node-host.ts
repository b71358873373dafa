// What the simulations, which know nothing of Node, may ask of its process.
import { createRequire } from 'node:module';
import type { Host } from '../linalg/reservation.js';
import { addressesLeft, addressLimit, FRUGAL_FLAG, isFrugal } from './address-space.js';

let collector: (() => void) | undefined = globalThis.gc;

/** Node hands it only to a new context, and only under a flag, which is then put back. Most commands never load these modules. */
function findCollector(): () => void {
  const load = createRequire(import.meta.url);
  const { setFlagsFromString }: typeof import('node:v8') = load('node:v8');
  const { runInNewContext }: typeof import('node:vm') = load('node:vm');
  setFlagsFromString('--expose-gc');
  const found = runInNewContext('globalThis.gc');
  setFlagsFromString('--no-expose-gc');
  return found ?? (() => {});
}

export const NODE_HOST: Host = {
  addressesLeft,
  collectGarbage() {
    collector ??= findCollector();
    collector();
  },
  explainShortage() {
    const limit = addressLimit();
    if (limit === Infinity) return 'Use a larger spacing, or give the run more memory.';
    const cause = `ulimit -v ${limit / 1024} limits the addresses of this process`;
    if (isFrugal()) return `${cause}. Raise it, or use a larger spacing.`;
    return `${cause}, and Node sets 10 GB of them aside for each WebAssembly memory. Raise it, or start Node (20.15 or later) with ${FRUGAL_FLAG}, which NODE_OPTIONS may hold.`;
  },
};
