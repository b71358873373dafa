import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { loadScenario, runScenario, Simulation } from '../../dist/index.js';
import { StoredRun } from '../../dist/run/stored-run.js';
import { CLI, pfem } from '../support/command.js';
import { pictureIn } from '../support/frames.js';
import { box, circle, scratchFolder, tank } from '../support/helpers.js';

const definition = {
  spacing: 0.03,
  time: { end: 0.2 },
  fluids: [{ shape: box(0, 0, 0.6, 0.25) }],
  bodies: [
    tank(0.6, 0.6),
    { name: 'ball', type: 'rigid', shape: circle(0.45, 0.52, 0.03), density: 500 },
    {
      name: 'reed',
      type: 'elastic',
      shape: box(0.05, 0, 0.08, 0.1),
      density: 1200,
      young: 1e5,
      poisson: 0.3,
      clamp: [box(0, -0.01, 0.1, 0)],
    },
  ],
  probes: [{ name: 'top', displacement: [0.45, 0.55], on: 'ball' }],
  output: { every: 0.04 },
};

let run;
beforeAll(async () => {
  run = mkdtempSync(join(tmpdir(), 'pfem-test-'));
  await runScenario(loadScenario(definition), { out: run });
  return () => rmSync(run, { recursive: true });
});

async function picture(...options) {
  const file = join(scratchFolder(), 'one.png');
  expect(await pfem('render', run, '--picture', file, ...options)).toMatchObject({ code: 0 });
  return pictureIn(file);
}

test('a frame shows the water where it is, brighter with depth', async () => {
  expect(readdirSync(join(run, 'frames'))).toHaveLength(6);
  const { at } = await pictureIn(join(run, 'frames', '000003.png'));
  expect(at(0.3, 0.3)).toEqual([255, 255, 255, 255]);
  expect(at(0.3, 0.6)[1]).toBeLessThan(70);
  expect(at(0.3, 0.92)[1]).toBeGreaterThan(170);
});

test('one thread draws the same frames as two', async () => {
  const out = scratchFolder();
  await runScenario(loadScenario(definition), { out, threads: 1 });
  for (const name of readdirSync(join(run, 'frames')))
    expect(readFileSync(join(out, 'frames', name)).equals(readFileSync(join(run, 'frames', name)))).toBe(true);
});

test('a stored snapshot reads back as the simulation had it', () => {
  const last = [...new Simulation(loadScenario(definition)).snapshots()].at(-1);
  const frame = new StoredRun(run).frame(5);
  expect([frame.time, frame.position, frame.cells]).toEqual([0.2, last.position, last.cells]);
  expect(frame.velocity).toEqual(last.velocity.map(Math.fround));
  expect(frame.bodies.map(({ lines }) => lines)).toEqual(last.bodies.map(({ lines }) => lines));
  const { position, cells, stress } = last.bodies[2].mesh;
  expect(frame.bodies[2].mesh).toEqual({ position, cells, corners: 3, stress: stress.map(Math.fround) });
  expect(frame.probes).toEqual([[expect.closeTo(0.45, 9), expect.closeTo(0.55 - (9.81 * 0.2 ** 2) / 2, 9)]]);
});

test('every option changes the picture', async () => {
  const options = [
    [],
    ...['speed', 'vorticity', 'stress', 'water'].map((field) => ['--field', field]),
    ...['mesh', 'particles', 'arrows', 'probes'].map((overlay) => ['--overlays', overlay]),
    ['--colours', 'greys'],
    ['--range', '-100,900'],
    ['--window', '0,0,0.3,0.3'],
    ['--theme', 'dark'],
    ['--no-labels'],
    ['--at', '0.04'],
  ];
  const pictures = new Set();
  for (const option of options) {
    const { width, height, data } = await picture('--size', '400x300', ...option);
    expect([width, height]).toEqual([400, 300]);
    pictures.add(Buffer.from(data).toString('base64'));
  }
  expect(pictures.size).toBe(options.length);
});

test('a body that is followed stays in the middle of a transparent picture', async () => {
  for (const time of ['0', '0.16']) {
    const { at } = await picture('--follow', 'ball', '--no-labels', '--transparent', '--at', time);
    expect([at(0.5, 0.32)[3], at(0.5, 0.68)[3], at(0.5, 0.27)[3], at(0.5, 0.73)[3]]).toEqual([255, 255, 0, 0]);
  }
});

test('a picture is the same with no fonts on the machine', () => {
  const draw = (env) => {
    const file = join(scratchFolder(), 'one.png');
    execFileSync(process.execPath, [CLI, 'render', run, '--picture', file], { env });
    return readFileSync(file);
  };
  expect(draw({ DISABLE_SYSTEM_FONTS_LOAD: '1' }).equals(draw(process.env))).toBe(true);
});

test("a GIF's first frame has the picture's colours", async () => {
  const file = join(scratchFolder(), 'film.gif');
  await pfem('render', run, '--video', file, '--no-labels');
  const [film, still] = [await pictureIn(file), await picture('--at', '0', '--no-labels')];
  const error = film.data.reduce((sum, value, k) => sum + Math.abs(value - still.data[k]), 0) / film.data.length;
  expect([film.width, film.height]).toEqual([still.width, still.height]);
  expect(error).toBeLessThan(1);
});

test('an MP4 is written with no ffmpeg on the PATH', () => {
  const file = join(scratchFolder(), 'film.mp4');
  execFileSync(process.execPath, [CLI, 'render', run, '--video', file, '--size', '320'], {
    env: { PATH: '' },
    stdio: 'pipe',
  });
  const bytes = readFileSync(file);
  expect(bytes.toString('latin1', 4, 8)).toBe('ftyp');
  expect(bytes.readUInt32BE(bytes.indexOf('stsz') + 12)).toBe(6);
});

test('frames replace earlier frames, and nothing else', async () => {
  const out = scratchFolder();
  for (const name of ['000004.png', 'mine.png']) writeFileSync(join(out, name), '');
  await pfem('render', run, '--out', out, '--from', '0.16', '--size', '200');
  expect(readdirSync(out)).toEqual(['000000.png', '000001.png', 'mine.png']);
});

test('a run that is still going can be rendered and reported', async () => {
  const [out, copy] = [scratchFolder(), scratchFolder()];
  const stop = new AbortController();
  const onProgress = () => {
    cpSync(out, copy, { recursive: true });
    stop.abort();
  };
  await runScenario(loadScenario('dam-break'), { out, frames: false, onProgress, signal: stop.signal });
  expect(await pfem('render', copy, '--size', '200')).toMatchObject({ code: 0 });
  expect(await pfem('report', copy)).toMatchObject({ code: 0 });
  expect(existsSync(join(copy, 'frames', '000000.png'))).toBe(true);
  expect(readFileSync(join(copy, 'report.html'), 'utf8')).toContain('when this page was made');
});

test.each([
  [['--field', 'presure'], /--field cannot be "presure". Did you mean "pressure"/],
  [['--field', 'water', '--range', '0,1'], /--range has no effect/],
  [['--range', '5,1'], /lower value first/],
  [['--follow', 'tank'], /never moves/],
  [['--follow', 'bal'], /Did you mean "ball"/],
  [['--size', '20x20'], /--size must be at least 64/],
  [['--window', '0,0,1'], /like 0,0,0.6,0.3/],
  [['--overlays', 'grid'], /mesh, particles, arrows, probes/],
  [['--video', 'a.avi'], /\.gif or \.mp4/],
  [['--video', 'a.mp4', '--transparent'], /cannot be transparent/],
  [['--video', 'a.mp4', '--size', '301x200'], /302x200/],
  [['--video', 'a.gif', '--fps', '60'], /50 or less/],
  [['--fps', '10'], /no effect/],
  [['--from', '3'], /No snapshot/],
  [['--picture', 'a.png', '--at', '3'], /from 0 to 0.2/],
])('render %j is bad input', async (options, message) => {
  expect(await pfem('render', run, ...options)).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test('a missing, damaged or newer run is named', async () => {
  const copy = scratchFolder();
  const complaint = async () => (await pfem('render', copy)).stderr;
  expect(await complaint()).toMatch(/holds no run/);
  cpSync(run, copy, { recursive: true });
  rmSync(join(copy, 'snapshots'), { recursive: true });
  expect(await complaint()).toMatch(/No snapshot .* can be read.*000000.vtu.*it is missing/);
  writeFileSync(join(copy, 'run.json'), '{"formatVersion": 99, "version": "9.0.0"}');
  expect(await complaint()).toMatch(/format version 99.*upgrade/);
});
