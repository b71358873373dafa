// The keys of a prescribed motion.
import * as z from 'zod';
import { number } from './values.js';

const column = z.union([number, z.string(), z.array(number)], {
  error: 'must be a number, an expression or a column name in quotes, or a list of numbers',
});

export function motionSchema(point: z.ZodArray<z.ZodNumber>) {
  return z
    .strictObject({
      file: z.string().optional().describe('A table, relative to the scenario. The other keys then name its columns.'),
      time: z
        .union([z.string(), z.array(number)], { error: 'must be the name of a column, or a list of times' })
        .optional()
        .describe('Makes the motion a table, in s.'),
      x: column.optional().describe('In m.'),
      y: column.optional().describe('In m.'),
      z: column.optional().describe('In m. 3D only.'),
      angle: column.optional().describe('Anticlockwise, in degrees. 2D only.'),
      roll: column.optional().describe('About x, in degrees. 3D only.'),
      pitch: column.optional().describe('About y, after the roll.'),
      yaw: column.optional().describe('About z, after the pitch.'),
      pivot: point.optional().describe("The point that it turns about, as drawn. The shape's centroid by default."),
    })
    .describe('The displacement from where the shape is drawn: expressions of t, or a table.');
}
