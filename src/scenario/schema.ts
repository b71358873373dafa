// The keys of a scenario. The published JSON Schema is generated from this.
import { z } from 'zod';

const number = z.number();
const positive = number.positive();
const point = z.array(number).length(2);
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
    polygon: z.array(point).min(3).optional().describe('Corners in order, either way round.'),
    wedge: z
      .strictObject({
        apex: point,
        deadrise: positive.lt(90).describe('The angle of its sides above the horizontal, in degrees.'),
        width: positive,
      })
      .optional(),
    file: z.string().optional().describe('A CSV file of corners, relative to the scenario.'),
  })
  .meta({ id: 'shape', description: 'Exactly one of these.', minProperties: 1, maxProperties: 1 });

const fluid = z.strictObject({
  name: name.optional(),
  shape,
  below: formula.optional().describe('Keeps only what lies under this height, which may depend on x.'),
  velocity: z.array(formula).length(2).default([0, 0]).describe('At time 0, in m/s. May depend on x and y.'),
  density: positive.default(998.2).describe('In kg/m³.'),
  viscosity: number.nonnegative().default(0.001).describe('Dynamic viscosity, in Pa s.'),
  bulkModulus: positive.default(2.2e9).describe('In Pa.'),
});

const body = z.strictObject({
  name: name.optional(),
  type: z.literal('fixed').default('fixed'),
  shape,
  container: z.boolean().default(false).describe('Whether the fluid is inside the shape.'),
  open: z.boolean().default(false).describe('Takes the lid off a container.'),
  wall: z
    .union([z.enum(['slip', 'no-slip']), z.strictObject({ friction: number.nonnegative() })], {
      error: 'must be slip, no-slip, or { friction: 0.005 } with a friction of 0 or more',
    })
    .default('slip')
    .describe('With friction, the shear stress is friction × density × speed² / 2.'),
});

const probe = z.strictObject({
  name,
  pressure: point.optional().describe('The pressure at a point.'),
  velocity: point.optional().describe('The velocity at a point.'),
  level: z.array(number).length(1).optional().describe('The height of the surface above [x].'),
  front: z.enum(['x', '-x', 'y', '-y']).optional().describe('The furthest reach of the main body of fluid.'),
  maxPressure: z.string().optional().describe('The highest pressure on the body of this name.'),
  on: z.string().optional().describe('The body that carries the probe.'),
  size: positive.optional().describe("The width of a pressure sensor's face, in m."),
});

export const scenarioSchema = z
  .strictObject({
    $schema: z.string().optional().describe('Where an editor finds this schema.'),
    name: name.optional().describe("Names the output folder. The file's name by default."),
    description: z.string().optional(),
    space: z.literal('2d').default('2d'),
    gravity: point.default([0, -9.81]).describe('In m/s². y is up.'),
    spacing: positive.describe('The distance between particles, in m.'),
    time: z.strictObject({
      end: positive.describe('In s.'),
      maxStep: positive.optional().describe('Caps the automatic time step, in s.'),
    }),
    solver: z
      .strictObject({
        volumeCorrection: z.boolean().default(true).describe('Gives each body of fluid back the volume that it loses.'),
      })
      .prefault({}),
    fluids: z.array(fluid).default([]),
    bodies: z.array(body).default([]),
    probes: z.array(probe).default([]),
    scene: box.optional().describe('Fluid that leaves this box is outflow.'),
    output: z
      .strictObject({
        every: positive.optional().describe('The time between snapshots, in s. A hundredth of the run by default.'),
      })
      .prefault({}),
  })
  .meta({ title: 'pfem scenario' });

/** A scenario as plain data, with the keys of a scenario file. */
export type ScenarioDefinition = z.input<typeof scenarioSchema>;
export type Spec = z.output<typeof scenarioSchema>;
export type ShapeSpec = z.output<typeof shape>;

export function jsonSchema(): object {
  return z.toJSONSchema(scenarioSchema, { io: 'input', target: 'draft-7' });
}
