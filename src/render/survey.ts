// One window and one colour range for a whole film, which no spike in space or in time washes out.

import type { Box } from '../geometry/points.js';
import { longestSide } from '../geometry/points.js';
import { squaredDistance, tetrahedronVolume, triangleArea } from '../geometry/space.js';
import { isSigned, rounded } from './colour-scale.js';
import { type Frame, valuesOf } from './frame.js';
import { Histogram } from './histogram.js';
import { dimensionOf, type Look, type Quantity, type Range, windowIn } from './look.js';

/** The share of a frame's area or volume that may lie beyond each end of the range. Vorticity gathers in thin sheets. */
const AREA_BEYOND: Record<Quantity, number> = { pressure: 0.002, speed: 0.004, vorticity: 0.02, stress: 0.01 };
/** The share of the frames that may have more. */
const FRAMES_BEYOND = 0.06;
/** Suction gets colours of its own once it is this share of the highest pressure. */
const NOTABLE_SUCTION = 0.2;
/** No range is narrower, or round-off would fill it with patterns. In Pa, m/s and 1/s. */
const NARROWEST: Record<Quantity, number> = { pressure: 1e-3, speed: 1e-6, vorticity: 1e-4, stress: 1e-3 };
/** A window that is fitted to the film has this share of its size as a margin. */
const MARGIN = 0.03;

export type Ranges = Readonly<Record<Quantity, Range>>;

/** Gathers, frame by frame, how far things go, and how high and low each quantity goes inside the window. */
export class Survey {
  count = 0;
  private readonly ends: Record<Quantity, Range[]> = { pressure: [], speed: [], vorticity: [], stress: [] };
  private readonly reach: { min: number[]; max: number[] };
  private readonly histogram = new Histogram();

  /** Only the ranges of `quantities` are found. */
  constructor(
    readonly look: Look,
    private readonly quantities: readonly Quantity[] = ['pressure', 'speed', 'vorticity', 'stress'],
  ) {
    this.reach = { min: look.window.min.map(() => Infinity), max: look.window.max.map(() => -Infinity) };
  }

  add(frame: Frame): void {
    const { histogram, look } = this;
    const window = look.cropped ? windowIn(look, frame) : undefined;
    const note = (quantity: Quantity): void => {
      if (histogram.total > 0) this.ends[quantity].push(histogram.drain(AREA_BEYOND[quantity]));
    };
    const areas = this.shares(window, frame.position, frame.cells, frame.dimension + 1);
    for (const quantity of this.quantities.filter((name) => name !== 'stress')) {
      histogram.add(valuesOf(frame, quantity), areas);
      note(quantity);
    }
    for (const { mesh } of frame.bodies)
      if (mesh) histogram.add(mesh.stress, this.shares(window, mesh.position, mesh.cells, mesh.corners));
    note('stress');
    if (look.fitted) this.extendReach(frame);
    this.count++;
  }

  /** `expected` is how many frames the film will have, if some are still to come. */
  ranges(expected = this.count): Ranges {
    const rangeOf = (quantity: Quantity): Range => {
      const ends = this.ends[quantity];
      const beyond = Math.floor(Math.min(FRAMES_BEYOND * expected, ends.length / 2));
      const reach = (end: (range: Range) => number): number => {
        const sorted = Float64Array.from(ends, end).sort();
        return Math.max(0, sorted.at(-1 - beyond) ?? 0);
      };
      const below = reach(([low]) => -low);
      const highest = reach(([, high]) => high);
      const above = Math.max(NARROWEST[quantity], highest);
      if (quantity === 'vorticity' && isSigned(quantity, dimensionOf(this.look)))
        return rounded([-Math.max(below, above), Math.max(below, above)]);
      return rounded([below > NOTABLE_SUCTION * above ? -below : 0, above]);
    };
    return {
      pressure: rangeOf('pressure'),
      speed: rangeOf('speed'),
      vorticity: rangeOf('vorticity'),
      stress: rangeOf('stress'),
    };
  }

  /** The look with its window drawn in to what the film reaches, if it is one that is fitted. */
  fit(margin = MARGIN): Look {
    const { look, reach } = this;
    if (!look.fitted) return look;
    const within = ({ min, max }: Box, room: number): Box => ({
      min: min.map((low, axis) => Math.max(look.window.min[axis], low - room)),
      max: max.map((high, axis) => Math.min(look.window.max[axis], high + room)),
    });
    const whole = look.axisymmetric ? { ...reach, min: [-reach.max[0], reach.min[1]] } : reach;
    const window = within(whole, margin * longestSide(within(whole, 0)));
    return window.min.every((low, axis) => low < window.max[axis]) ? { ...look, window } : look;
  }

  /** Droplets do not count. */
  private extendReach({ position, radius, bodies, dimension: d }: Frame): void {
    const { min, max } = this.reach;
    const extend = (axis: number, value: number): void => {
      min[axis] = Math.min(min[axis], value);
      max[axis] = Math.max(max[axis], value);
    };
    for (let k = 0; k < position.length; k++) if (radius[Math.floor(k / d)] === 0) extend(k % d, position[k]);
    for (const { surface } of bodies) for (const [k, value] of surface?.position.entries() ?? []) extend(k % d, value);
    for (const point of bodies.flatMap(({ lines }) => lines.flat()))
      for (const axis of [0, 1]) extend(axis, point[axis]);
  }

  /** How much of a mesh each point stands for, and 0 outside the window. A membrane's elements count as squares or cubes. */
  private shares(window: Box | undefined, x: Float64Array, cells: Int32Array, corners: number): Float64Array {
    const d = dimensionOf(this.look);
    const shares = new Float64Array(x.length / d);
    for (let e = 0; e < cells.length; e += corners) {
      const a = cells[e];
      const b = cells[e + 1];
      const size =
        corners === d
          ? squaredDistance(x, a, b, d) ** (d / 2)
          : d === 2
            ? triangleArea(x, a, b, cells[e + 2])
            : tetrahedronVolume(x, a, b, cells[e + 2], cells[e + 3]);
      for (let k = e; k < e + corners; k++) shares[cells[k]] += Math.abs(size);
    }
    if (!window) return shares;
    const { min, max } = window;
    const within = (axis: number, value: number): boolean => value >= min[axis] && value <= max[axis];
    const { axisymmetric } = this.look;
    const holds = (k: number): boolean =>
      (within(0, x[k]) || (axisymmetric && within(0, -x[k]))) &&
      within(1, x[k + 1]) &&
      (d === 2 || within(2, x[k + 2]));
    const seen = shares.map((share, i) => (holds(d * i) ? share : 0));
    // A window may be smaller than an element.
    return seen.some((share) => share > 0) ? seen : shares;
  }
}
