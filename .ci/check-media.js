// Opens a report in Chromium and films in ffprobe, for a run whose names are as awkward as they can be.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withPage } from './browser.js';

const HOSTILE = '</script><b>&"';
const [scratch] = process.argv.slice(2);
const run = join(scratch, 'hostile');
const pfem = (args, env = process.env) =>
  execFileSync(process.execPath, ['dist/cli.js', ...args], { env, stdio: 'pipe' });

/** Asserts that the player shows a picture which it has not shown before. */
function watcherOf(page) {
  const seen = new Set();
  return async (by) => {
    const picture = await page.$eval('#screen', (canvas) => canvas.toDataURL());
    assert(!seen.has(picture), `${by} did not change the picture`);
    seen.add(picture);
  };
}

const names = ['name', 'probes.face.name', 'bodies.tank.name'].flatMap((key) => ['--set', `${key}='${HOSTILE}'`]);
pfem(['run', 'dam-break-step', '--out', run, '--set', 'spacing=0.01', ...names]);
writeFileSync(join(scratch, 'measured.csv'), 't [s],p [kPa]\n0.1,0\n0.2,3\n0.3,1\n');
pfem(['report', run, '--compare', `${HOSTILE}=${join(scratch, 'measured.csv')}`]);

await withPage(join(run, 'report.html'), async (page) => {
  const changed = watcherOf(page);
  const cursor = () => page.$eval('.marker', ({ offsetLeft, parentElement }) => offsetLeft / parentElement.clientWidth);
  await changed('loading');
  await page.fill('#scrubber', '30');
  await changed('scrubbing');
  assert(Math.abs((await cursor()) - 0.3) < 0.01, "the plots' cursor does not follow the player");
  await page.selectOption('#field', 'speed');
  await changed('the choice of field');
  await page.check('#mesh');
  await changed('the mesh');
  await page.click('#zoom-in');
  await changed('zooming');
  await page.click('.u-over');
  assert.equal(await page.inputValue('#scrubber'), '50', 'a click in the middle of a plot does not move the player');
  await page.click('#play');
  await page.waitForFunction(() => document.getElementById('scrubber').valueAsNumber > 55);

  assert.equal(await page.title(), HOSTILE);
  for (const selector of ['h1', 'td', '.u-label'])
    assert((await page.locator(selector).allTextContents()).includes(HOSTILE), `no ${selector} shows the name`);
  assert.equal(await page.locator('b').count(), 0);
});

const solid = join(scratch, 'solid');
pfem([
  'run',
  'kleefsman',
  '--out',
  solid,
  ...['spacing=0.1', 'time.end=1', 'output.every=0.1'].flatMap((value) => ['--set', value]),
]);
await withPage(join(solid, 'report.html'), async (page) => {
  const changed = watcherOf(page);
  const picture = () => page.$eval('#screen', (canvas) => canvas.toDataURL());
  const drag = async () => {
    await page.hover('#screen');
    await page.mouse.down();
    await page.hover('#screen', { position: { x: 200, y: 300 } });
    await page.mouse.up();
  };
  await changed('loading');
  await page.fill('#scrubber', '6');
  await changed('scrubbing');
  const unturned = await picture();
  await drag();
  await changed('turning');
  await page.keyboard.down('Shift');
  await drag();
  await page.keyboard.up('Shift');
  await changed('moving');
  await page.mouse.wheel(0, -200);
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  await changed('the wheel');
  await page.click('#zoom-reset');
  assert((await picture()) === unturned, 'Reset does not bring back the first view');
  await page.selectOption('#field', 'vorticity');
  await changed('the choice of field');
  await page.click('#cut');
  await changed('the cut');
});

const validation = join(scratch, 'validation.html');
pfem(['validate', 'acoustic-column', 'added-mass', '--out', validation]);
await withPage(validation, async (page) => assert.equal(await page.locator('figure canvas').count(), 3));

const study = join(scratch, 'study');
const varied = ['--vary', 'spacing=0.02,0.015,0.01', '--vary', `name='${HOSTILE}',plain`];
pfem(['sweep', 'dam-break', ...varied, '--set', 'time.end=0.4', '--no-frames', '--out', study]);
await withPage(join(study, 'sweep.html'), async (page) => {
  assert((await page.locator('figure canvas').count()) > 3);
  assert.equal(await page.locator('b').count(), 0);
});

// One second, four times slower than life, at 20 frames a second, with a frame at each end.
for (const [name, env] of [['film.gif'], ['film.mp4'], ['no-ffmpeg.mp4', { PATH: '' }]]) {
  const file = join(scratch, name);
  pfem(['render', run, '--video', file, '--size', '640x360', '--fps', '20', '--slow', '4'], env);
  const entries = 'stream=width,height,r_frame_rate,nb_read_frames:format=duration';
  const probe = ['-v', 'error', '-count_frames', '-show_entries', entries, '-of', 'json', file];
  const { streams, format } = JSON.parse(execFileSync('ffprobe', probe));
  assert.deepEqual(streams, [{ width: 640, height: 360, r_frame_rate: '20/1', nb_read_frames: '81' }], name);
  assert.equal(Number(format.duration), 4.05, name);
}
console.log('Chromium played the reports, and ffprobe read the GIF and both kinds of MP4.');
