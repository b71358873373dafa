// The keys of a prescribed motion.
import * as z from 'zod';
import { decimal } from './shapes.js';
import { number, positive } from './values.js';

export const DERIVATIVES = ['displacement', 'velocity', 'acceleration'] as const;

const ofColumn = {
  column: z
    .union([z.int().positive(), z.string()], { error: 'must be a name, or a number counted from 1' })
    .optional()
    .describe('Of the file: its name, or its number from 1.'),
  unit: z.string().optional().describe('Where the header gives none.'),
  scale: number.optional().describe('Multiplies the values.'),
};

const coordinate = z.union(
  [
    number,
    z.string(),
    z.array(number),
    z.strictObject({
      ...ofColumn,
      values: z.array(number).optional().describe('In place of a column.'),
      as: z.enum(DERIVATIVES).optional().describe('What the values are. A displacement, unless their unit says not.'),
      drift: z
        .enum(['remove', 'keep'])
        .optional()
        .describe('Of a velocity or an acceleration. Without its drift, the body ends where it began.'),
    }),
  ],
  { error: 'must be a number, an expression or a column name in quotes, a list of numbers, or like { column: 2 }' },
);

const time = z.union(
  [
    z.string(),
    z.array(number),
    z.strictObject({
      ...ofColumn,
      every: positive.optional().describe('In place of a column: the time between rows.'),
    }),
  ],
  { error: 'must be the name of a column, a list of times, or like { column: 1 }' },
);

export function motionSchema(point: z.ZodArray<z.ZodNumber>) {
  return z
    .strictObject({
      file: z.string().optional().describe('A table, relative to the scenario. The other keys then name its columns.'),
      decimal,
      time: time.optional().describe('Makes the motion a table, in s.'),
      x: coordinate.optional().describe('In m.'),
      y: coordinate.optional().describe('In m.'),
      z: coordinate.optional().describe('In m. 3D only.'),
      angle: coordinate.optional().describe('Anticlockwise, in degrees. 2D only.'),
      roll: coordinate.optional().describe('About x, in degrees. 3D only.'),
      pitch: coordinate.optional().describe('About y, after the roll.'),
      yaw: coordinate.optional().describe('About z, after the pitch.'),
      pivot: point.optional().describe("The point that it turns about, as drawn. The shape's centroid by default."),
      start: number.optional().describe("The table's time at which the run begins, in s."),
      hold: z.boolean().optional().describe("Stays still outside the table's times."),
      interpolation: z.enum(['spline', 'linear']).optional().describe('What joins the rows. A spline by default.'),
      smooth: positive.optional().describe('Drops from the table what is quicker than this, in s.'),
    })
    .describe('The displacement from where the shape is drawn: expressions of t, or a table.');
}
