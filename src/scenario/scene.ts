import { atStart, type Body, poseAt } from '../bodies/body.js';
import type { Box, Extent, Point } from '../geometry/points.js';
import { boundsOf, cornersOf, longestSide } from '../geometry/points.js';
import { posed } from '../geometry/pose.js';
import { SCENE_MARGIN } from '../simulation/scene.js';
import { briefPoint, Fault } from './errors.js';
import type { Resolved } from './resolve.js';
import { checkedBox } from './shapes.js';

/** A prescribed path is looked at this many times, to find how far it goes. */
const PATH_SAMPLES = 500;

export function buildScene(
  spec: Resolved,
  filled: Extent,
  bodies: readonly Body[],
  gravity: Point,
): { occupied: Box; scene: Box } {
  const wet = [filled.bounds.min, filled.bounds.max].filter((corner) => corner.length > 0);
  const occupied = boundsOf([...wet, ...bodies.flatMap((body) => reachOf(body, spec.time.end))]);
  const scene = spec.scene ? givenScene(spec.scene, wet) : sceneAround(occupied, gravity, bodies.length > 0);
  return { occupied, scene };
}

function reachOf(body: Body, end: number): readonly Point[] {
  if (!body.motion) return atStart(body, body.outline);
  const corners = body.outline.length > 16 ? cornersOf(boundsOf(body.outline)) : body.outline;
  return Array.from({ length: PATH_SAMPLES + 1 }, (_, k) => poseAt(body, (end * k) / PATH_SAMPLES)).flatMap((pose) =>
    corners.map((point) => posed(pose, point)),
  );
}

function givenScene(box: Box, fluidCorners: readonly Point[]): Box {
  const { min, max } = checkedBox(box, ['scene']);
  const outside = fluidCorners.find((point) => point.some((value, axis) => value < min[axis] || value > max[axis]));
  if (outside) throw new Fault(['scene'], `leaves out the fluid at ${briefPoint(outside)}. Make it larger.`);
  return box;
}

/** What is thrown upwards comes back, so the scene has no top. With no bodies it has no bounds at all. */
function sceneAround(occupied: Box, gravity: Point, hasBodies: boolean): Box {
  const margin = hasBodies ? SCENE_MARGIN * longestSide(occupied) : Infinity;
  return {
    min: occupied.min.map((low, axis) => (gravity[axis] > 0 ? -Infinity : low - margin)),
    max: occupied.max.map((high, axis) => (gravity[axis] < 0 ? Infinity : high + margin)),
  };
}
