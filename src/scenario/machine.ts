// The cores and the memory that this process may use: the least that the machine, a container and a job allow.
import { availableParallelism, totalmem } from 'node:os';
import { firstReservation } from '../linalg/reservation.js';
import { addressLimit, readIfAble } from './address-space.js';
import { cgroupCores, cgroupMemory, type Reader } from './cgroups.js';

export const MEBIBYTE = 2 ** 20;
/** The addresses that Node takes for itself, beyond its memory. */
const NODE_ADDRESSES = 700e6;

export interface MemoryLimit {
  readonly bytes: number;
  /** Whose limit it is, and how to get more. */
  readonly advice: string;
}

/** What the operating system says. */
export interface System {
  readonly read: Reader;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** Those that the process's affinity allows. */
  cores(): number;
  memory(): number;
}

const THIS_SYSTEM: System = { read: readIfAble, env: process.env, cores: availableParallelism, memory: totalmem };

export function availableCores({ read, env, cores }: System = THIS_SYSTEM): number {
  const granted = amount(env.SLURM_CPUS_PER_TASK) ?? amount(env.SLURM_CPUS_ON_NODE) ?? Infinity;
  // Threads wait for each other, so a part of a core is worth no thread.
  return Math.max(1, Math.floor(Math.min(cores(), cgroupCores(read), granted)));
}

/** What all the runs that go at once must share. */
export function availableMemory({ read, env, memory }: System = THIS_SYSTEM): MemoryLimit {
  const cpus = amount(env.SLURM_CPUS_ON_NODE) ?? amount(env.SLURM_CPUS_PER_TASK) ?? 1;
  const granted = amount(env.SLURM_MEM_PER_NODE) ?? cpus * (amount(env.SLURM_MEM_PER_CPU) ?? Infinity);
  return tightest([
    { bytes: memory(), advice: 'That is all that this machine has.' },
    { bytes: granted * MEBIBYTE, advice: "That is this Slurm job's memory, which its --mem sets." },
    {
      bytes: cgroupMemory(read),
      advice: 'That is the limit of the container or job (its cgroup), which you may raise.',
    },
  ]);
}

/** What one run must fit in. */
export function memoryForRun(system: System = THIS_SYSTEM): MemoryLimit {
  const limit = addressLimit(system.read);
  const left = Math.max(0, limit - NODE_ADDRESSES);
  const advice = `That is what ulimit -v ${limit / 1024} leaves, so raise it if you may.`;
  return tightest([availableMemory(system), { bytes: left - firstReservation(left), advice }]);
}

function tightest(limits: readonly MemoryLimit[]): MemoryLimit {
  return limits.reduce((least, limit) => (limit.bytes < least.bytes ? limit : least));
}

/** To Slurm, 0 means all. */
function amount(text: string | undefined): number | undefined {
  return Number(text) > 0 ? Number(text) : undefined;
}

/** The most memory that this process has had. */
export function peakBytes(): number {
  return 1024 * process.resourceUsage().maxRSS;
}
