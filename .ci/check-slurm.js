// A 12-run wedge sweep gives the same table here and under Slurm, where one task is requeued. It needs with-slurm.sh.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { WEDGE_SWEEP } from '../bench/wedge-sweep.js';

const here = join(process.env.CLUSTER_SCRATCH, 'here');
const there = join(process.env.CLUSTER_SCRATCH, `it's "on" $(the) 100%a cluster`);
const output = (command, ...args) => execFileSync(command, args, { encoding: 'utf8' }).trim();
const sweep = (out, ...options) =>
  spawnSync(
    process.execPath,
    ['dist/cli.js', ...WEDGE_SWEEP, '--set', 'time.end=0.15', '--no-frames', '--out', out, ...options],
    {
      encoding: 'utf8',
    },
  );
const tableOf = (folder) => readFileSync(join(folder, 'sweep.csv'), 'utf8');
async function until(condition) {
  while (!condition()) await setTimeout(20);
}

// These come first, while both clusters still count their jobs from 1.
await import('./check-slurm-faults.js');

assert.equal(sweep(here).status, 0);

const refused = sweep(there, '--slurm', '--sbatch=--partition=none');
assert.equal(refused.status, 2);
assert.match(refused.stderr, /invalid partition/i);

// The default partition is down, so nothing runs unless the option gets through.
const SLURM = ['--slurm', '--sbatch', '-p work --time=5'];
// They are held at first, so that on a busy machine none ends before it is watched.
const submitted = sweep(there, ...SLURM, '--sbatch=--hold', '--no-wait');
const arrays = /12 runs as the job arrays (.*)\./.exec(submitted.stderr)?.[1].split(', ');
assert.equal(arrays?.length, 3, `MaxArraySize is 5. ${submitted.stderr}`);
assert.equal(
  sweep(there, ...SLURM, '--no-wait').status,
  2,
  'A second submission is refused while the first is queued.',
);

const logOfFirst = join(there, 'slurm', `${arrays[0]}_0.log`);
const log = () => (existsSync(logOfFirst) ? readFileSync(logOfFirst, 'utf8') : '');
output('scontrol', 'release', arrays.join(','));
await until(() => log().includes('starting from 0 s'));
const first = /^(.*): starting from/.exec(log())[1];
await until(() => existsSync(join(first, 'snapshots', '000003.vtu')));
output('scontrol', 'requeue', `${arrays[0]}_0`);

await until(() => output('squeue', '--noheader') === '');
assert.match(log(), /interrupted[\s\S]*starting from 0\.\d+ s[\s\S]*complete/);
assert.equal(tableOf(there), tableOf(here));

// This time pfem waits, and submits only what is missing.
rmSync(join(there, 'runs', readdirSync(join(there, 'runs'))[5]), { recursive: true });
rmSync(join(there, 'sweep.csv'));
const again = sweep(there, ...SLURM, '--jobs', '1');
assert.equal(again.status, 0, again.stderr);
assert.match(again.stdout, /12 of 12 runs are complete, 11 of them from before/);
assert.equal(tableOf(there), tableOf(here));
console.log('Slurm ran the sweep in three arrays, resumed a requeued task, and gave the same table.');
