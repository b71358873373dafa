import { nodeLinesOf } from '../bodies/2d/outlines.js';
import { ElasticBody } from '../bodies/elastic/elastic-body.js';
import { rightOfAxis } from '../geometry/2d/shapes.js';
import { wallsOf } from '../geometry/3d/surface.js';
import type { Point } from '../geometry/points.js';
import { pointAt } from '../geometry/points.js';
import { poseAll } from '../geometry/pose.js';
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
  /** The nodes in each of `cells`: `dimension + 1` in a solid, and `dimension` in a membrane. */
  readonly corners: number;
  readonly cells: Int32Array;
}

/** The walls of a body in 3D. */
export interface BodySurface {
  readonly position: Float64Array;
  /** Three corners for each, anticlockwise from outside. */
  readonly triangles: Int32Array;
}

/** A body's outline. */
export interface BodySnapshot {
  readonly name: string;
  /** Whether the lines enclose material, rather than being the walls of a container. */
  readonly solid: boolean;
  /** In 2D, lines through points. A closed one ends on the point where it starts. In 3D there are none. */
  readonly lines: readonly (readonly Point[])[];
  /** In 3D only. */
  readonly surface?: BodySurface;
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
  /** `dimension + 1` particles for each element. Triangles run anticlockwise, and tetrahedra have a positive volume. */
  readonly cells: Int32Array;
  /** `dimension` particles for each face of the mesh's boundary. Edges have the fluid on their left, and triangles run anticlockwise from outside. */
  readonly boundary: Int32Array;
  readonly bodies: readonly BodySnapshot[];
  /** @internal Where each probe takes its reading. NaN if there is no fluid to read. */
  readonly probes: readonly Point[];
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
      droplets.flatMap(({ position }) => position),
    ),
    velocity: withDroplets(
      velocity,
      dimension,
      droplets.flatMap((droplet) => droplet.velocity),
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
    probes: stepper.model.probes.map((probe) => placeOfProbe(probe, stepper)),
  };
}

function bodySnapshot({ model, walls, domain, share }: Stepper, index: number): BodySnapshot {
  const body = model.bodies[index];
  const { faces, faceWall, faceCount, dimension: d } = domain.mesh;
  const mover = walls.mover(index);
  const pose = walls.poseOf(index);
  const elastic = mover instanceof ElasticBody ? mover : undefined;
  const corners = elastic?.position.slice(0, d * body.outline.length) ?? Float64Array.from(body.outline.flat());
  if (!elastic) poseAll(pose, corners.slice(), corners, d);
  const lines = d === 2 ? nodeLinesOf(body).map((line) => line.map((node) => pointAt(corners, node, d))) : [];
  return {
    name: body.name,
    solid: body.form === 'solid',
    lines: model.space.axisymmetric ? lines.flatMap(rightOfAxis) : lines,
    wetted: faces.subarray(0, d * faceCount).filter((_, k) => walls.facets.body[faceWall[Math.floor(k / d)]] === index),
    ...(d === 3 && { surface: { position: corners, triangles: wallsOf(body).slice() } }),
    ...(elastic && { mesh: meshSnapshot(elastic, share) }),
  };
}

function meshSnapshot(body: ElasticBody, share: number): BodyMesh {
  const { position, before, velocity, structure } = body;
  const { corners, cells } = body.elements.drawing;
  return {
    position: position.slice(),
    displacement: position.map((value, k) => value - structure.nodes[k]),
    velocity: before.map((value, k) => value + share * (velocity[k] - value)),
    stress: body.vonMises(),
    corners,
    cells: cells.slice(),
  };
}
