// Writes known colours with both MP4 encoders, and reads them back with ffprobe, ffmpeg and Chromium.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BuiltInMp4 } from '../dist/render/film/built-in-mp4.js';
import { openMp4 } from '../dist/render/film/mp4.js';
import { BARS, pixelsOf, stormy } from '../test/support/test-card.js';
import { withPage } from './browser.js';

const [scratch] = process.argv.slice(2);
// So small that a player which had to guess would take it for BT.601.
const FORMAT = { width: 330, height: 250, fps: 25, frames: 130 };
const { width, height, fps, frames } = FORMAT;
const COLOURS = [...BARS.map(({ rgb }) => rgb), [68, 1, 84], [33, 145, 140], [253, 231, 37]];
const BAR = width / COLOURS.length;
/** The bars lie below this, and move along by one in each frame. Above it is noise. */
const BARS_FROM = 192;
const SAMPLED_ROW = 224;
/** Of 255, in red, green and blue. BT.601 for BT.709 is out by up to 40. With no GPU, Chromium weakens the blue chroma of any film by 5 %. */
const TOLERANCES = { ffmpeg: [5, 5, 5], Chromium: [5, 5, 15] };

const colourOf = (bar, frame) => COLOURS[(bar + frame) % COLOURS.length];
const output = (command, line, file) =>
  execFileSync(command, ['-v', 'error', ...line.split(' ').map((word) => (word === 'FILE' ? file : word))], {
    maxBuffer: Infinity,
  });

/** `row` has red, green, blue and alpha. */
function assertBars(row, frame, file, decoder) {
  for (const bar of COLOURS.keys()) {
    const found = [0, 1, 2].map((k) => row[4 * BAR * (bar + 0.5) + k]);
    const wanted = colourOf(bar, frame);
    const isNear = found.every((value, k) => Math.abs(value - wanted[k]) <= TOLERANCES[decoder][k]);
    assert(isNear, `${file} in ${decoder}, frame ${frame}: ${found} for ${wanted}`);
  }
}

function checkTags(file) {
  const stream = `${file}.h264`;
  writeFileSync(stream, output('ffmpeg', '-i FILE -c copy -f h264 -', file));
  for (const source of [file, stream]) {
    const tags = 'color_range,color_space,color_transfer,color_primaries';
    assert.equal(
      String(output('ffprobe', `-show_entries stream=${tags} -of csv=p=0 FILE`, source)),
      'tv,bt709,bt709,bt709\n',
    );
  }
  assert(
    readFileSync(file).includes(Buffer.from('colrnclx\0\x01\0\x01\0\x01\0', 'latin1')),
    `${file} has no tags of its own`,
  );
}

function checkInFfmpeg(file) {
  const pixels = output(
    'ffmpeg',
    '-xerror -i FILE -sws_flags accurate_rnd+full_chroma_int -pix_fmt rgba -f rawvideo -',
    file,
  );
  assert.equal(pixels.length, 4 * width * height * frames);
  for (let frame = 0; frame < frames; frame++)
    assertBars(pixels.subarray(4 * width * (frame * height + SAMPLED_ROW)), frame, file, 'ffmpeg');
}

async function checkInChromium(file) {
  const page = `${file}.html`;
  writeFileSync(page, '<video></video><canvas></canvas>');
  await withPage(page, async (tab) => {
    const source = `data:video/mp4;base64,${readFileSync(file, 'base64')}`;
    await tab.$eval(
      'video',
      (video, src) => new Promise((onloadeddata) => Object.assign(video, { onloadeddata, src })),
      source,
    );
    for (const frame of [frames - 1, 57]) {
      const row = await tab.$eval(
        'video',
        async (video, [currentTime, y]) => {
          video.currentTime = currentTime;
          // The frame comes some time after the seek has ended.
          for (let shown = -1; Math.abs(shown - currentTime) > 0.1; )
            shown = await new Promise((done) => video.requestVideoFrameCallback((_, { mediaTime }) => done(mediaTime)));
          const canvas = Object.assign(document.querySelector('canvas'), { width: video.videoWidth });
          canvas.getContext('2d').drawImage(video, 0, -y);
          return [...canvas.getContext('2d').getImageData(0, 0, canvas.width, 1).data];
        },
        [(frame + 0.5) / fps, SAMPLED_ROW],
      );
      assertBars(row, frame, file, 'Chromium');
    }
  });
}

const files = ['colours-built-in.mp4', 'colours-ffmpeg.mp4'].map((name) => join(scratch, name));
const encoders = [new BuiltInMp4(files[0], FORMAT), await openMp4(files[1], FORMAT)];
assert(!(encoders[1] instanceof BuiltInMp4), 'ffmpeg has no libx264');
for (let frame = 0; frame < frames; frame++) {
  const noise = stormy(frame);
  const pixels = pixelsOf(width, height, (x, y) =>
    y < BARS_FROM ? noise(x, y) : colourOf(Math.floor(x / BAR), frame),
  );
  for (const encoder of encoders) await encoder.add(pixels, 1);
}
for (const [k, file] of files.entries()) {
  await encoders[k].finish();
  encoders[k].close();
  checkTags(file);
  checkInFfmpeg(file);
  await checkInChromium(file);
}
console.log('Both kinds of MP4 are tagged as BT.709, and have their colours in ffmpeg and in Chromium.');
