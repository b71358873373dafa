import { type Canvas, createCanvas, type ImageData, type SKRSContext2D } from '@napi-rs/canvas';
import type { Body } from '../bodies/body.js';
import { type Box, boundsOf, longestSide, type Point } from '../geometry/polygon.js';
import type { Model } from '../simulation/model.js';
import type { Snapshot } from '../simulation/snapshot.js';
import { drawColourBar, drawHeading, drawScaleBar, INK } from './annotations.js';
import { ColourScale } from './colour-scale.js';
import { shade } from './shading.js';
import { View } from './view.js';

const BACKGROUND = '#ffffff';
const SOLID = '#c4cad3';
const WALL_WIDTH = 2;
/** With no walls to frame it, the fluid gets this share of its size as room on every side. */
const ROOM_TO_MOVE = 0.6;

/** Draws the snapshots of one run, all with the same window and colours. */
export class Painter {
  private readonly view: View;
  private readonly colours: ColourScale;
  private readonly canvas: Canvas;
  private readonly context: SKRSContext2D;
  private readonly pixels: ImageData;
  private readonly decimals: number;

  constructor(
    private readonly model: Model,
    first: Snapshot,
  ) {
    this.view = new View(windowOn(model));
    this.colours = new ColourScale(pressureScale(model, first));
    this.canvas = createCanvas(this.view.width, this.view.height);
    this.context = this.canvas.getContext('2d');
    this.pixels = this.context.createImageData(this.view.width, this.view.height);
    this.decimals = Math.max(0, Math.ceil(-Math.log10(model.every)) + 1);
  }

  /** The snapshot as a PNG file. */
  png(snapshot: Snapshot): Buffer {
    const { context, view } = this;
    this.drawFluid(snapshot);
    this.drawBodies(snapshot);
    drawHeading(context, view, this.model.name, `t = ${snapshot.time.toFixed(this.decimals)} s`);
    drawScaleBar(context, view);
    drawColourBar(context, view, this.colours, 'pressure', 'Pa');
    return this.canvas.toBuffer('image/png');
  }

  private drawFluid(snapshot: Snapshot): void {
    const { context, view, colours } = this;
    const { position, radius } = snapshot;
    shade(snapshot, snapshot.pressure, view, colours, this.pixels.data);
    context.putImageData(this.pixels, 0, 0);

    // Painting the background over all that is outside the boundary leaves the fluid with a smooth edge.
    context.beginPath();
    context.rect(0, 0, view.width, view.height);
    for (const loop of boundaryLoops(snapshot)) this.trace(loop);
    context.fillStyle = BACKGROUND;
    context.fill('evenodd');

    context.fillStyle = colours.css(0);
    radius.forEach((size, i) => {
      if (size === 0) return;
      context.beginPath();
      context.arc(view.x(position[2 * i]), view.y(position[2 * i + 1]), size * view.scale, 0, 2 * Math.PI);
      context.fill();
    });
  }

  private drawBodies({ bodies }: Snapshot): void {
    const { context } = this;
    context.fillStyle = SOLID;
    context.strokeStyle = INK;
    context.lineWidth = WALL_WIDTH;
    context.lineJoin = 'round';
    context.lineCap = 'round';
    for (const { lines, solid } of bodies) {
      context.beginPath();
      for (const line of lines) this.trace(line);
      if (solid) context.fill();
      context.stroke();
    }
  }

  private trace(line: readonly Point[]): void {
    const { context, view } = this;
    context.moveTo(view.x(line[0][0]), view.y(line[0][1]));
    for (const [x, y] of line) context.lineTo(view.x(x), view.y(y));
  }
}

/** The boundary's edges, joined end to end. */
function boundaryLoops({ boundary, position }: Snapshot): Point[][] {
  const leaving = new Map<number, number[]>();
  for (let k = 0; k < boundary.length; k += 2)
    leaving.set(boundary[k], [...(leaving.get(boundary[k]) ?? []), boundary[k + 1]]);
  const loops: Point[][] = [];
  for (const [start, ends] of leaving) {
    if (ends.length === 0) continue;
    const loop: Point[] = [];
    for (let i: number | undefined = start; i !== undefined; i = leaving.get(i)?.pop())
      loop.push([position[2 * i], position[2 * i + 1]]);
    loops.push(loop);
  }
  return loops;
}

function windowOn({ bodies, occupied: box }: Model): Box {
  const room = bodies.some(({ dynamics }) => !dynamics) ? 0 : ROOM_TO_MOVE * longestSide(box);
  return { min: box.min.map((low) => low - room), max: box.max.map((high) => high + room) };
}

function typicalSpeed({ motion, dynamics }: Body): number {
  return motion?.speed ?? Math.hypot(...(dynamics?.velocity.slice(0, 2) ?? []));
}

/** Frames are drawn as the run goes, so their range is the most that its start can give: ρ (g H + v² / 2). */
function pressureScale({ fluids, filled, gravity, bodies }: Model, { velocity }: Snapshot): number {
  if (fluids.length === 0) return 1;
  const { min, max } = boundsOf(filled.flat());
  const head = gravity.reduce((sum, g, axis) => sum + Math.abs(g) * (max[axis] - min[axis]), 0);
  let squaredSpeed = Math.max(0, ...bodies.map((body) => typicalSpeed(body) ** 2));
  for (let k = 0; k < velocity.length; k += 2)
    squaredSpeed = Math.max(squaredSpeed, velocity[k] ** 2 + velocity[k + 1] ** 2);
  return Math.max(...fluids.map(({ density }) => density)) * (head + squaredSpeed / 2) || 1;
}
