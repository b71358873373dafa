import { NO_FACET } from '../geometry/facets.js';
import type { Point } from '../geometry/polygon.js';
import { posed } from '../geometry/pose.js';
import { rightOfAxis, withoutLid } from '../geometry/shapes.js';
import type { State } from './state.js';
import type { Stepper } from './stepper.js';

/** A body's outline. */
export interface BodySnapshot {
  readonly name: string;
  /** Whether the lines enclose material, rather than being the walls of a container. */
  readonly solid: boolean;
  /** Lines through points. A closed one ends on the point where it starts. */
  readonly lines: readonly (readonly Point[])[];
  /** `dimension` particles for each face of the mesh that lies on the body. Their pressures are those on its surface. */
  readonly wetted: Int32Array;
}

/** A copy of the state at one time. Vectors have `dimension` values for each particle. */
export interface Snapshot {
  readonly time: number;
  readonly dimension: number;
  /** Whether x is a radius, so that every element and droplet stands for a ring. */
  readonly axisymmetric: boolean;
  readonly position: Float64Array;
  readonly velocity: Float64Array;
  readonly pressure: Float64Array;
  /** For each particle, its radius if it is a droplet, and 0 if it is in the mesh. */
  readonly radius: Float64Array;
  /** `dimension + 1` particles for each element. Triangles run anticlockwise. */
  readonly cells: Int32Array;
  /** `dimension` particles for each face of the mesh's boundary. Edges have the fluid on their left. */
  readonly boundary: Int32Array;
  readonly bodies: readonly BodySnapshot[];
}

export function takeSnapshot({ stepper, velocity, droplets }: State): Snapshot {
  const { particles, mesh } = stepper.domain;
  const { count, dimension } = particles;
  const withDroplets = (meshed: Float64Array, stride: number, rest: number[]): Float64Array => {
    const all = new Float64Array(stride * (count + droplets.length));
    all.set(meshed.subarray(0, stride * count));
    all.set(rest, stride * count);
    return all;
  };
  return {
    time: stepper.time,
    dimension,
    axisymmetric: particles.space.axisymmetric,
    position: withDroplets(
      particles.position,
      dimension,
      droplets.flatMap(({ x, y }) => [x, y]),
    ),
    velocity: withDroplets(
      velocity,
      dimension,
      droplets.flatMap(({ vx, vy }) => [vx, vy]),
    ),
    pressure: withDroplets(stepper.flow.pressure, 1, []),
    radius: withDroplets(
      new Float64Array(0),
      1,
      droplets.map((droplet) => stepper.domain.droplets.radiusOf(droplet)),
    ),
    cells: mesh.cells.slice(0, (dimension + 1) * mesh.cellCount),
    boundary: mesh.faces.slice(0, dimension * mesh.faceCount),
    bodies: stepper.model.bodies.map((_, index) => bodySnapshot(stepper, index)),
  };
}

function bodySnapshot({ model, walls, domain }: Stepper, index: number): BodySnapshot {
  const { name, outline, form } = model.bodies[index];
  const { faces, faceWall, faceCount } = domain.mesh;
  const pose = walls.poseOf(index);
  const drawn = form === 'open' ? withoutLid(outline) : [[...outline, outline[0]]];
  const lines = (model.space.axisymmetric ? drawn.flatMap(rightOfAxis) : drawn).map((line) =>
    line.map((point) => posed(pose, point)),
  );
  const wetted = faces
    .subarray(0, 2 * faceCount)
    .filter((_, k) => faceWall[k >> 1] !== NO_FACET && walls.facets.body[faceWall[k >> 1]] === index);
  return { name, solid: form === 'solid', lines, wetted };
}
