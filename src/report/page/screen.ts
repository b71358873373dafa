// The player's picture, which fits the page and can be zoomed, moved and in 3D turned.
import { type Box, between, type Point } from '../../geometry/points.js';
import type { Camera } from '../../render/camera.js';
import type { Frame } from '../../render/frame.js';
import type { Look } from '../../render/look.js';
import { Painter } from '../../render/painter.js';
import type { Context } from '../../render/pen.js';
import type { Ranges } from '../../render/survey.js';
import { View } from '../../render/view.js';
import { element } from './dom.js';

/** The picture is no taller than this share of the browser's window, and no flatter than this once it is zoomed. */
const TALLEST = 0.72;
const FLATTEST = 0.5;
/** A notch of the wheel is about 100. */
const ZOOM_PER_WHEEL = 0.002;
const ZOOM = { least: 0.02, most: 2000 };
/** How far the camera goes for each pixel that is dragged. */
const DEGREES_PER_PIXEL = 0.35;

export class Screen {
  private readonly canvases = {
    picture: element('canvas', { id: 'screen', role: 'img', ariaLabel: 'The flow' }),
    layer: element('canvas'),
  };
  private look: Look;
  private painter: Painter;
  private frame: Frame | undefined;
  private zoomed = 1;

  constructor(
    private readonly holder: HTMLElement,
    private readonly first: Look,
    private readonly ranges: Ranges,
  ) {
    const { picture } = this.canvases;
    this.look = { ...first, transparent: false, labels: true };
    holder.append(picture);
    this.painter = this.newPainter();
    addEventListener('resize', () => this.change({}));
    picture.addEventListener(
      'wheel',
      (event) => {
        event.preventDefault();
        this.zoom(Math.exp(-ZOOM_PER_WHEEL * event.deltaY), this.pointOf(event));
      },
      { passive: false },
    );
    picture.onpointerdown = (press) => {
      const { camera } = this.look;
      const held = this.pointOf(press);
      picture.setPointerCapture(press.pointerId);
      picture.onpointermove = (move) => {
        if (camera && !press.shiftKey)
          return this.turn(camera, move.clientX - press.clientX, move.clientY - press.clientY);
        const under = this.pointOf(move);
        this.moveLens((corner) => corner.map((value, axis) => value + held[axis] - under[axis]));
      };
    };
    picture.onlostpointercapture = () => {
      picture.onpointermove = null;
    };
    picture.ondblclick = () => this.reset();
  }

  show(frame: Frame): void {
    this.frame = frame;
    this.painter.paint(frame);
  }

  change(changes: Partial<Look>): void {
    this.look = { ...this.look, ...changes };
    this.painter = this.newPainter();
    if (this.frame) this.show(this.frame);
  }

  /** `about` stays where it is in the picture. */
  zoom(wanted: number, about?: Point): void {
    const factor = Math.max(ZOOM.least, Math.min(ZOOM.most, this.zoomed * wanted)) / this.zoomed;
    const { min, max } = this.visible();
    const centre = about ?? between(min, max, 0.5);
    this.zoomed *= factor;
    this.moveLens((corner) => between(centre, corner, 1 / factor));
  }

  reset(): void {
    this.zoomed = 1;
    this.change({ lens: undefined, camera: this.first.camera, cropped: this.first.cropped });
  }

  private visible(): Box {
    const { view } = this.painter;
    const { left, top, width, height } = view.room;
    return { min: view.offsetAt(left, top + height), max: view.offsetAt(left + width, top) };
  }

  private moveLens(move: (corner: Point) => Point): void {
    const { min, max } = this.visible();
    this.change({ lens: { min: move(min), max: move(max) }, cropped: true });
  }

  /** The scene goes with the pointer. The lens holds the scale, which would otherwise fit each view afresh. */
  private turn(from: Camera, right: number, down: number): void {
    const azimuth = from.azimuth - DEGREES_PER_PIXEL * right;
    const elevation = Math.max(-90, Math.min(90, from.elevation + DEGREES_PER_PIXEL * down));
    this.change({ camera: { azimuth, elevation }, lens: this.visible() });
  }

  private pointOf({ offsetX, offsetY }: MouseEvent): Point {
    const pixels = this.painter.view.width / this.canvases.picture.clientWidth;
    return this.painter.view.offsetAt(pixels * offsetX, pixels * offsetY);
  }

  private newPainter(): Painter {
    const across = Math.max(200, this.holder.clientWidth);
    const fitting = new View({ ...this.first, labels: true, size: [across] }).height;
    const down = Math.max(200, Math.min(TALLEST * innerHeight, Math.max(FLATTEST * across, fitting)));
    const size = [across, down].map((length) => Math.round(length * devicePixelRatio));
    const unit = devicePixelRatio * Math.min(0.95, across / 600);
    return new Painter({ ...this.look, size, unit }, this.ranges, (width, height, use) => {
      const canvas = Object.assign(this.canvases[use], { width, height });
      return canvas.getContext('2d') as unknown as Context;
    });
  }
}
