// One frame in 3D while it is put together: its figures, its lines, and the cut that they all share.
import { along } from '../camera.js';
import { type ColourScale, LEVELS, pixelsFor } from '../colour-scale.js';
import type { Easel } from '../easel.js';
import { MESH_LINE } from '../overlays.js';
import { type Rgb, rgbOf } from '../theme.js';
import { type CutFace, cutFaceOf, heightsOver, type Plane } from './cut.js';
import { type Coat, Facets } from './facets.js';
import { type Finish, lightOn } from './light.js';
import type { Cast } from './rasteriser.js';
import type { Relief, Side } from './relief.js';
import type { Lines } from './sight.js';

/** The cut lies this far beyond its plane, in pixels, so that round-off does not decide about a wall in that plane. */
const CUT_DEPTH = 0.01;

/** The two tetrahedra at a face each give the edge where it is cut, so each line is fainter. */
export const CUT_MESH_OPACITY = 1 - Math.sqrt(1 - MESH_LINE.opacity);

export type Colouring = Omit<Coat, 'light'>;

/** The points of a mesh in the picture's space, their heights over the cut if there is one, and their colours. */
export interface Placed {
  readonly points: Float64Array;
  readonly heights: Float64Array | undefined;
  readonly colouring: Colouring;
}

export interface Face extends CutFace {
  readonly points: Float64Array;
}

export function plainly(colour: string): Colouring {
  return { palette: new Int32Array(pixelsFor([rgbOf(colour)]).buffer) };
}

export function byScale(scale: ColourScale, values: Float64Array): Colouring {
  return { palette: new Int32Array(scale.pixels.buffer), levels: values.map((value) => scale.levelOf(value)) };
}

/** From one colour to another as `shares` go from 0 to 1. */
export function byBlend(from: Rgb, to: Rgb, shares: Float64Array): Colouring {
  const colours = Array.from({ length: LEVELS }, (_, k) => from.map((part, c) => part + ((to[c] - part) * k) / LEVELS));
  return { palette: new Int32Array(pixelsFor(colours).buffer), levels: shares.map((share) => LEVELS * share) };
}

export class Stage implements Cast {
  readonly backdrop: Cast['backdrop'] = [];
  readonly bodies: Cast['bodies'] = [];
  readonly fluid: Cast['fluid'] = [];
  readonly lines: Lines[] = [];
  /** In the picture's space, with its normal towards the camera. */
  readonly cut: Plane | undefined;

  constructor(readonly easel: Easel) {
    const { look, view } = easel;
    if (!look.cut) return;
    const { normal: given, offset } = look.cut;
    const [right, up, towards] = view.axes.map((axis) => along(axis, given));
    const normal = [right, -up, -towards].map((part) => (towards < 0 ? -part : part));
    const point = view.projectInDepth(Float64Array.from(given, (part) => part * offset));
    this.cut = { normal, offset: along(normal, [...point]) - CUT_DEPTH };
  }

  place(position: Float64Array, colouring: Colouring): Placed {
    const points = this.easel.view.projectInDepth(position);
    return { points, heights: this.cut && heightsOver(this.cut, points), colouring };
  }

  addSurface(layer: keyof Cast, relief: Relief, { heights, colouring }: Placed, side: Side, finish: Finish): void {
    const { points, triangles } = relief;
    const mesh = {
      points,
      triangles,
      heights,
      slopes: relief.slopes(side),
      shows: (e: number) => relief.shows(side, e),
    };
    this[layer].push(new Facets(mesh, { ...colouring, light: lightOn(finish) }));
  }

  /** Adds the face that the cut lays bare in some tetrahedra, if there is a cut. No light changes its colours. */
  addCutFace(layer: keyof Cast, cells: Int32Array, { points, heights, colouring }: Placed): Face | undefined {
    if (!heights) return undefined;
    const cut = cutFaceOf(cells, heights);
    const face = { ...cut, points: cut.corners.sample(points, 3) };
    const levels = colouring.levels && cut.corners.sample(colouring.levels, 1);
    this[layer].push(new Facets(face, { ...colouring, levels, light: lightOn('unlit') }));
    return face;
  }
}
