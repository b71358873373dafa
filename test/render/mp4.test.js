import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { H264Decoder } from 'h264decoder';
import { expect, test } from 'vitest';
import { BuiltInMp4 } from '../../dist/render/film/built-in-mp4.js';
import { scratchFolder } from '../support/helpers.js';
import { BARS, pixelsOf, stormy } from '../support/test-card.js';

function encode(width, height, pictures) {
  const path = join(scratchFolder(), 'film.mp4');
  const encoder = new BuiltInMp4(path, { width, height, fps: 25, frames: pictures.length });
  for (const colourAt of pictures) encoder.add(pixelsOf(width, height, colourAt), 1);
  encoder.finish();
  encoder.close();
  return readFileSync(path);
}

/** By Android's decoder, from the samples that the file's tables point to. Each picture gives its Y′CbCr at a pixel. */
function decode(file) {
  const after = (type) => file.indexOf(type) + 4;
  const decoder = new H264Decoder();
  const feed = (from, length) =>
    decoder.decode(Buffer.concat([Buffer.of(0, 0, 0, 1), file.subarray(from, from + length)]));
  const sequence = after('avcC') + 8;
  const picture = sequence + file.readUInt16BE(sequence - 2) + 3;
  for (const start of [sequence, picture]) feed(start, file.readUInt16BE(start - 2));
  let at = file.readUInt32BE(after('stco') + 8);
  return Array.from({ length: file.readUInt32BE(after('stsz') + 8) }, (_, k) => {
    const size = file.readUInt32BE(after('stsz') + 12 + 4 * k);
    expect(feed(at + 4, size - 4)).toBe(H264Decoder.PIC_RDY);
    at += size;
    const [{ width, height }, bytes] = [decoder, decoder.pic.slice()];
    const chroma = (x, y, plane) => bytes[(width * height * (4 + plane)) / 4 + ((y >> 1) * width) / 2 + (x >> 1)];
    return { size, at: (x, y) => [bytes[y * width + x], chroma(x, y, 0), chroma(x, y, 1)] };
  });
}

test('colour bars have the values that BT.709 gives them, and the file says so', () => {
  const file = encode(16 * BARS.length, 16, [(x) => BARS[x >> 4].rgb]);
  const [{ at }] = decode(file);
  const errors = BARS.flatMap(({ yuv }, k) => at(16 * k + 8, 8).map((value, plane) => Math.abs(value - yuv[plane])));
  expect(Math.max(...errors)).toBeLessThanOrEqual(1);
  expect(file.includes(Buffer.from('colrnclx\0\x01\0\x01\0\x01\0', 'latin1'))).toBe(true);
});

test.each([
  [70, 52],
  [16, 64],
])('a film of %i × %i with noise, edges and motion does not drift from its frames', (width, height) => {
  const pictures = Array.from({ length: 104 }, (_, k) => stormy(k));
  const errors = decode(encode(width, height, pictures)).map(({ at }, k) => {
    let squares = 0;
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const [red, green, blue] = pictures[k](x, y);
        squares += (at(x, y)[0] - (16 + 0.1826 * red + 0.6142 * green + 0.062 * blue)) ** 2;
      }
    }
    return Math.sqrt(squares / (width * height));
  });
  expect(errors).toHaveLength(104);
  // The quantiser's step is 8, so rounding to the nearest would leave 8 / √12.
  expect(Math.max(...errors)).toBeLessThan(4);
});

test('a frame that repeats or slides costs a small part of the first', () => {
  const slid = (by) => (x, y) => Array(3).fill(128 + 100 * Math.sin((x + by) / 5) * Math.sin(y / 7));
  const [first, repeated, moved] = decode(encode(256, 64, [slid(0), slid(0), slid(3)])).map(({ size }) => size);
  expect(repeated).toBeLessThan(16);
  expect(moved).toBeLessThan(first / 5);
});
