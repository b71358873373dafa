// The keys of shapes.
import * as z from 'zod';
import { LIMITS } from '../limits.js';
import { coordinate, pair, positive, triple } from './values.js';

export const decimal = z
  .enum(['point', 'comma'])
  .optional()
  .describe("The file's decimal mark. Its numbers may then have thousands separators.");

/** How the file of an outline is read. */
export const ofOutlineFile = {
  unit: z.string().optional().describe("Of an outline's file, like mm."),
  decimal,
  columns: z
    .array(z.union([z.int().positive(), z.string()], { error: 'must be a name, or a number counted from 1' }))
    .length(2)
    .optional()
    .describe("Those of an outline's table that hold its corners, by name or by number from 1."),
  layer: z.string().optional().describe('The layer of a DXF drawing that holds the outline.'),
  loop: z.int().positive().optional().describe('Which outline of a DXF drawing, counted from 1 for the largest.'),
  ends: z
    .enum(['joined', 'free'])
    .optional()
    .describe("Whether a straight side closes a file's outline, or it is a wall with two ends."),
};

export const outlines = {
  circle: z.strictObject({ centre: pair.optional(), center: pair.optional(), radius: positive }).optional(),
  polygon: z.array(pair).min(3).max(LIMITS.corners).optional().describe('Corners in order, either way round.'),
  wedge: z
    .strictObject({
      apex: pair,
      deadrise: positive.lt(90).describe('The angle of its sides above the horizontal, in degrees.'),
      width: positive,
    })
    .optional(),
  line: z
    .array(pair)
    .min(2)
    .max(LIMITS.corners)
    .optional()
    .describe('The corners of a wall of no thickness, with two ends.'),
  file: z
    .string()
    .optional()
    .describe(
      'Relative to the scenario: a table of corners, an airfoil or a DXF drawing, or in 3D an STL or OBJ file.',
    ),
  ...ofOutlineFile,
};
const section = { box: z.strictObject({ min: pair, max: pair }).optional(), ...outlines };

export const solids = {
  sphere: z.strictObject({ centre: triple.optional(), center: triple.optional(), radius: positive }).optional(),
  cylinder: z.strictObject({ from: triple, to: triple, radius: positive }).optional(),
  extrusion: z
    .strictObject({
      ...section,
      along: z.enum(['x', 'y', 'z']).optional().describe('y by default.'),
      from: coordinate,
      to: coordinate,
    })
    .optional()
    .describe('An outline in the other two axes, drawn out along one.'),
  revolution: z.strictObject(section).optional().describe('An outline in radius and z, turned about the z axis.'),
  surface: z
    .strictObject({
      points: z.array(triple).min(3),
      triangles: z.array(z.array(z.int().nonnegative()).length(3)).min(1).max(LIMITS.triangles),
      mend: z.boolean().optional().describe('If false, its pieces are neither united nor stitched.'),
    })
    .optional()
    .describe('Triangles, each by three of the points, counted from 0.'),
  scale: positive
    .optional()
    .describe('Multiplies the shape about the origin. 0.001 for a file in mm. In 2D, for a file only.'),
  rotate: triple.optional().describe('3D only: then turns it about the origin by [roll, pitch, yaw], in degrees.'),
};
