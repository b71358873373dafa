// The kinds of value that a scenario's keys take.
import * as z from 'zod';
import { LIMITS } from '../limits.js';

export const number = z.number();
export const positive = number.positive();
export const formula = z.union([number, z.string()], { error: 'must be a number, or an expression in quotes' });
export const name = z
  .string()
  .max(200)
  // biome-ignore lint/suspicious/noControlCharactersInRegex: other languages' validators do not know \p{Cc}
  .regex(/^[^\x00-\x1f\x7f-\x9f]+$/, { error: 'must be one line of text, and not empty' });

export const coordinate = number.min(-LIMITS.coordinate).max(LIMITS.coordinate);
export const pair = z.array(coordinate).length(2);
export const triple = z.array(coordinate).length(3);
export const turn = z.union([number, triple], { error: 'must be a number, or in 3D a list of three' });
