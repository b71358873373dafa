import type { SolidWall } from '../../geometry/3d/lining.js';
import { coordinatesOf, wallsOf } from '../../geometry/3d/surface.js';
import type { Body } from '../body.js';

export function solidWallOf(body: Body, frame: number): SolidWall {
  const { form, structure } = body;
  return {
    points: coordinatesOf(body),
    triangles: wallsOf(body),
    thin: form !== 'solid',
    frame,
    deforms: structure !== undefined,
  };
}
