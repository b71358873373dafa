import { createCanvas, loadImage } from '@napi-rs/canvas';
import { withVorticity } from '../../dist/render/frame.js';

/** A square of side 1 in `n` × `n` cells, with fields that are functions of x and y. */
export function squareFrame(n, { pressure = () => 0, velocity = () => [0, 0], time = 0, droplets = [] } = {}) {
  const points = Array.from({ length: (n + 1) ** 2 }, (_, i) => [(i % (n + 1)) / n, Math.floor(i / (n + 1)) / n]);
  const cells = points.flatMap(([x, y], i) => (x < 1 && y < 1 ? [i, i + 1, i + n + 2, i, i + n + 2, i + n + 1] : []));
  const all = [...points, ...droplets];
  return withVorticity({
    time,
    dimension: 2,
    position: Float64Array.from(all.flatMap((point) => point.slice(0, 2))),
    velocity: Float64Array.from(all.flatMap(([x, y]) => velocity(x, y))),
    pressure: Float64Array.from(all, ([x, y]) => pressure(x, y)),
    radius: Float64Array.from(all, ([, , radius = 0]) => radius),
    cells: Int32Array.from(cells),
    bodies: [],
    probes: [],
  });
}

export const plainLook = (more = {}) => ({
  field: 'pressure',
  window: { min: [-1.5, -0.5], max: [1.5, 1.5] },
  cropped: false,
  fitted: false,
  size: [612, 412],
  unit: 1,
  theme: 'light',
  transparent: true,
  labels: false,
  overlays: [],
  title: 'square',
  decimals: 2,
  axisymmetric: false,
  bodies: [],
  probes: [],
  ...more,
});

/** A picture file's size, and the red, green, blue and alpha at a share of the way across and down. */
export async function pictureIn(file) {
  const image = await loadImage(file);
  const { width, height } = image;
  const context = createCanvas(width, height).getContext('2d');
  context.drawImage(image, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  const at = (across, down) => [
    ...context.getImageData(Math.floor(across * width), Math.floor(down * height), 1, 1).data,
  ];
  return { width, height, data, at };
}
