import childProcess from 'node:child_process';
import fs, { readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { loadScenario, resumeRun, runScenario } from '../../dist/index.js';
import { isBeingWritten, Lock } from '../../dist/run/lock.js';
import { pfem } from '../support/command.js';
import { scratchFolder } from '../support/helpers.js';
import { imitate, imitatePlatform, refuse } from '../support/imitation.js';

const HOUR = 3600;
const scenario = (end) => loadScenario('dam-break', { set: ['spacing=0.04', 'output.every=0.02', `time.end=${end}`] });
const lockIn = (folder) => join(folder, readdirSync(folder).filter((name) => name.endsWith('.lock'))[0]);
const stamp = (file, seconds) => utimesSync(file, 0, Date.now() / 1000 + seconds);

/** A folder with the lock file that this process would write, changed by `changes`, and last touched `seconds` from now. */
async function folderHeld(changes, seconds = 0) {
  const folder = scratchFolder();
  const lock = await Lock.take(folder);
  const file = lockIn(folder);
  const claim = JSON.parse(readFileSync(file, 'utf8'));
  lock.release();
  writeFileSync(file, JSON.stringify({ ...claim, ...changes }));
  stamp(file, seconds);
  return folder;
}

const outcomeIn = (folder) =>
  Lock.take(folder).then(
    (lock) => lock.release() ?? ['free', ...readdirSync(folder)].join(),
    ({ message }) => message,
  );

test.each(['EPERM', 'EBUSY', 'EACCES'])(
  'a run is the same on a share with no links, times or fsync, where each rename and unlink first gets %s',
  async (code) => {
    const [plain, share] = [scratchFolder(), scratchFolder()];
    await runScenario(scenario(0.06), { out: plain, frames: false });
    for (const name of ['utimesSync', 'futimesSync', 'linkSync', 'symlinkSync'])
      imitate(fs, name, () => refuse('EPERM'));
    imitate(fs, 'fsyncSync', () => refuse('EINVAL'));
    const calls = { renameSync: 0, unlinkSync: 0 };
    for (const name of Object.keys(calls))
      imitate(fs, name, (real, ...args) => (calls[name]++ % 2 === 0 ? refuse(code) : real(...args)));
    await runScenario(scenario(0.04), { out: share, frames: false });
    expect((await resumeRun(share, { end: 0.06 })).status).toBe('complete');
    expect(Math.min(...Object.values(calls))).toBeGreaterThan(4);
    expect(readFileSync(join(share, 'series.csv'))).toEqual(readFileSync(join(plain, 'series.csv')));
    expect(readdirSync(share).filter((name) => /lock|partial|reserve/.test(name))).toEqual([]);
  },
);

test('a rename that is refused for good fails the run after some seconds, and names the file', async () => {
  let waited = 0;
  imitate(Atomics, 'wait', (_real, _array, _index, _value, ms) => (waited += ms));
  imitate(fs, 'renameSync', (real, from, to) => (to.endsWith('000001.vtu') ? refuse('EBUSY') : real(from, to)));
  const { status, error } = await runScenario(scenario(0.04), { out: scratchFolder(), frames: false });
  expect([status, error]).toEqual(['failed', expect.stringMatching(/000001.vtu: another program has it open/)]);
  expect(waited / 1000).toBeCloseTo(5, 0);
});

test('a new folder on a read-only disk is refused as that', async () => {
  // Node itself says ENOENT when it makes folders recursively there.
  const out = join(scratchFolder(), 'out', 'run');
  imitate(fs, 'mkdirSync', (_real, _path, options) => refuse(options?.recursive ? 'ENOENT' : 'EROFS'));
  expect(await pfem('run', 'dam-break', '--set', 'spacing=0.04', '--out', out)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(`Cannot use ${out} for the results: the disk is read-only`),
  });
});

test('a holder that cannot be asked after counts while it beats, whatever the clocks say', async () => {
  imitatePlatform('win32');
  const remote = { host: 'node7', realm: 'node7', pid: 1 };
  const beating = async (changes, seconds) => {
    const folder = await folderHeld(changes, seconds);
    const file = lockIn(folder);
    const timer = setInterval(() => stamp(file, seconds), 300);
    onTestFinished(() => clearInterval(timer));
    return folder;
  };
  const empty = await folderHeld({});
  writeFileSync(lockIn(empty), '');
  const busy = expect.stringMatching(/process 1 on node7/);
  const cases = [
    ['a minute of silence', folderHeld(remote, -60), expect.stringMatching(/process 1 on node7.*free 90 s later/)],
    ['long silence', folderHeld(remote, -100), 'free'],
    ['a slow clock', beating(remote, -HOUR), busy],
    ['a fast clock', beating(remote, HOUR), busy],
    ['a fast clock, and dead', folderHeld(remote, HOUR), 'free'],
    ['other inodes', beating({ ...remote, folder: '7' }, 0), busy],
    ['a copy', folderHeld({ ...remote, folder: '7' }), 'free'],
    ['a live process here', folderHeld({}), expect.stringContaining(`process ${process.pid}`)],
    ['its id reused', folderHeld({}, -100), 'free'],
    ['emptied by a power cut', empty, 'free'],
  ];
  // At once, since each may be watched for three seconds.
  const outcomes = await Promise.all(cases.map(async ([name, folder]) => [name, await outcomeIn(await folder)]));
  expect(outcomes).toEqual(cases.map(([name, , outcome]) => [name, outcome]));
});

test("silence is measured by the clock of the share, and not by this machine's", async () => {
  const [live, dead] = [await folderHeld({ realm: 'node7' }, -60), await folderHeld({ realm: 'node7' }, -100)];
  for (const ahead of [HOUR, -2 * HOUR]) {
    imitate(Date, 'now', (real) => real() + 1000 * ahead);
    expect([isBeingWritten(live), isBeingWritten(dead)]).toEqual([true, false]);
  }
});

test('with no /proc, ps tells a stopped holder from a later process with its id', async () => {
  imitatePlatform('darwin');
  let answer = 'S+   Mon Mar  2 09:00:00 2026\n';
  imitate(childProcess, 'execFileSync', () => answer);
  const folder = await folderHeld({}, -HOUR);
  answer = 'T    Mon Mar  2 09:00:00 2026\n';
  expect(isBeingWritten(folder)).toBe(true);
  answer = 'Ss   Tue Mar  3 17:30:00 2026\n';
  stamp(lockIn(folder), 0);
  expect(await outcomeIn(folder)).toBe('free');
});

test.skipIf(process.platform !== 'linux')(
  "an id that has gone to another user's process frees the folder",
  async () => {
    const folder = await folderHeld({ started: '1' });
    imitate(process, 'kill', () => refuse('EPERM'));
    expect(await outcomeIn(folder)).toBe('free');
  },
);

test('a heartbeat needs no utimes, outlasts a refused write, and stops a holder whose file has been taken', async () => {
  const folder = scratchFolder();
  const lock = await Lock.take(folder);
  onTestFinished(() => lock.release());
  const file = lockIn(folder);
  stamp(file, -HOUR);
  let [ahead, refusals] = [0, 1];
  imitate(Date, 'now', (real) => real() + ahead);
  imitate(fs, 'utimesSync', () => refuse('EPERM'));
  imitate(fs, 'writeFileSync', (real, ...args) => (refusals-- > 0 ? refuse('EBUSY') : real(...args)));
  ahead = 2000;
  lock.confirm();
  ahead = 4000;
  await setTimeout(300);
  expect(Date.now() - statSync(file).mtimeMs).toBeLessThan(60_000);
  fs.rmSync(file);
  ahead = 6000;
  expect(() => lock.confirm()).toThrow('taken over');
});
