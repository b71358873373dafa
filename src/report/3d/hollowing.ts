import { crossing, heightsOver, type Plane } from '../../render/3d/cut.js';
import { NO_SKIN } from '../../render/3d/skin.js';
import type { Frame, FrameBody } from '../../render/frame.js';
import { withParticles } from '../coarsening.js';

/** The frame with only what the player can show: its outside, and the tetrahedra within `margin` of a plane. */
export function hollowed(frame: Frame, plane: Plane, margin: number): Frame {
  const { skin = NO_SKIN, radius } = frame;
  const onPlane = (cells: Int32Array, position: Float64Array): Int32Array =>
    crossing(cells, heightsOver(plane, position), margin);
  const hollowBody = (body: FrameBody): FrameBody => {
    const { mesh } = body;
    if (!mesh) return body;
    return {
      ...body,
      mesh: { ...mesh, cells: mesh.corners === 4 ? onPlane(mesh.cells, mesh.position) : new Int32Array(0) },
    };
  };

  // Numbered in the order of their first use, the corners of a cell differ little, and so pack well.
  const kept: number[] = [];
  const numbers = new Int32Array(radius.length).fill(-1);
  const renumber = (i: number): number => {
    if (numbers[i] < 0) numbers[i] = kept.push(i) - 1;
    return numbers[i];
  };
  const [free, wetted, cells] = [skin.free, skin.wetted, onPlane(frame.cells, frame.position)].map((list) =>
    list.map(renumber),
  );
  for (let i = 0; i < radius.length; i++) if (radius[i] > 0) renumber(i);
  return { ...withParticles(frame, kept), cells, skin: { free, wetted }, bodies: frame.bodies.map(hollowBody) };
}
