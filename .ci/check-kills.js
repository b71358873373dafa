// Kills a run with every feature on at twenty random moments. Each must resume to the bytes of an unbroken run.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';

const KILLS = 20;
const [scratch] = process.argv.slice(2);
// Checkpoints come so often that many kills fall inside the writing of one.
const runIn = (out) => [
  'run',
  'test/support/every-feature.yaml',
  '--set',
  'output.checkpointSeconds=0.01',
  '--out',
  out,
];

/** Returns for how many seconds it ran after its folder was made. */
async function runFor(args, folder, seconds) {
  const child = spawn(process.execPath, ['dist/cli.js', ...args], { stdio: 'ignore' });
  const exit = once(child, 'exit');
  while (!existsSync(join(folder, 'run.json')) && child.exitCode === null) await setTimeout(1);
  const started = performance.now();
  await Promise.race([exit, setTimeout(1000 * seconds, undefined, { ref: false })]);
  child.kill('SIGKILL');
  const [code] = await exit;
  assert(!code, `pfem ${args.join(' ')} ended with ${code}`);
  return { seconds: (performance.now() - started) / 1000, killed: code === null };
}

function resultsOf(folder) {
  const numbered = ['snapshots', 'frames'].flatMap((kind) =>
    readdirSync(join(folder, kind)).map((name) => join(kind, name)),
  );
  const files = ['series.csv', 'snapshots.pvd', ...numbered].map((file) => [
    file,
    readFileSync(join(folder, file), 'base64'),
  ]);
  return { ...Object.fromEntries(files), report: existsSync(join(folder, 'report.html')) };
}

const whole = join(scratch, 'unbroken');
const { seconds } = await runFor(runIn(whole), whole, 600);
const expected = resultsOf(whole);
const shares = fc.sample(fc.noBias(fc.nat(1000)), { numRuns: 4 * KILLS, seed: Number(process.env.PFEM_SEED ?? 1) });
const rows = [];
for (let attempt = 0; rows.length < KILLS; attempt++) {
  assert(shares.length > 1, 'The runs ended before they could be killed.');
  const folder = join(scratch, `killed-${attempt}`);
  const moment = () => (seconds * shares.pop()) / 1000;
  if (!(await runFor(runIn(folder), folder, moment())).killed) continue;
  const series = join(folder, 'series.csv');
  rows.push(existsSync(series) ? readFileSync(series, 'utf8').split('\n').length - 1 : 0);
  // Every other one is killed again while it resumes.
  if (rows.length % 2 === 0) await runFor(['resume', folder], folder, moment() / 2);
  execFileSync(process.execPath, ['dist/cli.js', 'resume', folder], { stdio: 'pipe' });
  const found = resultsOf(folder);
  const differing = Object.keys({ ...expected, ...found }).filter((file) => found[file] !== expected[file]);
  assert.deepEqual(differing, [], `after a kill at line ${rows.at(-1)}`);
}
console.log(
  `${KILLS} runs, killed at the lines ${rows.sort((a, b) => a - b).join(', ')}, resumed to the same series, snapshots and frames.`,
);
