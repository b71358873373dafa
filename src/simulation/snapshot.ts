import { linesOf } from '../bodies/body.js';
import { ElasticBody } from '../bodies/elastic/elastic-body.js';
import { segmentsOf } from '../bodies/elastic/membrane-elements.js';
import { QUARTERS } from '../bodies/elastic/quadratic-triangle.js';
import { NO_FACET } from '../geometry/facets.js';
import type { Point } from '../geometry/polygon.js';
import { posed } from '../geometry/pose.js';
import { rightOfAxis } from '../geometry/shapes.js';
import type { Space } from '../geometry/space.js';
import { placeOfProbe } from './probes.js';
import type { State } from './state.js';
import type { Stepper } from './stepper.js';

/** The nodes of an elastic body. Vectors have `dimension` values for each. */
export interface BodyMesh {
  readonly position: Float64Array;
  /** From where it is drawn. */
  readonly displacement: Float64Array;
  readonly velocity: Float64Array;
  /** Von Mises' stress. */
  readonly stress: Float64Array;
  /** The nodes in each of `cells`: 3 in a solid, and 2 in a membrane. */
  readonly corners: number;
  readonly cells: Int32Array;
}

/** A body's outline. */
export interface BodySnapshot {
  readonly name: string;
  /** Whether the lines enclose material, rather than being the walls of a container. */
  readonly solid: boolean;
  /** Lines through points. A closed one ends on the point where it starts. */
  readonly lines: readonly (readonly Point[])[];
  /** `dimension` particles for each face of the mesh that lies on the body. Their pressures are those on its surface. */
  readonly wetted: Int32Array;
  /** Only an elastic body has one. */
  readonly mesh?: BodyMesh;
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
  /** @internal Where each probe takes its reading. NaN if there is no fluid to read. */
  readonly probes: readonly Point[];
}

export function takeSnapshot({ stepper, velocity, droplets, share }: State): Snapshot {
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
    bodies: stepper.model.bodies.map((_, index) => bodySnapshot(stepper, index, share)),
    probes: stepper.model.probes.map((probe) => placeOfProbe(probe, stepper)),
  };
}

function bodySnapshot({ model, walls, domain }: Stepper, index: number, share: number): BodySnapshot {
  const body = model.bodies[index];
  const { faces, faceWall, faceCount } = domain.mesh;
  const mover = walls.mover(index);
  const pose = walls.poseOf(index);
  const elastic = mover instanceof ElasticBody ? mover : undefined;
  const lines =
    elastic?.lines.map((line) => line.map((node) => elastic.locate(2 * node))) ??
    linesOf(body).map((line) => line.map((point) => posed(pose, point)));
  return {
    name: body.name,
    solid: body.form === 'solid',
    lines: model.space.axisymmetric ? lines.flatMap(rightOfAxis) : lines,
    wetted: faces
      .subarray(0, 2 * faceCount)
      .filter((_, k) => faceWall[k >> 1] !== NO_FACET && walls.facets.body[faceWall[k >> 1]] === index),
    ...(elastic && { mesh: meshSnapshot(elastic, model.space, share) }),
  };
}

function meshSnapshot(body: ElasticBody, space: Space, share: number): BodyMesh {
  const { position, before, velocity, lines } = body;
  const { nodes, triangles } = body.structure;
  return {
    position: position.slice(),
    displacement: position.map((value, k) => value - nodes[k]),
    velocity: before.map((value, k) => value + share * (velocity[k] - value)),
    stress: body.vonMises(),
    corners: triangles.length > 0 ? 3 : 2,
    cells:
      triangles.length > 0
        ? new Int32Array(2 * triangles.length).map((_, k) => triangles[6 * ((k / 12) | 0) + QUARTERS[k % 12]])
        : Int32Array.from(segmentsOf(lines, nodes, space).flat()),
  };
}
