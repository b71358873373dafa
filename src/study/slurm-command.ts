// Calls Slurm's commands, without the variables that would change what pfem asks of them.
import { execFileSync } from 'node:child_process';
import { InputError } from '../scenario/errors.js';

type Command = 'sbatch' | 'scancel' | 'scontrol' | 'sinfo' | 'squeue';

/** Filters and formats, and a choice of cluster, which only a submission may follow. */
const STEERING = /^(SQUEUE_|SCANCEL_|SCONTROL_|SINFO_|SLURM_CLUSTERS$)/;
/** What pfem decides itself, and the size of a job that it is called from, which the tasks would take for their own. */
const NOT_FOR_SBATCH = /^(SBATCH_(WAIT|ARRAY_INX)|SLURM_(MEM_PER_(NODE|CPU|GPU)|CPUS_PER_TASK))$/;

export interface Call {
  /** By default, the local one. */
  readonly cluster?: string | undefined;
  /** More variables to leave out. */
  readonly without?: RegExp | undefined;
  /** What to do if it fails. */
  readonly advice?: string;
}

export function slurm(command: Command, args: readonly string[], call: Call = {}): string {
  const { cluster, without, advice = 'Check the cluster, and the options given with --sbatch.' } = call;
  const unwanted = command === 'sbatch' ? NOT_FOR_SBATCH : STEERING;
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !unwanted.test(name) && !without?.test(name)),
  );
  try {
    return execFileSync(command, [...clusterOption(cluster), ...args], {
      encoding: 'utf8',
      env,
      stdio: 'pipe',
      maxBuffer: 1e8,
    });
  } catch (error) {
    const { code, stderr, message } = error as NodeJS.ErrnoException & { stderr?: string };
    throw new InputError(
      code === 'ENOENT'
        ? `--slurm needs ${command} on the PATH. Run it on a login node of the cluster.`
        : `${command} failed: ${stderr?.trim() || message}\n${advice}`,
    );
  }
}

/** For what pfem can do without. It is empty if the command fails. */
export function slurmIfAble(...args: Parameters<typeof slurm>): string {
  try {
    return slurm(...args);
  } catch {
    return '';
  }
}

export function clusterOption(cluster: string | undefined): string[] {
  return cluster === undefined ? [] : [`--clusters=${cluster}`];
}
