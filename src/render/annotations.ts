// What a frame says in words: its title, its time, its scale and its colour bars.
import { type ColourScale, QUANTITIES, roundUp } from './colour-scale.js';
import type { Look } from './look.js';
import { ARROW_LENGTH, drawArrow } from './overlays.js';
import type { Pen } from './pen.js';
import { BAR_WIDTH, TRIAD_WIDTH } from './view.js';

const PREFIXES = ['n', 'µ', 'm', '', 'k', 'M', 'G'];
/** The scale bar is the shortest round length that spans this many units. */
const SHORTEST_SCALE_BAR = 55;
/** Each tick of a colour bar needs this many units. */
const TICK_ROOM = 26;
/** The length of the triad's arms, and how far beyond their tips the letters stand. */
const TRIAD = { arm: 26, letter: 9 };
/** An arm that is seen shorter than this share of its length points along the line of sight, and is left out. */
const END_ON = 0.15;

/** A unit with the SI prefix that suits `reference`, and how a value reads in it. */
function withPrefix(reference: number, unit: string): { unit: string; show: (value: number) => string } {
  // 0.5 m/s reads better than 500 mm/s.
  const wanted = reference >= 0.1 && reference < 1 ? 0 : Math.floor(Math.log10(reference) / 3);
  const thousands = Math.max(-3, Math.min(unit === 'Pa' ? 3 : 0, wanted));
  const factor = thousands === 0 ? '' : `${1000 ** thousands}`;
  return {
    unit: unit.startsWith('1/') && factor ? factor + unit.slice(1) : PREFIXES[thousands + 3] + unit,
    show: (value) => String(Number((value / 1000 ** thousands).toPrecision(6))).replace('-', '−'),
  };
}

function measure(value: number, baseUnit: string): string {
  const { unit, show } = withPrefix(value, baseUnit);
  return `${show(value)} ${unit}`;
}

export function drawHeading(pen: Pen, { title, decimals }: Look, time: number): void {
  const { panel, unit } = pen.view;
  const y = panel.top - 26 * unit;
  const taken = pen.write(`t = ${time.toFixed(decimals)} s`, panel.left + panel.width, y, { size: 17, align: 'right' });
  pen.write(title, panel.left, y, { size: 17, room: panel.width - taken - 16 * unit });
}

/** The scale bar, the key to the arrows if they are drawn for some `speed`, and the look's note. */
export function drawFooter(pen: Pen, { note }: Look, speed: number | undefined): void {
  const { context, view, theme } = pen;
  const { panel, unit } = view;
  const length = roundUp((SHORTEST_SCALE_BAR * unit) / view.scale);
  const y = Math.round(panel.top + panel.height + 23 * unit);
  let x = panel.left + length * view.scale;
  context.fillStyle = theme.ink;
  context.fillRect(panel.left, y - Math.round(unit), length * view.scale, Math.round(3 * unit));
  x += 8 * unit + pen.write(measure(length, 'm'), x + 8 * unit, y);
  if (speed !== undefined) {
    x += 24 * unit;
    context.beginPath();
    drawArrow(pen, x, y, ARROW_LENGTH * unit, 0);
    pen.stroke(theme.ink, 1.2);
    x += (ARROW_LENGTH + 8) * unit;
    x += pen.write(measure(speed, 'm/s'), x, y);
  }
  const right = panel.left + panel.width;
  if (note) pen.write(note, right, y, { align: 'right', colour: theme.faint, room: right - x - 12 * unit });
}

/** The directions of x, y and z, in the margin beside the scale bar. */
export function drawTriad(pen: Pen): void {
  const { context, view, theme } = pen;
  const { panel, unit, axes } = view;
  const [x, y] = [panel.left - TRIAD_WIDTH * unit + TRIAD.letter * unit, panel.top + panel.height];
  [...'xyz'].forEach((letter, axis) => {
    const [dx, dy] = [unit * axes[0][axis], -unit * axes[1][axis]];
    const seen = Math.hypot(dx, dy) / unit;
    if (seen < END_ON) return;
    context.beginPath();
    drawArrow(pen, x, y, TRIAD.arm * dx, TRIAD.arm * dy);
    pen.stroke(theme.faint, 1.3);
    const reach = TRIAD.arm + TRIAD.letter / seen;
    pen.write(letter, x + reach * dx, y + reach * dy, { size: 13, align: 'center' });
  });
}

export function drawColourBar(pen: Pen, scale: ColourScale, column: number): void {
  const { context, view, theme } = pen;
  const { panel, unit } = view;
  const { low, high, quantity } = scale;
  const left = Math.round(panel.left + panel.width + unit * (26 + BAR_WIDTH * column));
  const width = Math.round(16 * unit);
  // A pointed end says that values beyond it have its colour.
  const tip = Math.round(9 * unit);
  const below = scale.signed || low > 0 ? tip : 0;
  const [top, height] = [panel.top + tip, panel.height - tip - below];
  for (const [value, base, point] of [
    [high, top, top - tip],
    [low, top + height, top + height + below],
  ]) {
    pen.join(Float64Array.of(left, base, left + width / 2, point, left + width, base), [[0, 1, 2]]);
    pen.fill(scale.css(value));
  }
  for (let row = 0; row < height; row++) {
    context.fillStyle = scale.css(high - ((high - low) * (row + 0.5)) / height);
    context.fillRect(left, top + row, width, 1);
  }
  const shown = withPrefix(Math.max(Math.abs(low), Math.abs(high)), QUANTITIES[quantity].unit);
  const thickness = Math.max(1, Math.round(unit));
  for (const tick of scale.ticks(height / (TICK_ROOM * unit))) {
    const y = Math.round(top + ((height - thickness) * (high - tick)) / (high - low));
    pen.write(shown.show(tick), left + width + 8 * unit, y + thickness / 2, { size: 13 });
    context.fillRect(left + width, y, Math.round(4 * unit), thickness);
  }
  pen.write(quantity, left, panel.top - 35 * unit);
  pen.write(shown.unit, left, panel.top - 18 * unit, { size: 13, colour: theme.faint });
}
