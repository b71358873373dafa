// Sweeps under options, variables and limits that clusters have. It needs with-slurm.sh, and clusters that have had no jobs.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

const scratch = (...names) => join(process.env.CLUSTER_SCRATCH, ...names);
const output = (command, ...args) => execFileSync(command, args, { encoding: 'utf8' }).trim();
const jobsOf = (name) => JSON.parse(readFileSync(scratch(name, 'slurm', 'jobs.json'), 'utf8'));
const tableOf = (name) => readFileSync(scratch(name, 'sweep.csv'), 'utf8');

function sweep(name, options, { env = {}, spacings = '0.03,0.04', shell = '' } = {}) {
  const scenario = [
    'dam-break',
    '--set',
    'time.end=0.05',
    '--set',
    'output.every=0.05',
    '--vary',
    `spacing=${spacings}`,
  ];
  const command = [process.execPath, 'dist/cli.js', 'sweep', ...scenario, '--no-frames', '--out', scratch(name)];
  return spawnSync('bash', ['-c', `${shell}\nexec "$@"`, '-', ...command, '--slurm', ...options], {
    encoding: 'utf8',
    env: { ...process.env, ...env },
  });
}

function assertComplete({ status, stdout, stderr }) {
  assert.equal(status, 0, stderr);
  assert.match(stdout, /2 of 2 runs are complete\./);
}

// Strangers on the local cluster have the ids that the other one is about to give, and even the same name.
const strangers = Array.from({ length: 8 }, () =>
  output('sbatch', '--parsable', '--hold', '--job-name=pfem-dam-break', '--output=/dev/null', '--wrap=true'),
);
const elsewhere = sweep('elsewhere', ['--sbatch=--clusters=other -p work']);
assertComplete(elsewhere);
assert.match(elsewhere.stderr, /refuses --mem=\d+M[\s\S]*on the cluster other/);
assert.ok(strangers.includes(jobsOf('elsewhere').collector));
assertComplete(sweep('by-variable', [], { env: { SBATCH_CLUSTERS: 'other', SBATCH_PARTITION: 'work' } }));
assert.deepEqual(output('squeue', '--noheader', '--format=%i', '--sort=i').split('\n'), strangers);
output('scancel', ...strangers);

// Slurm hands ulimit -v on to the tasks.
const steering = {
  SQUEUE_PARTITION: 'idle',
  SQUEUE_STATES: 'CD',
  SCANCEL_INTERACTIVE: 'true',
  SBATCH_ARRAY_INX: '0-3',
};
assertComplete(
  sweep('steered', ['--sbatch=--quiet --partition="work"'], { env: steering, shell: 'ulimit -v 16000000' }),
);
assert.equal(tableOf('steered'), tableOf('elsewhere'));

// The default partition is down, so these jobs stay to be looked at. The login node has less memory than a run needs.
const queued = ['--no-wait', '--sbatch=--exclusive --time=2-0'];
const small = { env: { SLURM_MEM_PER_NODE: '50', SBATCH_WAIT: '1', SQUEUE_PARTITION: 'work' } };
assert.equal(sweep('queued', queued, small).status, 0);
assert.match(sweep('queued', queued, small).stderr, /Slurm still has the jobs/);
const { arrays, collector } = jobsOf('queued');
const [task, last] = [arrays[0], collector].map((id) => output('scontrol', 'show', 'job', id));
assert.match(task, /TimeLimit=2-00:00:00[\s\S]*MinMemoryNode=4\d\dM[\s\S]*OverSubscribe=NO/);
assert.match(last, /TimeLimit=00:11:00[\s\S]*OverSubscribe=OK/);
output('scancel', ...arrays, collector);

const tooLarge = sweep('too-large', [], { spacings: '0.00016' });
assert.equal(tooLarge.status, 2);
assert.match(tooLarge.stderr, /spacing of 0\.00016 .* only 2\.1 GB .* largest node/);

// Each task fills more memory than it has asked for, and waits. The collector must find out why they ended.
const glutton = scratch('glutton.cjs');
writeFileSync(
  glutton,
  `if (process.env.SLURM_ARRAY_TASK_ID) {
    globalThis.held = Buffer.alloc(3e8, 1);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60_000);
  }`,
);
const env = { NODE_OPTIONS: `--require=${glutton}` };
assert.equal(sweep('killed', ['--no-wait', '--sbatch=-p work --mem=200'], { env }).status, 0);
while (!existsSync(scratch('killed', 'sweep.csv'))) await setTimeout(100);
assert.equal(tableOf('killed').match(/,failed,.*more memory than Slurm gave it/g)?.length, 2, tableOf('killed'));
console.log('Slurm ran sweeps on another cluster, under its variables and limits, and said why it killed a task.');
