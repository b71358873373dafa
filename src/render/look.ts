// The choices that stay the same all through a film.
import type { Box, Point } from '../geometry/points.js';
import type { Plane } from './3d/cut.js';
import type { Camera } from './camera.js';
import { type Frame, middleOf } from './frame.js';

export const FIELDS = ['pressure', 'speed', 'vorticity', 'stress', 'water'] as const;
export const COLOUR_MAPS = ['viridis', 'inferno', 'magma', 'plasma', 'cividis', 'greys', 'blue-red'] as const;
export const THEME_NAMES = ['light', 'dark'] as const;
export const OVERLAYS = ['mesh', 'particles', 'arrows', 'probes'] as const;

export type Field = (typeof FIELDS)[number];
/** A field that has values, and so a colour bar. */
export type Quantity = Exclude<Field, 'water'>;
export type ColourMap = (typeof COLOUR_MAPS)[number];
export type Overlay = (typeof OVERLAYS)[number];
export type Range = readonly [low: number, high: number];

export interface BodyLook {
  readonly solid: boolean;
  readonly container: boolean;
  readonly free: boolean;
  readonly elastic: boolean;
}

export interface Look {
  readonly field: Field;
  /** Those of the field, if they were chosen. */
  readonly colours?: ColourMap | undefined;
  readonly range?: Range | undefined;
  /** In pixels: the width, and the height unless that is to fit the window. */
  readonly size?: readonly number[] | undefined;
  /** The size of words and lines, if it is not to follow from that. */
  readonly unit?: number | undefined;
  /** At time 0. */
  readonly window: Box;
  /** What to show in place of the whole window, in metres right of its middle and above it. The player zooms by this. */
  readonly lens?: Box | undefined;
  /** Every look in 3D has one, and no other. */
  readonly camera?: Camera | undefined;
  /** In 3D, what lies on the camera's side of this is left out. */
  readonly cut?: Plane | undefined;
  /** In 3D, the cut that the report's player offers: that one, or else one through the middle. */
  readonly playerCut?: Plane | undefined;
  /** Whether the window cuts through the scene, rather than holding it. */
  readonly cropped: boolean;
  /** Whether the window is only a limit, within which a survey fits it to the film. */
  readonly fitted: boolean;
  /** The body that the window moves with, and where its middle is at time 0. */
  readonly follow?: { readonly body: number; readonly from: Point } | undefined;
  readonly theme: (typeof THEME_NAMES)[number];
  readonly transparent: boolean;
  readonly labels: boolean;
  readonly overlays: readonly Overlay[];

  readonly title: string;
  /** Said in a corner, such as how much slower than life the film is. */
  readonly note?: string | undefined;
  /** The time is shown with this many. */
  readonly decimals: number;
  readonly axisymmetric: boolean;
  readonly bodies: readonly BodyLook[];
  readonly probes: readonly string[];
}

export function dimensionOf({ window }: Look): number {
  return window.min.length;
}

/** The quantities that have a colour bar. Structures show their stress beside any field of the fluid. */
export function quantitiesOf({ field, bodies }: Look): Quantity[] {
  if (field === 'water') return [];
  return field !== 'stress' && bodies.some(({ elastic }) => elastic) ? [field, 'stress'] : [field];
}

/** The quantities whose ranges a picture depends on. Arrows take their length from that of speed. */
export function rangedIn(look: Look): Quantity[] {
  const shown = quantitiesOf(look).filter((quantity) => !(quantity === look.field && look.range));
  return look.overlays.includes('arrows') && !shown.includes('speed') ? [...shown, 'speed'] : shown;
}

/** Where the window is in a frame. */
export function windowIn({ window, follow, axisymmetric }: Look, { bodies }: Frame): Box {
  if (!follow) return window;
  const shift = middleOf(bodies[follow.body]).map((at, axis) =>
    axisymmetric && axis === 0 ? 0 : at - follow.from[axis],
  );
  return {
    min: window.min.map((low, axis) => low + shift[axis]),
    max: window.max.map((high, axis) => high + shift[axis]),
  };
}
