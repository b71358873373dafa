// How a scene is laid on the plane of the picture. There is no perspective, so one scale holds everywhere.
import type { Point } from '../geometry/points.js';

/** In degrees. At 0 and 0 it looks along y with x to the right, and the azimuth takes it anticlockwise about z. */
export interface Camera {
  readonly azimuth: number;
  readonly elevation: number;
}

/** Unit vectors in the scene: to the right in the picture, up it, and in 3D towards the camera. */
export function axesOf(camera: Camera | undefined): Point[] {
  if (!camera)
    return [
      [1, 0],
      [0, 1],
    ];
  const [round, above] = [camera.azimuth, camera.elevation].map((degrees) => (degrees * Math.PI) / 180);
  const [cos, sin] = [Math.cos(round), Math.sin(round)];
  return [
    [cos, sin, 0],
    [-sin * Math.sin(above), cos * Math.sin(above), Math.cos(above)],
    [sin * Math.cos(above), -cos * Math.cos(above), Math.sin(above)],
  ];
}

export function along(direction: Point, point: Point): number {
  return direction.reduce((sum, part, axis) => sum + part * point[axis], 0);
}
