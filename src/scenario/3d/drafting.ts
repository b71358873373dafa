import type { Body, Rim } from '../../bodies/body.js';
import { tensorsOf } from '../../geometry/3d/moments.js';
import type { SolidRegion } from '../../geometry/3d/region.js';
import { lifted } from '../../geometry/3d/shapes.js';
import { Solid } from '../../geometry/3d/solid.js';
import { coordinatesOf, wallsOf, withLid } from '../../geometry/3d/surface.js';
import type { Point } from '../../geometry/points.js';
import { distance } from '../../geometry/points.js';
import { Space } from '../../geometry/space.js';
import { AXES } from '../../simulation/probes.js';
import type { Drafting, MassProperties } from '../drafting.js';
import type { Path } from '../errors.js';
import { Fault } from '../errors.js';
import type { BodySpec } from '../resolve.js';
import type { ShapeSpec } from '../schema.js';
import { centreOf } from '../shapes.js';
import { fillSpace } from './filling.js';
import { meshSkin } from './membrane-meshing.js';
import type { Use } from './mending.js';
import { checkOverlapsInSpace, isOnSolidBody, touchesInSpace } from './overlaps.js';
import { meshSolidBody } from './solid-meshing.js';
import { placed, sectionOf, surfaceOf } from './surfaces.js';

export const SOLID_DRAFTING: Drafting = {
  space: Space.SOLID,
  shapeOf(spec, spacing, path) {
    const { closed, mended: _, ...shape } = surfaceOf(spec, 'solid', spacing, path);
    if (closed) return shape;
    throw new Fault(path, 'is drawn from a line and has no inside, so only a body can have this shape. Use a polygon.');
  },
  wallOf,
  extentOf: (shape) => new Solid(shape),
  plumb: (region) => (position) => (region as SolidRegion).endsOfColumn(position),
  massOf,
  fill: fillSpace,
  checkOverlaps: checkOverlapsInSpace,
  touches: touchesInSpace,
  isOnBody: isOnSolidBody,
  meshOf: (spec, ...rest) => (spec.type === 'membrane' ? meshSkin : meshSolidBody)(spec, ...rest),
};

function useOf({ type, container, open, density }: BodySpec): Use {
  if (container) return open ? 'open' : 'closed';
  if (type === 'membrane') return type;
  return type === 'elastic' || (type === 'rigid' && density !== undefined) ? 'dense' : 'wall';
}

function wallOf(spec: BodySpec, spacing: number, path: Path): ReturnType<Drafting['wallOf']> {
  const { type, shape, container, open } = spec;
  const { closed, ...surface } = surfaceOf(shape, useOf(spec), spacing, path);
  if (container && !closed)
    throw new Fault(
      [...path.slice(0, -1), 'container'],
      'needs a shape with an inside, and one drawn from a line has none. Use a polygon with open: true.',
    );
  const { sphere, scale = 1 } = shape;
  return {
    ...surface,
    ...(open && !surface.lid && withLid(surface)),
    form: !closed ? 'line' : container ? (open ? 'open' : 'closed') : 'solid',
    ball:
      sphere && !container
        ? { centre: placed(centreOf(sphere, path), shape), radius: scale * sphere.radius }
        : undefined,
    rims: type === 'rigid' ? rimsOf(shape, spacing, path) : undefined,
    pivot: tensorsOf(coordinatesOf(surface), surface.triangles, closed).centre,
  };
}

function rimsOf(shape: ShapeSpec, spacing: number, path: Path): Rim[] | undefined {
  const { revolution, scale = 1 } = shape;
  const rim = (centre: Point, onAxis: Point, radius: number): Rim => {
    const [from, to] = [centre, onAxis].map((point) => placed(point, shape));
    return { centre: from, axis: to.map((value, k) => (value - from[k]) / distance(from, to)), radius: scale * radius };
  };
  if (revolution)
    return sectionOf(revolution, spacing / scale, path)
      .filter(([radius]) => radius > 0)
      .map(([radius, z]) => rim([0, 0, z], [0, 0, z + 1], radius));
  const cylinder = shape.cylinder ?? cylinderOf(shape, path);
  return (
    cylinder && [rim(cylinder.from, cylinder.to, cylinder.radius), rim(cylinder.to, cylinder.from, cylinder.radius)]
  );
}

function cylinderOf({ extrusion }: ShapeSpec, path: Path): ShapeSpec['cylinder'] {
  if (!extrusion?.circle) return undefined;
  const { circle, along = 'y' } = extrusion;
  const [from, to] = [extrusion.from, extrusion.to].map((end) => [
    ...lifted(centreOf(circle, path), AXES.indexOf(along), end),
  ]);
  return { from, to, radius: circle.radius };
}

function massOf(body: Body): MassProperties {
  const solid = body.form === 'solid';
  const { content, centre, gyration } = tensorsOf(coordinatesOf(body), wallsOf(body), solid);
  return { volume: solid ? content : 0, centre, gyration };
}
