import type { SKRSContext2D } from '@napi-rs/canvas';
import type { Lines } from './frame.js';
import type { Theme } from './theme.js';
import type { View } from './view.js';

/** A browser's 2D context serves too. */
export type Context = SKRSContext2D;

/** The package's own font, which canvas.ts registers. */
export const FONT = 'pfem sans';

export interface Lettering {
  readonly size?: number;
  readonly align?: 'left' | 'right' | 'center';
  readonly colour?: string;
  /** In pixels. Longer text is cut short. */
  readonly room?: number;
  /** Whether it has a rim of the background's colour, to stand out from the scene. */
  readonly halo?: boolean;
}

/** A context, with what every part of a picture needs to draw on it. Sizes are in the view's units. */
export class Pen {
  constructor(
    readonly context: Context,
    readonly view: View,
    readonly theme: Theme,
  ) {}

  /** Returns the width of the text, in pixels. */
  write(text: string, x: number, y: number, lettering: Lettering = {}): number {
    const { context, view, theme } = this;
    const { size = 14, align = 'left', colour = theme.ink, room = Infinity, halo = false } = lettering;
    context.font = `${size * view.unit}px "${FONT}", system-ui, sans-serif`;
    context.textAlign = align;
    context.textBaseline = 'middle';
    const letters = [...text];
    let shown = text;
    while (context.measureText(shown).width > room && letters.pop()) shown = `${letters.join('')}…`;
    if (halo) {
      context.strokeStyle = theme.background;
      context.lineWidth = 3 * view.unit;
      context.strokeText(shown, x, y);
    }
    context.fillStyle = colour;
    context.fillText(shown, x, y);
    return context.measureText(shown).width;
  }

  /** Begins a path along lines in the scene. */
  trace(lines: Lines): void {
    const { context, view } = this;
    context.beginPath();
    for (const line of lines) {
      context.moveTo(view.x(line[0][0]), view.y(line[0][1]));
      for (let k = 1; k < line.length; k++) context.lineTo(view.x(line[k][0]), view.y(line[k][1]));
    }
  }

  /** Begins a path through points that are in pixels. */
  join(points: Float64Array, chains: readonly (readonly number[])[]): void {
    const { context } = this;
    context.beginPath();
    for (const chain of chains) {
      context.moveTo(points[2 * chain[0]], points[2 * chain[0] + 1]);
      for (let k = 1; k < chain.length; k++) context.lineTo(points[2 * chain[k]], points[2 * chain[k] + 1]);
    }
  }

  /** Begins a path round a circle in pixels. */
  circle(x: number, y: number, radius: number): void {
    this.context.beginPath();
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
  }

  stroke(colour: string, width: number, opacity = 1): void {
    const { context } = this;
    context.strokeStyle = colour;
    context.lineWidth = width * this.view.unit;
    context.globalAlpha = opacity;
    context.stroke();
    context.globalAlpha = 1;
  }

  /** Strokes only the side of the path that it encloses. */
  strokeInside(colour: string, width: number, opacity: number): void {
    this.context.save();
    this.context.clip('evenodd');
    this.stroke(colour, 2 * width, opacity);
    this.context.restore();
  }

  fill(style: Context['fillStyle']): void {
    this.context.fillStyle = style;
    this.context.fill('evenodd');
  }

  /** Whether a pixel is in the picture, or within a margin of it. */
  sees(x: number, y: number, margin = 0): boolean {
    return x >= -margin && x <= this.view.width + margin && y >= -margin && y <= this.view.height + margin;
  }
}
