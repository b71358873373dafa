// Plays a reel, with the same painter that draws the frames.
import { inflateSync } from 'fflate';
import type { Frame } from '../../render/frame.js';
import { FIELDS, type Field, OVERLAYS } from '../../render/look.js';
import type { BodySurface } from '../../simulation/snapshot.js';
import { decodeFrame, decodeSurfaces, type Reel } from '../frame-codec.js';
import { dataOf, element } from './dom.js';
import { Screen } from './screen.js';

/** At the first speed, the frames pass at about this many a second. */
const FPS = 25;
const SPEEDS = [0.25, 0.5, 1, 2, 4];

function bytesOf(text: string): Uint8Array {
  return inflateSync(Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)));
}

export class Player {
  private readonly reel: Reel;
  private readonly surfaces: readonly BodySurface[];
  private readonly screen: Screen;
  private readonly scrubber: HTMLInputElement;
  private readonly button = element('button', { id: 'play', textContent: 'Play', onclick: () => this.toggle() });
  private readonly speed = element('select', { id: 'speed', ariaLabel: 'Speed' });
  private index = 0;
  private playing = false;
  private request = 0;
  private onTime: (time: number) => void = () => {};

  constructor(holder: HTMLElement) {
    this.reel = dataOf(holder);
    const { look, ranges, surfaces, frames } = this.reel;
    this.surfaces = surfaces ? decodeSurfaces(bytesOf(surfaces)) : [];
    this.screen = new Screen(holder, look, ranges);
    this.scrubber = element('input', {
      id: 'scrubber',
      type: 'range',
      ariaLabel: 'Time',
      min: '0',
      max: String(frames.length - 1),
      value: '0',
      oninput: () => this.goTo(this.scrubber.valueAsNumber),
    });
    this.speed.append(...SPEEDS.map((speed) => new Option(`${speed}×`, String(speed), false, speed === 1)));
    holder.append(element('div', { className: 'controls' }, this.button, this.scrubber, this.speed), this.choices());
  }

  start(onTime: (time: number) => void): void {
    this.onTime = onTime;
    this.show(0);
  }

  seek(time: number): void {
    this.goTo(this.nearest(time));
  }

  private choices(): HTMLElement {
    const { screen } = this;
    const { look } = this.reel;
    const fields = FIELDS.filter((name) => name !== 'stress' || look.bodies.some(({ elastic }) => elastic));
    const field = element(
      'select',
      { id: 'field' },
      ...fields.map((name) => new Option(name, name, false, name === look.field)),
    );
    field.onchange = () => {
      const asGiven = field.value === look.field;
      screen.change({
        field: field.value as Field,
        range: asGiven ? look.range : undefined,
        colours: asGiven ? look.colours : undefined,
      });
    };
    const overlays = OVERLAYS.filter((name) => name !== 'probes' || look.probes.length > 0);
    const boxes = overlays.map((name) =>
      element('input', { id: name, type: 'checkbox', checked: look.overlays.includes(name) }),
    );
    for (const box of boxes)
      box.onchange = () => screen.change({ overlays: overlays.filter((_, k) => boxes[k].checked) });
    const cut = element('input', { id: 'cut', type: 'checkbox', checked: look.cut !== undefined });
    cut.onchange = () => screen.change({ cut: cut.checked ? look.playerCut : undefined });
    const dragging = look.camera ? 'Dragging turns the view, and with Shift moves it.' : 'Dragging moves the view.';
    const zoom = (id: string, textContent: string, title: string, onclick: () => void): HTMLElement =>
      element('button', { id, textContent, title, ariaLabel: title, onclick });
    return element(
      'div',
      { className: 'controls' },
      element('label', {}, 'Field ', field),
      ...[...boxes, ...(look.playerCut ? [cut] : [])].map((box) => element('label', {}, box, ` ${box.id}`)),
      element(
        'span',
        { className: 'zoom' },
        zoom('zoom-out', '−', 'Zoom out', () => screen.zoom(1 / 1.5)),
        zoom('zoom-in', '+', `Zoom in. The wheel zooms too. ${dragging}`, () => screen.zoom(1.5)),
        zoom('zoom-reset', 'Reset', 'Go back to the first view', () => screen.reset()),
      ),
    );
  }

  private nearest(time: number): number {
    const { frames } = this.reel;
    const next = frames.findIndex((frame) => frame.time >= time);
    if (next <= 0) return next === 0 ? 0 : frames.length - 1;
    return time - frames[next - 1].time < frames[next].time - time ? next - 1 : next;
  }

  private goTo(index: number): void {
    if (this.playing) this.toggle();
    this.show(index);
  }

  private toggle(): void {
    const { frames } = this.reel;
    this.playing = !this.playing;
    this.button.textContent = this.playing ? 'Pause' : 'Play';
    const end = frames[frames.length - 1].time;
    let [time, clock] = [this.index === frames.length - 1 ? 0 : frames[this.index].time, performance.now()];
    cancelAnimationFrame(this.request);
    const tick = (now: number): void => {
      time += (Math.max(0, now - clock) / 1000) * Number(this.speed.value) * ((FPS * end) / frames.length);
      clock = now;
      if (this.nearest(time) !== this.index) this.show(this.nearest(time));
      if (time >= end) this.toggle();
      else this.request = requestAnimationFrame(tick);
    };
    if (this.playing) this.request = requestAnimationFrame(tick);
  }

  private show(index: number): void {
    this.index = index;
    this.scrubber.value = String(index);
    this.screen.show(this.frame(index));
    this.onTime(this.reel.frames[index].time);
  }

  private frame(index: number): Frame {
    const { time, bytes } = this.reel.frames[index];
    return decodeFrame(bytesOf(bytes), time, this.surfaces);
  }
}
