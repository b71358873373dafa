import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { sbatchOptions, wordOf } from '../../dist/study/sbatch-options.js';
import { commandToCancel, lastJobs } from '../../dist/study/slurm-jobs.js';
import { pfem } from '../support/command.js';
import { scratchFolder } from '../support/helpers.js';
import { fakeSlurm } from './fake-slurm.js';

const sweepOf = (spacings, out, ...options) =>
  pfem('sweep', 'dam-break', '--out', out, '--no-frames', '--vary', `spacing=${spacings}`, '--slurm', ...options);
/** Two arrays, and the collector. */
const sweep = (out, ...options) => sweepOf('0.02,0.03,0.04', out, ...options);
const starting = (words, pattern) => words.filter((word) => pattern.test(word));
const refusing = (pattern) => `case "$*" in ${pattern}) echo refused >&2; exit 1;; esac; echo "$id"`;

test.each([
  ['-p short --time=10 -Aours', ['--partition=short', '--time=10', '-Aours']],
  ['--comment=two words', ['--comment=two words']],
  [`--partition="idle" -C 'a&b' -q"x"`, ['--partition=idle', '-Ca&b', '-qx']],
  [`--comment="a -b 'c'" --export=ALL,A="x y"`, ["--comment=a -b 'c'", '--export=ALL,A=x y']],
  ["--comment=it's Bob's $(id)", ["--comment=it's Bob's $(id)"]],
  ['--quiet --qui -Q -vQpshort', ['--verbose', '--partition=short']],
  ['--cluster other --excl --mem 2G --time-min=3', ['--clusters=other', '--exclusive', '--mem=2G', '--time-min=3']],
])('--sbatch %s', (text, words) => {
  expect(sbatchOptions([text]).map(wordOf)).toEqual(words);
});

test.each(['-a1-2', '--arr=1', '-vW', '--test', '--help', 'short'])('--sbatch %s is refused', (text) => {
  expect(() => sbatchOptions([text])).toThrow(/Leave it out|no option/);
});

describe.skipIf(process.platform === 'win32')('under Slurm', () => {
  test('jobs on another cluster are followed and cancelled there, and never here', async () => {
    const calls = fakeSlurm({ sbatch: 'echo "Your quota is low."; echo "$id;other"' });
    const out = scratchFolder();
    const { stderr } = await sweep(out, '--sbatch=--clusters=other,third');
    expect(stderr).toContain('job arrays 101, 102 on the cluster other.');
    expect(calls('scontrol').map(([cluster]) => cluster)).toEqual(['--clusters=other', '--clusters=third']);
    expect(calls('sbatch').map((words) => starting(words, /^--clusters/).at(-1))).toEqual(
      ['other,third', 'other', 'other'].map((names) => `--clusters=${names}`),
    );
    expect(new Set(calls('squeue').map(([cluster]) => cluster))).toEqual(new Set(['--clusters=other']));
    expect(calls('scancel')).toEqual([
      ['--clusters=other', `--user=${process.getuid()}`, '--name=pfem-dam-break', '--state=PENDING', '103'],
    ]);
    expect(commandToCancel(lastJobs(out))).toBe('scancel --clusters=other 101 102 103');
  });

  test('when a part is refused, the parts before it are cancelled where they are', async () => {
    const calls = fakeSlurm({ sbatch: '[ "$id" = 101 ] && echo "$id;other"' }, { SLURM_CLUSTERS: 'other' });
    expect(await sweep(scratchFolder())).toMatchObject({ code: 2, stderr: expect.stringContaining('sbatch failed') });
    expect(calls('scancel')).toEqual([
      ['--clusters=other', `--user=${process.getuid()}`, '--name=pfem-dam-break', '101'],
    ]);
  });

  test('an sbatch that prints no id, or times out, is not asked twice', async () => {
    for (const [sbatch, message] of [
      ['echo Done', /printed "Done", and no job id/],
      ['echo "Socket timed out" >&2; exit 1', /timed out/],
    ]) {
      const calls = fakeSlurm({ sbatch });
      expect((await sweep(scratchFolder())).stderr).toMatch(message);
      expect([calls('sbatch').length, calls('scancel')]).toEqual([1, []]);
    }
  });

  test.each([
    [{ name: 'mine' }, '7 mine', 2],
    [{ name: 'mine' }, '7 mine too', 0],
    [{}, '7 pfem-dam-break', 2],
    [{}, '7 thesis', 0],
    [{}, '17 pfem-dam-break', 0],
  ])('an earlier job %o is known by its id and its name, beside "%s"', async (more, listed, code) => {
    fakeSlurm({ squeue: `echo "${listed}"` });
    const out = scratchFolder();
    mkdirSync(join(out, 'slurm'));
    writeFileSync(join(out, 'slurm', 'jobs.json'), JSON.stringify({ arrays: ['7'], collector: '8', ...more }));
    expect((await sweep(out, '--no-wait')).code).toBe(code);
  });

  test("variables steer no query, and sbatch keeps only the user's own choices", async () => {
    const steering = { SQUEUE_PARTITION: 'x', SCANCEL_INTERACTIVE: 'true', SBATCH_WAIT: '1', SBATCH_ARRAY_INX: '0-9' };
    const calls = fakeSlurm({}, { ...steering, SBATCH_ACCOUNT: 'ours', SLURM_MEM_PER_CPU: '10' });
    await sweep(scratchFolder());
    const variablesOf = (command, pattern) => starting(calls(command)[0], pattern);
    expect([variablesOf('squeue', /^SQUEUE/), variablesOf('scancel', /^SCANCEL/)]).toEqual([[], []]);
    expect(variablesOf('sbatch', /^SBATCH|^SLURM/)).toEqual(['SBATCH_ACCOUNT=ours']);
  });

  test('runs are judged by the nodes, or by --mem, and ask for their memory', async () => {
    const calls = fakeSlurm({}, { SLURM_MEM_PER_NODE: '50' });
    const submitted = (...options) => sweepOf('0.00016', scratchFolder(), '--no-wait', ...options);
    expect((await submitted()).stderr).toMatch(/only 2.1 GB is available. That is the partition's largest node/);
    expect((await submitted('--sbatch=-p large --mem-per-cpu=1G -c 2')).stderr).toMatch(/only 2.15 GB .*--mem=SIZE/);
    expect((await submitted('--sbatch=-p large')).code).toBe(0);
    expect((await submitted('--sbatch=-p large --mem=9G')).code).toBe(0);
    const [estimated, , given] = calls('sbatch').map((words) => starting(words, /^--mem/));
    expect([estimated, given]).toEqual([[expect.stringMatching(/^--mem=\d{4}M$/)], ['--mem=9G']]);
  });

  test('a cluster that refuses --mem is not given one', async () => {
    const calls = fakeSlurm({ sbatch: refusing('*--mem=*') });
    expect(await sweep(scratchFolder(), '--no-wait')).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(/refuses --mem=\d+M/),
    });
    expect(calls('sbatch').map((words) => starting(words, /^--mem/).length)).toEqual([1, 0, 0, 0]);
  });

  test('the collector asks for little, unless the partition takes only jobs like the runs', async () => {
    const options = ['--no-wait', '--sbatch=--exclusive -t 2-0 -c 8 --gres=gpu:1 -A ours'];
    const asked = (calls) => starting(calls('sbatch').at(-1), /^(--(excl|time=|cpus|gres)|-A|SBATCH)/);
    const lenient = fakeSlurm({}, { SBATCH_EXCLUSIVE: '' });
    await sweep(scratchFolder(), ...options);
    expect(asked(lenient)).toEqual(['-Aours', '--time=11']);
    const strict = fakeSlurm({ sbatch: refusing('*--time-min*') });
    await sweep(scratchFolder(), ...options);
    expect(asked(strict)).toEqual(['--exclusive', '--time=2-0', '--cpus-per-task=8', '--gres=gpu:1', '-Aours']);
  });

  test("a task that was killed has its reason, from the log or from Slurm's queue", async () => {
    fakeSlurm({ squeue: 'case "$*" in *--states=all*) printf "101_1 OUT_OF_MEMORY\\n102_0 TIMEOUT\\n";; esac' });
    const out = scratchFolder();
    mkdirSync(join(out, 'slurm'));
    writeFileSync(
      join(out, 'slurm', '101_0.log'),
      'slurmstepd: error: Detected 1 oom-kill event(s) in StepId=101.batch',
    );
    expect((await sweep(out)).code).toBe(1);
    expect(readFileSync(join(out, 'sweep.csv'), 'utf8').trim().split('\n').slice(1)).toEqual(
      [/failed.*memory.*--mem/, /failed.*memory.*--mem/, /failed.*time limit/].map((note) =>
        expect.stringMatching(note),
      ),
    );
  });
});
