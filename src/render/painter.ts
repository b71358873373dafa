import { SolidScene } from './3d/scene.js';
import { drawColourBar, drawFooter, drawHeading, drawTriad } from './annotations.js';
import { type Canvases, Easel } from './easel.js';
import { FlatScene } from './flat-scene.js';
import type { Frame } from './frame.js';
import { type Look, windowIn } from './look.js';
import { drawProbes } from './overlays.js';
import type { Ranges } from './survey.js';

/** A whole scene may spill this far out of its panel: walls have a width, and spray flies. */
const SPILL = 5;

/** Draws the frames of one film. */
export class Painter extends Easel {
  private readonly scene: FlatScene | SolidScene;

  constructor(look: Look, ranges: Ranges, canvases: Canvases) {
    super(look, ranges, canvases);
    this.scene = look.camera ? new SolidScene(this) : new FlatScene(this);
  }

  paint(frame: Frame): void {
    const { look, view, pen } = this;
    const { context, theme } = pen;
    view.aim(windowIn(look, frame));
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
    this.scene.draw(frame);
    if (look.overlays.includes('probes')) drawProbes(pen, frame.probes, look);
    context.restore();

    if (!look.labels) return;
    if (look.cropped) {
      context.beginPath();
      context.rect(left - 0.5, top - 0.5, width + 1, height + 1);
      pen.stroke(theme.faint, 1 / view.unit, 0.5);
    }
    drawHeading(pen, look, frame.time);
    drawFooter(pen, look, look.overlays.includes('arrows') ? this.arrowSpeed : undefined);
    if (look.camera) drawTriad(pen);
    for (const [column, scale] of this.scales.entries()) drawColourBar(pen, scale, column);
  }
}
