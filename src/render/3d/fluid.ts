// The fluid in 3D: its free surface, its wetted faces, its droplets, the face of the cut, and the overlays on them.
import { nextCorner } from '../../geometry/3d/triangle.js';
import { squaredDistance } from '../../geometry/space.js';
import { along } from '../camera.js';
import { RIM } from '../easel.js';
import type { Frame } from '../frame.js';
import { drawArrows, drawDot, MESH_LINE } from '../overlays.js';
import { rgbOf, THEMES } from '../theme.js';
import { cutOutlineOf } from './cut.js';
import { Balls } from './figures.js';
import { lightOn } from './light.js';
import { Relief } from './relief.js';
import type { Sight } from './sight.js';
import { cellsWhere, joined, NO_SKIN } from './skin.js';
import {
  byBlend,
  byScale,
  type Colouring,
  CUT_MESH_OPACITY,
  type Face,
  type Placed,
  plainly,
  type Stage,
} from './stage.js';

/** In degrees. A rough free surface is smoothed all over, but a block of water keeps its square edges. */
const CREASE = { free: 80, wetted: 50 };
const RIM_OPACITY = 0.35;
/** Plain water goes only this share of the way to its deep colour, since shade darkens it too. */
const DEEPEST = 0.75;

export class Fluid {
  private readonly placed: Placed;
  private readonly reliefs: readonly Relief[];
  private readonly face: Face | undefined;

  /** Adds itself to the stage. */
  constructor(
    private readonly stage: Stage,
    private readonly frame: Frame,
  ) {
    const { view, look, scales, overlayInk } = stage.easel;
    const { skin = NO_SKIN, cells, radius } = frame;
    const values = stage.easel.valuesIn(frame);
    const placed = stage.place(frame.position, values ? byScale(scales[0], values) : this.plainWater());
    const { points, heights } = placed;
    // The pressure is 0 wherever there is air, and the dark end of a colour bar would hide the shape of the waves.
    const colouring = look.field === 'pressure' ? this.plainWater() : placed.colouring;
    const [free, wetted] = (['free', 'wetted'] as const).map((part) => new Relief(points, skin[part], CREASE[part]));
    const [airy, walled] = look.field === 'stress' ? (['soft', 'soft'] as const) : (['glossy', 'matt'] as const);
    stage.addSurface('fluid', free, { ...placed, colouring }, 'outside', airy);
    stage.addSurface('fluid', wetted, placed, 'outside', walled);
    stage.fluid.push(new Balls(points, radius, view.scale, heights, { ...colouring, light: lightOn(airy) }));
    this.face = stage.addCutFace('fluid', cells, placed);
    this.placed = placed;
    this.reliefs = [free, wetted];

    const line = { colour: THEMES.light.ink, width: RIM, opacity: RIM_OPACITY };
    stage.lines.push({ ...line, points, edges: free.lines() });
    if (heights) stage.lines.push({ ...line, colour: overlayInk, points: cutOutlineOf(points, skin.free, heights) });
    if (!look.overlays.includes('mesh')) return;
    const wire = { ...MESH_LINE, colour: overlayInk };
    for (const relief of this.reliefs) stage.lines.push({ ...wire, points, edges: relief.wires('outside') });
    if (this.face)
      stage.lines.push({ ...wire, opacity: CUT_MESH_OPACITY, points: this.face.points, edges: this.face.edges });
  }

  /** Those of its outside, and on the cut the layer just behind it. */
  drawParticles(sight: Sight): void {
    const { pen, overlayInk } = this.stage.easel;
    const { points, heights } = this.placed;
    const shortest = new Float64Array(points.length / 3).fill(Infinity);
    const lifts = new Float64Array(shortest.length);
    const measure = (a: number, b: number): void => {
      shortest[a] = Math.min(shortest[a], Math.sqrt(squaredDistance(points, a, b, 3)));
    };
    const triangles = this.facing();
    for (let e = 0; e < triangles.length; e++) measure(triangles[e], triangles[nextCorner(e)]);
    const ends = this.face?.corners.ends ?? [];
    for (let k = 0; heights && k < ends.length; k += 2) {
      measure(ends[k], ends[k + 1]);
      lifts[ends[k]] = -heights[ends[k]];
    }
    const normal = this.stage.cut?.normal ?? [0, 0, 0];
    shortest.forEach((length, i) => {
      if (length === Infinity) return;
      const [x, y, z] = normal.map((part, axis) => points[3 * i + axis] + lifts[i] * part);
      if (lifts[i] > 0 ? sight.showsOnFluid(x, y, z) : sight.shows(x, y, z)) drawDot(pen, x, y, length, overlayInk);
    });
  }

  /** Of the velocity at what the camera sees, as the camera sees it. */
  drawArrows(sight: Sight): void {
    const { pen, view, arrowSpeed, overlayInk } = this.stage.easel;
    const { face, frame } = this;
    const velocity = new Float64Array(2 * frame.radius.length).map((_, k) => {
      const first = 3 * (k >> 1);
      return along(view.axes[k & 1], [frame.velocity[first], frame.velocity[first + 1], frame.velocity[first + 2]]);
    });
    const draw = (places: Float64Array, cells: Int32Array, velocity: Float64Array): void => {
      const flat = places.filter((_, k) => k % 3 < 2);
      drawArrows(pen, flat, { cells, velocity }, arrowSpeed, overlayInk, (x, y, corners, weights) => {
        const depth = corners.reduce((sum, i, k) => sum + weights[k] * places[3 * i + 2], 0);
        return sight.shows(x, y, depth);
      });
    };
    draw(this.placed.points, this.facing(), velocity);
    if (face) draw(face.points, face.triangles, face.corners.sample(velocity, 2));
  }

  private facing(): Int32Array {
    return joined(this.reliefs.map((relief) => cellsWhere(relief.triangles, 3, (e) => relief.facesCamera(e))));
  }

  /** It is darker the lower it lies in the window. */
  private plainWater(): Colouring {
    const { easel } = this.stage;
    const { frame } = this;
    const { theme } = easel.pen;
    if (easel.look.field === 'stress') return plainly(theme.paleWater);
    const { min, max } = easel.view.window;
    const shares = frame.radius.map((_, i) => (DEEPEST * (max[2] - frame.position[3 * i + 2])) / (max[2] - min[2]));
    return byBlend(rgbOf(theme.water[0]), rgbOf(theme.water[1]), shares);
  }
}
