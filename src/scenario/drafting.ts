// What reading a scenario needs to know of shapes. It is all that differs between the plane and space.

import type { Body } from '../bodies/body.js';
import type { Extent, Point, Shape } from '../geometry/points.js';
import type { Space } from '../geometry/space.js';
import type { Model } from '../simulation/model.js';
import type { Path } from './errors.js';
import type { Expression } from './expression.js';
import type { BodySpec } from './resolve.js';
import type { ShapeSpec } from './schema.js';

export interface FluidShape extends Shape {
  readonly below: Expression | undefined;
  /** The one container that holds it, if that was said. */
  readonly holder: Body | undefined;
}

export interface Filling {
  /** For each fluid. */
  readonly regions: readonly Extent[];
  readonly filled: Model['filled'];
  /** Whether two of the fluids meet. */
  touch(first: number, second: number): boolean;
}

/** Of a solid of unit density, or of a container's walls. */
export interface MassProperties {
  readonly volume: number;
  readonly centre: Point;
  /** The inertia about the centre for a unit mass, by rows. */
  readonly gyration: readonly Point[];
}

export interface Surroundings {
  /** The finest spacing anywhere, and the fluid's spacing at this body. */
  readonly finest: number;
  readonly spacing: number;
  readonly fluidDensity: number;
}

/** The mesh of an elastic body. Its first nodes are the corners of its shape. */
export interface StructureMesh extends Shape {
  readonly nodes: readonly Point[];
  readonly cells: readonly number[];
  readonly pivot: Point;
}

/** Each `spacing` is the finest. Shapes have had their files read. */
export interface Drafting {
  readonly space: Space;
  /** A shape with an inside. */
  shapeOf(spec: ShapeSpec, spacing: number, path: Path): Shape;
  /** A body's shape, its form, and the point that it turns about by default. */
  wallOf(
    spec: BodySpec,
    spacing: number,
    path: Path,
  ): Shape & Pick<Body, 'form' | 'pivot' | 'ball' | 'rims' | 'mended'>;
  extentOf(shape: Shape, spacing: number): Extent;
  /** Gives the heights, in order, at which an upright line through a level position enters and leaves a region that `fill` made. */
  plumb(region: Extent): (position: Point) => number[];
  massOf(body: Body): MassProperties;
  /** Clips each fluid to the containers and to its `below`, and carves the bodies out. */
  fill(fluids: readonly FluidShape[], bodies: readonly Body[], spacing: number): Filling;
  /** Refuses a free body that starts inside another body, or across its wall. They may touch. */
  checkOverlaps(bodies: readonly Body[], spacing: number): void;
  /** Whether any of some clamps touches the material of a body, as both are drawn. */
  touches(clamps: readonly Shape[], body: Body, spacing: number): boolean;
  /** Whether a point is in an elastic body, or as near to it as its mesh is to the curve that it follows. */
  isOnBody(body: Body, point: Point): boolean;
  meshOf(spec: BodySpec, body: Body, clamps: readonly Shape[], around: Surroundings, path: Path): StructureMesh;
}
