import type { ImageData } from '@napi-rs/canvas';
import { drawColourBar, drawFooter, drawHeading } from './annotations.js';
import { boundaryOf, loopsOf } from './boundary.js';
import { ColourScale } from './colour-scale.js';
import { type Frame, type FrameBody, valuesOf } from './frame.js';
import { type Look, quantitiesOf, windowIn } from './look.js';
import { mirrored } from './mirror.js';
import { drawArrows, drawMesh, drawParticles, drawProbes } from './overlays.js';
import { type Context, Pen } from './pen.js';
import { type Raster, type Shaded, shade } from './shading.js';
import type { Ranges } from './survey.js';
import { THEMES } from './theme.js';
import { View } from './view.js';

/** Widths in the view's units. */
const WALL = 1.8;
const MEMBRANE = 4;
const RIM = 0.8;
/** A whole scene may spill this far out of its panel: walls have a width, and spray flies. */
const SPILL = 5;

/** Gives a context on a canvas of some size. */
export type Canvases = (width: number, height: number, use: 'picture' | 'layer') => Context;

/** Draws the frames of one film. */
export class Painter {
  readonly view: View;
  readonly pen: Pen;
  readonly scales: readonly ColourScale[];
  /** A field is shaded on this, and then cut out along its outline. */
  private readonly layer: Context;
  private readonly image: ImageData;
  private readonly raster: Raster;

  constructor(
    readonly look: Look,
    readonly ranges: Ranges,
    canvases: Canvases,
  ) {
    this.view = new View(look);
    const { width, height } = this.view;
    this.pen = new Pen(canvases(width, height, 'picture'), this.view, THEMES[look.theme]);
    this.scales = quantitiesOf(look).map((quantity) =>
      quantity === look.field
        ? new ColourScale(quantity, look.range ?? ranges[quantity], look.colours)
        : new ColourScale(quantity, ranges[quantity]),
    );
    this.layer = canvases(width, height, 'layer');
    this.image = this.layer.createImageData(width, height);
    const { buffer, byteOffset } = this.image.data;
    this.raster = { width, height, pixels: new Uint32Array(buffer, byteOffset, width * height) };
  }

  paint(given: Frame): void {
    const { look, view, pen } = this;
    const { context, theme } = pen;
    const frame = look.axisymmetric ? mirrored(given) : given;
    view.aim(windowIn(look, given));
    context.clearRect(0, 0, view.width, view.height);
    context.fillStyle = theme.background;
    if (!look.transparent) context.fillRect(0, 0, view.width, view.height);
    context.lineJoin = 'round';
    context.lineCap = 'round';

    const { left, top, width, height } = look.cropped ? view.plot : view.panel;
    const spill = look.cropped ? 0 : Math.round(SPILL * view.unit);
    context.save();
    context.beginPath();
    context.rect(left - spill, top - spill, width + 2 * spill, height + 2 * spill);
    context.clip();
    this.drawFluid(frame);
    for (const [index, body] of frame.bodies.entries()) this.drawBody(body, look.bodies[index]);
    if (look.overlays.includes('probes')) drawProbes(pen, frame.probes, look.probes);
    context.restore();

    if (!look.labels) return;
    if (look.cropped) {
      context.beginPath();
      context.rect(left - 0.5, top - 0.5, width + 1, height + 1);
      pen.stroke(theme.faint, 1 / view.unit, 0.5);
    }
    drawHeading(pen, look, frame.time);
    drawFooter(pen, look, look.overlays.includes('arrows') ? this.arrowSpeed : undefined);
    for (const [column, scale] of this.scales.entries()) drawColourBar(pen, scale, column);
  }

  /** That of an arrow of the usual length. */
  private get arrowSpeed(): number {
    const { field, range } = this.look;
    return field === 'speed' && range && range[1] > 0 ? range[1] : this.ranges.speed[1];
  }

  private drawFluid(frame: Frame): void {
    const { look, view, pen } = this;
    const { theme } = pen;
    const { field, overlays } = look;
    const { cells, radius } = frame;
    const points = view.project(frame.position);
    const boundary = boundaryOf(cells, radius.length);
    const values = field === 'water' || field === 'stress' ? undefined : valuesOf(frame, field);
    const [scale] = this.scales;
    const plain = field === 'water' ? this.waterGradient() : theme.paleWater;
    // A rim keeps the shape of fluid that is nearly of the background's colour. It lies inside, so that sizes stay true.
    const rim = values ? theme.ink : theme.surface;
    const opacity = field === 'water' ? 0.9 : 0.55;

    pen.join(points, loopsOf(boundary));
    if (values) this.fillWithField({ points, values, cells, boundary }, scale);
    else pen.fill(plain);
    pen.strokeInside(rim, RIM, opacity);
    radius.forEach((size, i) => {
      if (size === 0 || !pen.sees(points[2 * i], points[2 * i + 1], size * view.scale)) return;
      pen.circle(points[2 * i], points[2 * i + 1], size * view.scale);
      pen.fill(values ? scale.css(values[i]) : plain);
      pen.strokeInside(rim, RIM, opacity);
    });

    const ink = (values ? scale.isPale : look.theme === 'light') ? THEMES.light.ink : THEMES.light.background;
    if (overlays.includes('mesh')) drawMesh(pen, points, cells, boundary, ink);
    if (overlays.includes('particles')) drawParticles(pen, points, cells, ink);
    if (overlays.includes('arrows')) drawArrows(pen, points, frame, this.arrowSpeed, ink);
  }

  private drawBody({ lines, mesh }: FrameBody, { solid, free }: Look['bodies'][number]): void {
    const { pen, view } = this;
    const { theme } = pen;
    const stresses = this.scales.find(({ quantity }) => quantity === 'stress');
    const colour = free ? theme.freeBody : theme.fixedBody;
    pen.trace(lines);
    if (!mesh) {
      if (solid) pen.fill(colour);
      pen.stroke(theme.ink, solid ? 0.7 * WALL : WALL);
      return;
    }
    const { stress, cells } = mesh;
    const points = view.project(mesh.position);
    if (mesh.corners === 2) {
      pen.stroke(theme.ink, MEMBRANE + 1.2);
      for (let k = 0; k < cells.length; k += 2) {
        pen.join(points, [[cells[k], cells[k + 1]]]);
        pen.stroke(stresses?.css((stress[cells[k]] + stress[cells[k + 1]]) / 2) ?? colour, MEMBRANE);
      }
      return;
    }
    // The line goes under the body, or it would hide all of a thin one.
    const boundary = boundaryOf(cells, stress.length);
    pen.stroke(theme.ink, 1.4);
    if (stresses) this.fillWithField({ points, values: stress, cells, boundary }, stresses);
    else pen.fill(colour);
    if (this.look.overlays.includes('mesh')) drawMesh(pen, points, cells, boundary, THEMES.light.background);
  }

  /** Fills the present path, which is the mesh's outline. */
  private fillWithField(mesh: Shaded, scale: ColourScale): void {
    const { context } = this.pen;
    shade(this.raster, mesh, scale);
    this.layer.putImageData(this.image, 0, 0);
    context.save();
    context.clip('evenodd');
    context.drawImage(this.layer.canvas, 0, 0);
    context.restore();
  }

  private waterGradient(): Context['fillStyle'] {
    const { context, view, theme } = this.pen;
    const gradient = context.createLinearGradient(0, view.plot.top, 0, view.plot.top + view.plot.height);
    for (const [stop, colour] of theme.water.entries()) gradient.addColorStop(stop, colour);
    return gradient;
  }
}
