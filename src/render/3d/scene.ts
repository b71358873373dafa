import { longestSide } from '../../geometry/points.js';
import type { Easel } from '../easel.js';
import type { Frame } from '../frame.js';
import type { Field } from '../look.js';
import { addBody } from './bodies.js';
import { Fluid } from './fluid.js';
import { type Opacity, Rasteriser } from './rasteriser.js';
import { Sight } from './sight.js';
import { Stage } from './stage.js';

/** Water that has no field lets bodies show through, and more so when they are what the picture is of. */
const OPACITY: Partial<Record<Field, Omit<Opacity, 'half'>>> = {
  water: { least: 0.5, most: 0.9 },
  stress: { least: 0.1, most: 0.3 },
};
/** It is half way from its least opacity to its most at a depth of this share of the window. */
const HAZE = 0.1;

/** Draws the fluid and the bodies of frames in 3D. */
export class SolidScene {
  private readonly rasteriser: Rasteriser;

  constructor(private readonly easel: Easel) {
    this.rasteriser = new Rasteriser(easel.raster);
  }

  draw(frame: Frame): void {
    const { easel, rasteriser } = this;
    const { look, view, pen } = easel;
    const stage = new Stage(easel);
    const fluid = new Fluid(stage, frame);
    for (const [index, body] of frame.bodies.entries()) addBody(stage, body, look.bodies[index]);
    const opacity = OPACITY[look.field];
    rasteriser.draw(stage, opacity && { ...opacity, half: HAZE * view.scale * longestSide(look.window) });
    easel.showRaster();

    const sight = new Sight(pen, rasteriser, stage.cut);
    for (const lines of stage.lines) sight.stroke(lines);
    if (look.overlays.includes('particles')) fluid.drawParticles(sight);
    if (look.overlays.includes('arrows')) fluid.drawArrows(sight);
  }
}
