// The keys of a scenario. The published JSON Schema is generated from this.
import { z } from 'zod';
import { COLOUR_MAPS, FIELDS, OVERLAYS, THEME_NAMES } from '../render/look.js';
import { LIMITS } from './limits.js';

const number = z.number();
const positive = number.positive();
const point = z.array(number.min(-LIMITS.coordinate).max(LIMITS.coordinate)).length(2);
const formula = z.union([number, z.string()], { error: 'must be a number, or an expression in quotes' });
const name = z
  .string()
  .max(200)
  .regex(/^[^\p{Cc}]+$/u, { error: 'must be one line of text, and not empty' });
const box = z.strictObject({ min: point, max: point });

const shape = z
  .strictObject({
    box: box.optional(),
    circle: z.strictObject({ centre: point.optional(), center: point.optional(), radius: positive }).optional(),
    polygon: z.array(point).min(3).max(LIMITS.corners).optional().describe('Corners in order, either way round.'),
    wedge: z
      .strictObject({
        apex: point,
        deadrise: positive.lt(90).describe('The angle of its sides above the horizontal, in degrees.'),
        width: positive,
      })
      .optional(),
    line: z
      .array(point)
      .min(2)
      .max(LIMITS.corners)
      .optional()
      .describe('The corners of a wall of no thickness, with two ends.'),
    file: z.string().optional().describe('A CSV file of corners, relative to the scenario.'),
  })
  .meta({ id: 'shape', description: 'Exactly one of these.', minProperties: 1, maxProperties: 1 });

const column = z.union([number, z.string(), z.array(number)], {
  error: 'must be a number, an expression or a column name in quotes, or a list of numbers',
});

const motion = z
  .strictObject({
    file: z.string().optional().describe('A table, relative to the scenario. The other keys then name its columns.'),
    time: z
      .union([z.string(), z.array(number)], { error: 'must be the name of a column, or a list of times' })
      .optional()
      .describe('Makes the motion a table, in s.'),
    x: column.optional().describe('In m.'),
    y: column.optional().describe('In m.'),
    angle: column.optional().describe('Anticlockwise, in degrees.'),
    pivot: point.optional().describe("The point that it turns about, as drawn. The shape's centroid by default."),
  })
  .describe('The displacement from where the shape is drawn: expressions of t, or a table.');

const spring = z
  .strictObject({
    at: point.optional().describe('Its end on the body, as drawn. The centre of mass by default.'),
    to: point.describe('Its fixed end.'),
    stiffness: positive.describe('In N/m.'),
    damping: number.nonnegative().optional().describe('In N s/m.'),
    length: number.nonnegative().optional().describe('When unstretched. As drawn by default.'),
  })
  .meta({ id: 'spring' });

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
  below: formula.optional().describe('Keeps only what lies under this height, which may depend on x.'),
  velocity: z.array(formula).length(2).default([0, 0]).describe('At time 0, in m/s. May depend on x and y.'),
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
  motion: motion.optional(),
  density: positive.optional().describe('In kg/m³.'),
  mass: positive.optional().describe('In kg, for each metre of depth in 2D.'),
  centre: point.optional().describe('The centre of mass.'),
  center: point.optional(),
  inertia: positive.optional().describe('About the centre of mass, in kg m², for each metre of depth.'),
  angle: number.optional().describe('Turns the shape anticlockwise at time 0, in degrees.'),
  velocity: point.optional().describe('At time 0, in m/s.'),
  angularVelocity: number.optional().describe('At time 0, anticlockwise, in degrees a second.'),
  free: z
    .array(z.enum(['x', 'y', 'angle']))
    .optional()
    .describe('The others keep their first velocity.'),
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
  level: z.array(number).length(1).optional().describe('The height of the surface above [x].'),
  front: z.enum(['x', '-x', 'y', '-y']).optional().describe('The furthest reach of the main body of fluid.'),
  maxPressure: z.string().optional().describe('The highest pressure on the body of this name.'),
  on: z.string().optional().describe('The body that carries the probe.'),
  size: positive.optional().describe("The width of a pressure sensor's face, in m."),
});

const picture = z
  .strictObject({
    field: z.enum(FIELDS).optional().describe('What the colours show. Pressure by default.'),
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
    theme: z.enum(THEME_NAMES).optional(),
    transparent: z.boolean().optional().describe('Leaves out the background.'),
    labels: z.boolean().optional().describe('Whether to draw the heading, the scale and the colour bars.'),
    overlays: z.array(z.enum(OVERLAYS)).optional(),
  })
  .describe('How the frames and the report look, and the defaults of pfem render.');

export const scenarioSchema = z
  .strictObject({
    $schema: z.string().optional().describe('Where an editor finds this schema.'),
    name: name.optional().describe("Names the output folder. The file's name by default."),
    description: z.string().optional(),
    space: z.enum(['2d', 'axisymmetric']).default('2d').describe('Round an axis, x is the radius.'),
    gravity: point.default([0, -9.81]).describe('In m/s². y is up.'),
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
        volumeCorrection: z.boolean().default(true).describe('Gives each body of fluid back the volume that it loses.'),
        airCushion: z
          .boolean()
          .default(true)
          .describe('Trapped air resists as it escapes. If not, a pocket is a vacuum.'),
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

/** A scenario as plain data, with the keys of a scenario file. */
export type ScenarioDefinition = z.input<typeof scenarioSchema>;
export type Spec = z.output<typeof scenarioSchema>;
export type MotionSpec = z.output<typeof motion>;
export type PictureSpec = z.output<typeof picture>;
export type ShapeSpec = z.output<typeof shape>;

export function jsonSchema(): object {
  return z.toJSONSchema(scenarioSchema, { io: 'input', target: 'draft-7' });
}
