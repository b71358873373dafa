import { boundaryOf, loopsOf } from './boundary.js';
import type { ColourScale } from './colour-scale.js';
import { type Easel, RIM } from './easel.js';
import type { Frame, FrameBody } from './frame.js';
import type { BodyLook } from './look.js';
import { mirrored } from './mirror.js';
import { drawArrows, drawMesh, drawParticles } from './overlays.js';
import type { Context } from './pen.js';
import { type Shaded, shade } from './shading.js';
import { THEMES } from './theme.js';

/** Widths in the view's units. */
const WALL = 1.8;
const MEMBRANE = 4;

/** Draws the fluid and the bodies of frames in 2D, or in section through an axis. */
export class FlatScene {
  constructor(private readonly easel: Easel) {}

  draw(given: Frame): void {
    const { look } = this.easel;
    const frame = look.axisymmetric ? mirrored(given) : given;
    this.drawFluid(frame);
    for (const [index, body] of frame.bodies.entries()) this.drawBody(body, look.bodies[index]);
  }

  private drawFluid(frame: Frame): void {
    const { look, view, pen, scales, overlayInk: ink, arrowSpeed } = this.easel;
    const { theme } = pen;
    const { field, overlays } = look;
    const { cells, radius } = frame;
    const points = view.project(frame.position);
    const boundary = boundaryOf(cells, radius.length);
    const values = this.easel.valuesIn(frame);
    const [scale] = scales;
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

    if (overlays.includes('mesh')) drawMesh(pen, points, cells, boundary, ink);
    if (overlays.includes('particles')) drawParticles(pen, points, cells, ink);
    if (overlays.includes('arrows')) drawArrows(pen, points, frame, arrowSpeed, ink);
  }

  private drawBody({ lines, mesh }: FrameBody, { solid, free }: BodyLook): void {
    const { pen, view, look, stresses } = this.easel;
    const { theme } = pen;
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
    if (look.overlays.includes('mesh')) drawMesh(pen, points, cells, boundary, THEMES.light.background);
  }

  /** Fills the present path, which is the mesh's outline. */
  private fillWithField(mesh: Shaded, scale: ColourScale): void {
    const { pen, raster } = this.easel;
    const { context } = pen;
    shade(raster, mesh, scale);
    context.save();
    context.clip('evenodd');
    this.easel.showRaster();
    context.restore();
  }

  private waterGradient(): Context['fillStyle'] {
    const { context, view, theme } = this.easel.pen;
    const gradient = context.createLinearGradient(0, view.plot.top, 0, view.plot.top + view.plot.height);
    for (const [stop, colour] of theme.water.entries()) gradient.addColorStop(stop, colour);
    return gradient;
  }
}
