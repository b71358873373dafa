/** The full colour bars, with their 8-bit values in BT.709. */
export const BARS = [
  { rgb: [255, 255, 255], yuv: [235, 128, 128] },
  { rgb: [255, 255, 0], yuv: [219, 16, 138] },
  { rgb: [0, 255, 255], yuv: [188, 154, 16] },
  { rgb: [0, 255, 0], yuv: [173, 42, 26] },
  { rgb: [255, 0, 255], yuv: [78, 214, 230] },
  { rgb: [255, 0, 0], yuv: [63, 102, 240] },
  { rgb: [0, 0, 255], yuv: [32, 240, 118] },
  { rgb: [0, 0, 0], yuv: [16, 128, 128] },
];

export function pixelsOf(width, height, colourAt) {
  const pixels = new Uint8Array(4 * width * height).fill(255);
  for (let i = 0; i < width * height; i++) pixels.set(colourAt(i % width, Math.floor(i / width)), 4 * i);
  return pixels;
}

function noise(x, y, seed) {
  const wave = 43_758.5453 * Math.sin(12.9898 * x + 78.233 * y + 37.719 * seed);
  return wave - Math.floor(wave);
}

/** The colours of a frame that is hard to encode: a still corner, sliding bars, a ramp, and noise of every strength. */
export const stormy = (frame) => (x, y) => {
  if (x < 16 && y < 16) return [255, 255, 255];
  if (y >= 32 && x < 48) return BARS[Math.floor((x + y + 3 * frame) / 11) % BARS.length].rgb;
  const strength = 255 * noise(x >> 3, y >> 3, frame >> 1) ** 4;
  const ramp = [x + frame, 2 * y, 255 - x - y].map((value) => value & 255);
  return ramp.map((value, k) => Math.round(value + strength * (noise(x, y, frame + k / 3) - value / 255)));
};
