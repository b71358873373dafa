// Puts together the parts that differ between the plane and space. All that follows is the same for both.

import { bulgesOf } from '../bodies/2d/bulges.js';
import { PlaneCorners } from '../bodies/2d/corners.js';
import { axisBody, planeWallOf } from '../bodies/2d/outlines.js';
import { Seepage } from '../bodies/2d/seepage.js';
import { membraneBulgesOf } from '../bodies/3d/bulges.js';
import { SolidCorners } from '../bodies/3d/corners.js';
import { solidWallOf } from '../bodies/3d/walls.js';
import type { Body } from '../bodies/body.js';
import { moves } from '../bodies/body.js';
import { Walls } from '../bodies/walls.js';
import type { Setting } from '../fluid/flow.js';
import { PlaneBarrier } from '../geometry/2d/barrier.js';
import { Facets } from '../geometry/2d/facets.js';
import { PlaneRegion } from '../geometry/2d/region.js';
import { SegmentTree } from '../geometry/2d/segment-tree.js';
import { SolidBarrier } from '../geometry/3d/barrier.js';
import type { SolidRegion } from '../geometry/3d/region.js';
import { Solid } from '../geometry/3d/solid.js';
import { TriangleTree } from '../geometry/3d/triangle-tree.js';
import type { Barrier } from '../geometry/barrier.js';
import { STILL } from '../geometry/barrier.js';
import type { Shape } from '../geometry/points.js';
import { PlaneDomain } from '../mesh/2d/domain.js';
import { SolidDomain } from '../mesh/3d/domain.js';
import type { FaceTree, Source } from '../mesh/size-field.js';
import { SizeField } from '../mesh/size-field.js';
import type { Model } from './model.js';

export interface World extends Setting {
  /** Adds to the walls' loads what the mesh cannot give: the pressure in seams that are too narrow for it. */
  pressSeams(pressure: Float64Array, density: Float64Array): void;
  /** As it is now. The stepper keeps it so. */
  readonly gravity: number[];
}

export function worldOf(model: Model): World {
  return model.filled instanceof PlaneRegion ? planeWorld(model, model.filled) : solidWorld(model, model.filled);
}

function planeWorld(model: Model, filled: PlaneRegion): World {
  const { space, finest, scene } = model;
  const bodies = space.axisymmetric ? [...model.bodies, axisBody(finest)] : model.bodies;
  const barrier = new PlaneBarrier(
    bodies.map((body, index) => planeWallOf(body, frameOf(body, index), finest)),
    finest,
  );
  const walls = new Walls(bodies, barrier, space, finest);
  const sizes = sizesOf(model, barrier, new SegmentTree(), ({ outline }, spacing) => ({
    landmark: Facets.around([outline], spacing).treeOf(() => true),
    inside: new PlaneRegion([outline], space, spacing),
  }));
  const domain = new PlaneDomain(space, barrier, sizes, scene, filled);
  const gravity = [...model.gravity];
  const seepage = new Seepage(domain, walls, gravity);
  return {
    gravity,
    domain,
    walls,
    corners: new PlaneCorners(barrier, walls),
    findBulges: (contacts) => bulgesOf(domain, contacts),
    pressSeams: (pressure, density) => seepage.press(pressure, density),
  };
}

function solidWorld(model: Model, filled: SolidRegion): World {
  const { space, finest, scene, bodies } = model;
  const barrier = new SolidBarrier(
    bodies.map((body, index) => solidWallOf(body, frameOf(body, index))),
    model.grain,
  );
  const walls = new Walls(bodies, barrier, space, finest);
  const sizes = sizesOf(model, barrier, new TriangleTree(), (shape) => {
    const solid = new Solid(shape);
    return { landmark: solid.tree, inside: solid };
  });
  const domain = new SolidDomain(barrier, sizes, scene, filled);
  return {
    gravity: [...model.gravity],
    domain,
    walls,
    corners: new SolidCorners(barrier, walls),
    findBulges: (contacts) => membraneBulgesOf(domain, barrier, walls, contacts),
    pressSeams() {},
  };
}

function frameOf(body: Body, index: number): number {
  return moves(body) ? index + 1 : STILL;
}

function sizesOf(
  { spacing, refinements, space }: Model,
  barrier: Barrier,
  surface: FaceTree,
  around: (shape: Shape, spacing: number) => Pick<Source, 'landmark' | 'inside'>,
): SizeField {
  const sources = refinements.map((rule) => ({
    spacing: rule.spacing,
    within: rule.within,
    ...(rule.kind === 'region'
      ? around(rule.shape, rule.spacing)
      : { landmark: rule.kind === 'body' ? barrier.landmark(rule.body) : surface }),
  }));
  return new SizeField(
    spacing,
    sources,
    space.dimension,
    refinements.some(({ kind }) => kind === 'surface') ? surface : undefined,
  );
}
