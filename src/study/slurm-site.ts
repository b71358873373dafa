// What the cluster that a sweep is meant for allows its tasks.
import { InputError } from '../scenario/errors.js';
import { MEBIBYTE, type MemoryLimit } from '../scenario/machine.js';
import { type Option, valueIn } from './sbatch-options.js';
import { slurm, slurmIfAble } from './slurm-command.js';

export interface Site {
  readonly options: readonly Option[];
  /** The most tasks in one array. */
  readonly arraySize: number;
  /** The bytes of the largest node. Infinity if Slurm does not say. */
  readonly nodeMemory: number;
  /** Whether the user has said how much memory a task gets. */
  readonly isMemoryGiven: boolean;
  /** What a run must fit in. */
  readonly limit: MemoryLimit;
}

export function siteFor(options: readonly Option[]): Site {
  const { SBATCH_CLUSTERS, SLURM_CLUSTERS, SBATCH_PARTITION } = process.env;
  const named = valueIn(options, 'clusters') || SBATCH_CLUSTERS || SLURM_CLUSTERS || undefined;
  // scontrol takes one cluster at a time, and the local one stands in for "all".
  const clusters = named === undefined || named === 'all' ? [undefined] : named.split(',');
  const arraySize = Math.min(...clusters.map(arraySizeOf));
  const nodeMemory = largestNode(named, valueIn(options, 'partition') ?? SBATCH_PARTITION);
  const given = memoryGiven(options);
  const limit =
    given !== undefined && given < nodeMemory
      ? { bytes: given, advice: 'That is what sbatch is told to give a task. Ask for more with --sbatch=--mem=SIZE.' }
      : { bytes: nodeMemory, advice: "That is the partition's largest node. Choose another with --sbatch=-pNAME." };
  return { options, arraySize, nodeMemory, isMemoryGiven: given !== undefined, limit };
}

function arraySizeOf(cluster: string | undefined): number {
  const config = slurm('scontrol', ['show', 'config'], { cluster });
  const limits = [/^MaxArraySize\s*=\s*(\d+)/m, /\bmax_array_tasks=(\d+)/].map((pattern) =>
    Number(pattern.exec(config)?.[1] ?? Infinity),
  );
  const size = Math.min(...limits);
  if (size >= 1) return size;
  throw new InputError(
    'This cluster allows no job arrays: its MaxArraySize is 0. Run the sweep without --slurm, inside one job.',
  );
}

function largestNode(cluster: string | undefined, partitions: string | undefined): number {
  const listed = slurmIfAble('sinfo', ['--noheader', '--all', '--exact', '--format=%P %m'], { cluster });
  const sizes = Array.from(listed.matchAll(/^(\S+?)(\*?) (\d+)/gm))
    .filter(([, name, isDefault]) => (partitions ? partitions.split(',').includes(name) : isDefault))
    .map(([, , , mebibytes]) => Number(mebibytes));
  const largest = Math.max(...sizes);
  // A node whose memory Slurm has not been told has 1.
  return largest > 1 ? largest * MEBIBYTE : Infinity;
}

/** In bytes. Infinity if it is all that the node has, or depends on what else the task gets. */
function memoryGiven(options: readonly Option[]): number | undefined {
  const { SBATCH_MEM_PER_NODE, SBATCH_MEM_PER_CPU, SBATCH_MEM_PER_GPU, SBATCH_EXCLUSIVE } = process.env;
  const typed = ['mem', 'mem-per-cpu', 'mem-per-gpu'].map((name) => valueIn(options, name));
  const [whole, perCpu, perGpu] = typed.some(Boolean)
    ? typed
    : [SBATCH_MEM_PER_NODE, SBATCH_MEM_PER_CPU, SBATCH_MEM_PER_GPU];
  if (whole) return bytesIn(whole);
  if (!perCpu) return perGpu ? Infinity : undefined;
  const getsMoreCpus =
    SBATCH_EXCLUSIVE !== undefined || options.some(({ name }) => /^(exclusive|ntasks|mincpus)/.test(name));
  return getsMoreCpus ? Infinity : bytesIn(perCpu) * (Number(valueIn(options, 'cpus-per-task')) || 1);
}

/** What is no size is left for sbatch to refuse. */
function bytesIn(size: string): number {
  const [, count, unit] = /^(\d+)([KMGT]?)B?$/.exec(size.toUpperCase()) ?? [];
  return Number(count) * 1024 ** (1 + 'KMGT'.indexOf(unit || 'M')) || Infinity;
}
