import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));

export const MACHINE = `${cpus()[0].model} with Node ${process.versions.node}`;

/** Runs a command under GNU time, and returns the CPU seconds of all its threads, its wall time, its peak memory and its output. */
export function timed(command, options = {}) {
  const run = spawnSync('/usr/bin/time', ['-f', '%U %S %M %e', ...command], {
    ...options,
    encoding: 'utf8',
    maxBuffer: 1e9,
  });
  if (run.error)
    throw new Error(`The benchmarks need GNU time at /usr/bin/time (Debian's package "time"): ${run.error.message}`);
  if (run.status !== 0) throw new Error(`${command.join(' ')} failed:\n${run.stderr}`);
  const [user, system, kilobytes, wallSeconds] = run.stderr.trim().split('\n').at(-1).split(' ').map(Number);
  return { cpuSeconds: user + system, wallSeconds, peakBytes: 1024 * kilobytes, output: run.stdout };
}

export const timedPfem = (args, prefix = []) => timed([...prefix, process.execPath, CLI, ...args]);

export function inScratch(work) {
  const folder = mkdtempSync(join(tmpdir(), 'pfem-bench-'));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Runs a scenario without frames in a process of its own, and returns its cost and its summary. */
export function runPfem(scenario, overrides = [], threads = 1) {
  return inScratch((out) => {
    const sets = overrides.flatMap((assignment) => ['--set', assignment]);
    const cost = timedPfem(['run', scenario, '--no-frames', '--threads', String(threads), '--out', out, ...sets]);
    const [header, first] = readFileSync(join(out, 'series.csv'), 'utf8')
      .split('\n', 2)
      .map((line) => line.split(','));
    const summary = JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8'));
    return { ...cost, summary, particles: Number(first[header.indexOf('particles')]) };
  });
}

/** The wall time of a run's steps and probes, without its set-up and its files. */
export const secondsInSteps = ({ phaseSeconds: { setup, snapshots, checkpoints, ...steps } }) =>
  Object.values(steps).reduce((sum, seconds) => sum + seconds, 0);

export const megabytes = (bytes) => `${(bytes / 1e6).toFixed(0)} MB`;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
