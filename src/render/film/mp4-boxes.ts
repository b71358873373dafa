// The boxes of an MP4 file with one track of H.264, as far as its first picture (ISO/IEC 14496-12 and -15).
import type { FilmFormat } from './encoder.js';
import { pictureParameters, sequenceParameters } from './h264/headers.js';
import { KEY_EVERY } from './h264/pictures.js';
import { BT709 } from './yuv.js';

/** Ticks of the clock in each frame. */
const TICKS = 16;
/** 1 in fixed point. */
const ONE = 0x10000;
const UNTURNED = [ONE, 0, 0, 0, ONE, 0, 0, 0, 0x4000 * ONE];
const UNDETERMINED_LANGUAGE = 0x55c4;

function numbers(bytes: number, values: ArrayLike<number>): Buffer {
  const buffer = Buffer.alloc(bytes * values.length);
  for (let k = 0; k < values.length; k++) buffer.writeUIntBE(values[k], bytes * k, bytes);
  return buffer;
}

const words = (...values: number[]): Buffer => numbers(4, values);
const shorts = (...values: number[]): Buffer => numbers(2, values);

function box(type: string, ...contents: (Uint8Array | string)[]): Buffer {
  const body = Buffer.concat([type, ...contents].map((part) => (typeof part === 'string' ? Buffer.from(part) : part)));
  return Buffer.concat([words(4 + body.length), body]);
}

function description(format: FilmFormat): Buffer {
  const [sequence, picture] = [sequenceParameters(format), pictureParameters()];
  const dotsPerInch = 72 * ONE;
  return box(
    'avc1',
    words(0, 1, 0, 0, 0, 0),
    shorts(format.width, format.height),
    words(dotsPerInch, dotsPerInch, 0),
    shorts(1),
    Buffer.alloc(32),
    shorts(24, 0xffff),
    // The profile and the level; that a unit's length takes four bytes; and one set of each kind of parameters.
    box(
      'avcC',
      Buffer.of(1, ...sequence.subarray(1, 4), 0xff),
      Buffer.of(0xe1, ...shorts(sequence.length), ...sequence),
      Buffer.of(1, ...shorts(picture.length), ...picture),
    ),
    box('colr', 'nclx', shorts(BT709, BT709, BT709), Buffer.of(0)),
  );
}

function movie(format: FilmFormat, sizes: Uint32Array, firstPictureAt: number): Buffer {
  const { width, height, fps, frames } = format;
  const [clock, duration] = [TICKS * fps, TICKS * frames];
  const keys = Array.from({ length: Math.ceil(frames / KEY_EVERY) }, (_, k) => 1 + k * KEY_EVERY);
  // Most boxes begin with a word for their version and flags.
  const samples = box(
    'stbl',
    box('stsd', words(0, 1), description(format)),
    box('stts', words(0, 1, frames, TICKS)),
    box('stss', words(0, keys.length), numbers(4, keys)),
    box('stsc', words(0, 1, 1, frames, 1)),
    box('stsz', words(0, 0, frames), numbers(4, sizes)),
    box('stco', words(0, 1, firstPictureAt)),
  );
  const inThisFile = box('dinf', box('dref', words(0, 1), box('url ', words(1))));
  const media = box(
    'mdia',
    box('mdhd', words(0, 0, 0, clock, duration), shorts(UNDETERMINED_LANGUAGE, 0)),
    box('hdlr', words(0, 0), 'vide', words(0, 0, 0), 'Video\0'),
    box('minf', box('vmhd', words(1, 0, 0)), inThisFile, samples),
  );
  return box(
    'moov',
    box('mvhd', words(0, 0, 0, clock, duration, ONE, 0x100 * ONE, 0, 0, ...UNTURNED, 0, 0, 0, 0, 0, 0, 2)),
    box('trak', box('tkhd', words(3, 0, 0, 1, 0, duration, 0, 0, 0, 0, ...UNTURNED, width * ONE, height * ONE)), media),
  );
}

/** Its length does not depend on the `sizes` of the pictures, so room can be kept for it, and a player can start before it has the whole file. */
export function headOf(format: FilmFormat, sizes: Uint32Array): Buffer {
  const type = box('ftyp', 'isom', words(0x200), 'isomiso2avc1mp41');
  // A length of 1 says that the true one follows, in 64 bits.
  const data = Buffer.concat([words(1), Buffer.from('mdat'), words(0, 0)]);
  data.writeBigUInt64BE(BigInt(sizes.reduce((sum, size) => sum + size, data.length)), 8);
  const length = type.length + movie(format, sizes, 0).length + data.length;
  return Buffer.concat([type, movie(format, sizes, length), data]);
}

/** A picture as the file holds it. */
export function sampleOf(unit: Uint8Array): Buffer {
  return Buffer.concat([words(unit.length), unit]);
}
