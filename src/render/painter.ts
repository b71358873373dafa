import { type Canvas, createCanvas, type ImageData, type SKRSContext2D } from '@napi-rs/canvas';
import { type Body, isContainer, isFree } from '../bodies/body.js';
import { type Box, boundsOf, longestSide, type Point } from '../geometry/polygon.js';
import type { Model } from '../simulation/model.js';
import type { BodyMesh, Snapshot } from '../simulation/snapshot.js';
import { drawColourBar, drawHeading, drawScaleBar, INK } from './annotations.js';
import { ColourScale, FLUID_COLOURS, STRESS_COLOURS } from './colour-scale.js';
import { mirrored } from './mirror.js';
import { shade } from './shading.js';
import { MARGIN, View } from './view.js';

const BACKGROUND = '#ffffff';
const SOLID = '#c4cad3';
const WALL_WIDTH = 2;
/** With no walls to frame it, the fluid gets this share of its size as room on every side. */
const ROOM_TO_MOVE = 0.6;
/** An elastic body that no tank holds gets this much. */
const ROOM_TO_BEND = 0.15;

/** Draws the snapshots of one run, all with the same window and colours. */
export class Painter {
  private readonly view: View;
  private readonly colours: ColourScale;
  /** Nothing tells beforehand how high the stress will go, so this scale grows with it. */
  private stresses: ColourScale | undefined;
  private readonly canvas: Canvas;
  private readonly context: SKRSContext2D;
  private readonly pixels: ImageData;
  private readonly decimals: number;

  constructor(
    private readonly model: Model,
    first: Snapshot,
  ) {
    this.view = new View(windowOn(model), model.bodies.some(({ structure }) => structure) ? 2 : 1);
    this.colours = new ColourScale(pressureScale(model, first), FLUID_COLOURS);
    this.canvas = createCanvas(this.view.width, this.view.height);
    this.context = this.canvas.getContext('2d');
    this.pixels = this.context.createImageData(this.view.width, this.view.height);
    this.decimals = Math.max(0, Math.ceil(-Math.log10(model.every)) + 1);
  }

  /** The snapshot as a PNG file. */
  png(half: Snapshot): Buffer {
    const { context, view } = this;
    const snapshot = half.axisymmetric ? mirrored(half) : half;
    for (const { mesh } of snapshot.bodies) {
      const highest = mesh?.stress.reduce((most, stress) => Math.max(most, stress), 1) ?? 0;
      if (highest > (this.stresses?.top ?? 0)) this.stresses = new ColourScale(highest, STRESS_COLOURS);
    }
    this.drawFluid(snapshot);
    this.drawBodies(snapshot);
    this.clearMargins();
    drawHeading(context, view, this.model.name, `t = ${snapshot.time.toFixed(this.decimals)} s`);
    drawScaleBar(context, view);
    drawColourBar(context, view, this.colours, 'pressure', 'Pa', 0);
    if (this.stresses) drawColourBar(context, view, this.stresses, 'stress', 'Pa', 1);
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
    context.lineJoin = 'round';
    context.lineCap = 'round';
    for (const { lines, solid, mesh } of bodies) {
      if (mesh?.corners === 3) this.drawStress(mesh, 1);
      context.beginPath();
      for (const line of lines) this.trace(line);
      context.fillStyle = SOLID;
      context.strokeStyle = INK;
      context.lineWidth = mesh ? WALL_WIDTH / 4 : WALL_WIDTH;
      if (solid && !mesh) context.fill('evenodd');
      context.stroke();
      if (mesh?.corners === 2) this.drawStress(mesh, 2 * WALL_WIDTH);
    }
  }

  /** Each cell is small, and takes the colour of its mean. */
  private drawStress({ position, stress, cells, corners }: BodyMesh, lineWidth: number): void {
    const { context } = this;
    context.lineWidth = lineWidth;
    for (let k = 0; k < cells.length; k += corners) {
      const nodes = Array.from(cells.subarray(k, k + corners));
      context.beginPath();
      this.trace([...nodes, nodes[0]].map((node) => [position[2 * node], position[2 * node + 1]]));
      context.fillStyle = context.strokeStyle =
        this.stresses?.css(nodes.reduce((sum, node) => sum + stress[node], 0) / corners) ?? SOLID;
      context.fill();
      context.stroke();
    }
  }

  /** Spray may fly out of the window, but not through the words. */
  private clearMargins(): void {
    const { context, view } = this;
    context.fillStyle = BACKGROUND;
    context.fillRect(0, 0, view.width, MARGIN.top - 2 * WALL_WIDTH);
    context.fillRect(view.right + MARGIN.left / 2, 0, view.width, view.height);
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

function windowOn({ bodies, occupied, space }: Model): Box {
  const box = space.axisymmetric ? { ...occupied, min: [-occupied.max[0], occupied.min[1]] } : occupied;
  const held = bodies.some((body) => !isFree(body) && isContainer(body));
  const share = held
    ? 0
    : bodies.some(({ structure }) => structure)
      ? ROOM_TO_BEND
      : bodies.every(isFree)
        ? ROOM_TO_MOVE
        : 0;
  const room = share * longestSide(box);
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
