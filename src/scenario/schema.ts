// The keys of a scenario. The published JSON Schema is generated from this.
import * as z from 'zod';
import { COLOUR_MAPS, FIELDS, OVERLAYS, THEME_NAMES } from '../render/look.js';
import { FLOW } from '../thresholds.js';
import { motionSchema } from './keys/motion.js';
import { outlines, solids } from './keys/shapes.js';
import { coordinate, formula, name, number, positive, triple, turn } from './keys/values.js';
import { LIMITS } from './limits.js';

const COORDINATES = ['x', 'y', 'z', 'angle', 'roll', 'pitch', 'yaw'] as const;

/** For points of one dimension, or of either. */
function schemaOf(dimension?: number) {
  const listOf = <T extends z.ZodType>(item: T, fewer = 0): z.ZodArray<T> =>
    dimension
      ? z.array(item).length(dimension - fewer)
      : z
          .array(item)
          .min(2 - fewer)
          .max(3 - fewer);
  const named = (id: string): { id?: string } => (dimension ? {} : { id });
  const zero = new Array<number>(dimension ?? 2).fill(0);
  const point = listOf(coordinate);
  const box = z.strictObject({ min: point, max: point });
  const shape = z
    .strictObject({
      box: box.optional(),
      ...outlines,
      ...solids,
      terrain: z
        .union(
          [
            z.string(),
            z.strictObject({
              points: z.array(point).min(2),
              triangles: z.array(z.array(z.int().nonnegative()).length(3)).max(LIMITS.triangles).optional(),
              mended: z.array(z.string()).optional().describe('Remarks for pfem check to print.'),
            }),
          ],
          { error: 'must be the name of a file, or have points and, in 3D, triangles' },
        )
        .optional()
        .describe(
          'Ground that is solid below a surface: a GeoTIFF, an ESRI ASCII grid, x y z rows, STL or OBJ. In 2D, a profile.',
        ),
      translate: point.optional().describe('Then moves it. In 2D, for a file only.'),
    })
    .meta({ ...named('shape'), description: 'Exactly one kind of shape.', minProperties: 1 });

  const spring = z
    .strictObject({
      at: point.optional().describe('Its end on the body, as drawn. The centre of mass by default.'),
      to: point.describe('Its fixed end.'),
      stiffness: positive.describe('In N/m.'),
      damping: number.nonnegative().optional().describe('In N s/m.'),
      length: number.nonnegative().optional().describe('When unstretched. As drawn by default.'),
    })
    .meta(named('spring'));

  const refinement = z.strictObject({
    near: z.string().optional().describe('The name of a body, or surface.'),
    inside: shape.optional(),
    spacing: positive,
    within: number.nonnegative().optional().describe('The spacing holds up to this distance, and then grows.'),
  });

  const fluid = z.strictObject({
    name: name.optional(),
    shape,
    in: z.string().optional().describe('The container that holds it. Others inside that one stay dry.'),
    below: formula
      .optional()
      .describe('Keeps only what lies under this height, which may depend on x, and in 3D on y.'),
    velocity: listOf(formula).default(zero).describe('At time 0, in m/s. May depend on the position.'),
    density: positive.default(998.2).describe('In kg/m³.'),
    viscosity: number.nonnegative().default(0.001).describe('Dynamic viscosity, in Pa s.'),
    bulkModulus: positive.default(2.2e9).describe('In Pa.'),
  });

  const body = z.strictObject({
    name: name.optional(),
    type: z
      .enum(['fixed', 'rigid', 'elastic', 'membrane'])
      .default('fixed')
      .describe('A fixed body stands still or follows its motion. The others are free.'),
    shape,
    container: z.boolean().default(false).describe('Whether the fluid is inside the shape.'),
    open: z.boolean().default(false).describe('Takes the lid off a container.'),
    wall: z
      .union([z.enum(['slip', 'no-slip']), z.strictObject({ friction: number.nonnegative() })], {
        error: 'must be slip, no-slip, or { friction: 0.005 } with a friction of 0 or more',
      })
      .default('slip')
      .describe('With friction, the shear stress is friction × density × speed² / 2.'),
    contactFriction: number.nonnegative().optional().describe("Coulomb's coefficient against other bodies."),
    motion: motionSchema(point).optional(),
    density: positive.optional().describe('In kg/m³.'),
    mass: positive.optional().describe('In kg, for each metre of depth in 2D.'),
    centre: point.optional().describe('The centre of mass.'),
    center: point.optional(),
    inertia: z
      .union([positive, z.array(positive).length(3), z.array(triple).length(3)], {
        error: 'must be a positive number, or in 3D three of them, or three rows of three',
      })
      .optional()
      .describe(
        'About the centre of mass, in kg m². In 2D, for each metre of depth. In 3D, about x, y and z, or the whole tensor.',
      ),
    angle: turn
      .optional()
      .describe('Turns the shape at time 0, in degrees: anticlockwise, or in 3D by [roll, pitch, yaw].'),
    velocity: point.optional().describe('At time 0, in m/s.'),
    angularVelocity: turn
      .optional()
      .describe('At time 0, in degrees a second: anticlockwise, or in 3D about x, y and z.'),
    free: z.array(z.enum(COORDINATES)).optional().describe('The others keep their first velocity.'),
    hinge: point.optional().describe('A fixed point about which the body turns.'),
    springs: z.array(spring).optional(),
    moorings: z.array(spring).optional().describe('Springs that only pull.'),
    young: positive.optional().describe("Young's modulus, in Pa."),
    poisson: number.nonnegative().lt(0.5).optional().describe("Poisson's ratio. For rubber, use 0.4999."),
    material: z.enum(['hyperelastic', 'hypoelastic']).optional(),
    damping: number
      .nonnegative()
      .optional()
      .describe('In s. A vibration of frequency f has a damping ratio of π f times this.'),
    spacing: positive.optional().describe('The size of its elements, in m.'),
    clamp: z.array(shape).optional().describe('What lies inside these is held.'),
    on: z
      .string()
      .optional()
      .describe('The body that the clamps move with, or ground. That which they touch by default.'),
    thickness: positive.optional().describe('Of a membrane, in m.'),
    pressure: number.optional().describe('Inside a closed membrane, in Pa.'),
  });

  const probe = z.strictObject({
    name,
    pressure: point.optional().describe('The pressure at a point.'),
    velocity: point.optional().describe('The velocity at a point.'),
    displacement: point.optional().describe('How far a point of the body that it is on has moved.'),
    level: listOf(number, 1).optional().describe('The height of the surface above [x], or in 3D [x, y].'),
    front: z
      .enum(['x', '-x', 'y', '-y', 'z', '-z'])
      .optional()
      .describe('The furthest reach of the main body of fluid.'),
    maxPressure: z.string().optional().describe('The highest pressure on the body of this name.'),
    on: z.string().optional().describe('The body that carries the probe.'),
    size: positive.optional().describe("The width of a pressure sensor's face, in m."),
  });

  const picture = z
    .strictObject({
      field: z
        .enum(FIELDS)
        .optional()
        .describe('What the colours show. Pressure by default, but speed in 3D with no cut.'),
      colours: z.enum(COLOUR_MAPS).optional(),
      range: z.array(number).length(2).optional().describe('The values at the ends of the colour bar, in SI units.'),
      size: z
        .array(z.int().min(64).max(8192))
        .min(1)
        .max(2)
        .optional()
        .describe('In pixels: [width, height], or [width] for a height that fits.'),
      window: box.optional().describe('The part of the scene to show, at time 0.'),
      follow: z.string().optional().describe('The body that the window moves with.'),
      camera: z
        .strictObject({
          azimuth: number.optional().describe('Anticlockwise about z, in degrees. At 0 it looks along y.'),
          elevation: number.min(-90).max(90).optional().describe('Above the horizontal, in degrees.'),
        })
        .optional()
        .describe('3D only: where the scene is seen from.'),
      cut: z
        .strictObject({
          x: coordinate.optional(),
          y: coordinate.optional(),
          z: coordinate.optional(),
          point: triple.optional(),
          normal: triple.optional(),
        })
        .optional()
        .describe("3D only: a plane, by one of x, y and z, or by a point and a normal. The camera's side is left out."),
      theme: z.enum(THEME_NAMES).optional(),
      transparent: z.boolean().optional().describe('Leaves out the background.'),
      labels: z.boolean().optional().describe('Whether to draw the heading, the scale and the colour bars.'),
      overlays: z.array(z.enum(OVERLAYS)).optional(),
    })
    .describe('How the frames and the report look, and the defaults of pfem render.');

  return z
    .strictObject({
      $schema: z.string().optional().describe('Where an editor finds this schema.'),
      name: name.optional().describe("Names the output folder. The file's name by default."),
      description: z.string().optional(),
      space: z.enum(['2d', 'axisymmetric', '3d']).default('2d').describe('Round an axis, x is the radius.'),
      gravity: listOf(formula)
        .default([...zero.slice(1), -9.81])
        .describe('In m/s². The last axis is up. May depend on t.'),
      spacing: positive.describe('The distance between particles, in m.'),
      refine: z
        .array(refinement)
        .max(LIMITS.items)
        .default([])
        .describe('Finer spacing, graded smoothly out to the main one.'),
      time: z.strictObject({
        end: positive.describe('In s.'),
        maxStep: positive.optional().describe('Caps the automatic time step, in s.'),
      }),
      solver: z
        .strictObject({
          volumeCorrection: z
            .boolean()
            .default(true)
            .describe('Gives each body of fluid back the volume that it loses.'),
          airCushion: z
            .boolean()
            .default(true)
            .describe('Trapped air resists as it escapes. If not, a pocket is a vacuum.'),
          subgrid: z
            .number()
            .min(0)
            .max(2)
            .default(FLOW.mixingLength)
            .describe('The mixing length of the sub-grid viscosity, in spacings. 0 turns it off.'),
        })
        .prefault({}),
      fluids: z.array(fluid).max(LIMITS.items).default([]),
      bodies: z.array(body).max(LIMITS.items).default([]),
      probes: z.array(probe).max(LIMITS.items).default([]),
      scene: box.optional().describe('Fluid that leaves this box is outflow.'),
      output: z
        .strictObject({
          every: positive.optional().describe('The time between snapshots, in s. A hundredth of the run by default.'),
          checkpointSeconds: positive.default(60).describe('The wall time between checkpoints, in s.'),
        })
        .prefault({}),
      picture: picture.prefault({}),
    })
    .meta({ title: 'pfem scenario' });
}

type Schema = ReturnType<typeof schemaOf>;
const schemas: Schema[] = [];

export function scenarioSchema(dimension: number): Schema {
  schemas[dimension] ??= schemaOf(dimension);
  return schemas[dimension];
}

/** A scenario as plain data, with the keys of a scenario file. */
export type ScenarioDefinition = z.input<Schema>;
export type Spec = z.output<Schema>;
export type MotionSpec = NonNullable<Spec['bodies'][number]['motion']>;
export type PictureSpec = Spec['picture'];
export type ShapeSpec = Spec['bodies'][number]['shape'];

export function jsonSchema(): object {
  return z.toJSONSchema(schemaOf(), { io: 'input', target: 'draft-7' });
}
