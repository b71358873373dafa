// What a frame says in words: its title, its time, its scale and its colour bar.
import { createRequire } from 'node:module';
import { GlobalFonts, type SKRSContext2D } from '@napi-rs/canvas';
import { type ColourScale, roundUp } from './colour-scale.js';
import { BAR_WIDTH, MARGIN, type View } from './view.js';

export const INK = '#22272e';

/** The font comes with the package, so that frames look the same on a machine that has none. */
const FONT = 'pfem sans';
GlobalFonts.registerFromPath(createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf'), FONT);

function write(
  context: SKRSContext2D,
  text: string,
  x: number,
  y: number,
  size: number,
  align: 'left' | 'right',
  maxWidth?: number,
): void {
  context.font = `${size}px "${FONT}"`;
  context.fillStyle = INK;
  context.textAlign = align;
  context.textBaseline = 'middle';
  context.fillText(text, x, y, maxWidth);
}

/** A value in the unit, with the SI prefix that suits `reference`. */
function withPrefix(reference: number, unit: string): { unit: string; show: (value: number) => string } {
  const thousands = Math.max(-2, Math.min(3, Math.floor(Math.log10(reference) / 3)));
  const prefix = ['µ', 'm', '', 'k', 'M', 'G'][thousands + 2];
  return { unit: prefix + unit, show: (value) => String(Number((value / 1000 ** thousands).toPrecision(4))) };
}

export function drawHeading(context: SKRSContext2D, view: View, title: string, time: string): void {
  const { right } = view;
  const timeWidth = 12 * time.length;
  write(context, title, MARGIN.left, MARGIN.top / 2, 18, 'left', right - MARGIN.left - timeWidth);
  write(context, time, right, MARGIN.top / 2, 18, 'right');
}

export function drawScaleBar(context: SKRSContext2D, view: View): void {
  const length = roundUp(70 / view.scale);
  const { unit, show } = withPrefix(length, 'm');
  const y = view.height - MARGIN.bottom / 2;
  context.fillStyle = INK;
  context.fillRect(MARGIN.left, y - 1, length * view.scale, 3);
  write(context, `${show(length)} ${unit}`, MARGIN.left + length * view.scale + 8, y, 14, 'left');
}

export function drawColourBar(
  context: SKRSContext2D,
  view: View,
  colours: ColourScale,
  quantity: string,
  baseUnit: string,
  column: number,
): void {
  const [left, width] = [view.right + 36 + BAR_WIDTH * column, 18];
  const [top, bottom] = [MARGIN.top + 8, view.height - MARGIN.bottom - 8];
  const { unit, show } = withPrefix(colours.top, baseUnit);
  for (let y = top; y < bottom; y++) {
    context.fillStyle = colours.css((colours.top * (bottom - y - 0.5)) / (bottom - top));
    context.fillRect(left, y, width, 1);
  }
  for (const tick of colours.ticks) {
    const y = Math.round(bottom - ((bottom - top) * tick) / colours.top);
    write(context, show(tick), left + width + 9, y, 14, 'left');
    context.fillRect(left + width, Math.min(y, bottom - 1), 4, 1);
  }
  write(context, quantity, left, MARGIN.top - 34, 14, 'left');
  write(context, `[${unit}]`, left, MARGIN.top - 16, 14, 'left');
}
