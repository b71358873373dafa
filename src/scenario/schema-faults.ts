// Puts the schema's complaints into words that say how to mend them.
import * as z from 'zod';
import { Fault, type Path, suggestion } from './errors.js';
import { type PictureSpec, type Spec, scenarioSchema } from './schema.js';

const DECIMAL_POINT = 'Write numbers with a decimal point, and not a comma.';

const KINDS: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list in [ ]',
  object: 'a group of keys in { }',
};

/** The data as a scenario, or its faults. */
export function checkSchema(data: unknown): Spec | Fault[] {
  const dimension = (data as Partial<Spec> | null)?.space === '3d' ? 3 : 2;
  const result = scenarioSchema(dimension).safeParse(data, { reportInput: true });
  if (result.success) return result.data;
  // With the wrong space every point looks wrong too.
  const space = result.error.issues.find(({ path }) => path[0] === 'space');
  if (space) return faultsOf(space, dimension);
  // A misspelt key also leaves the right one missing, and is the better thing to report first.
  const isUnknownKey = (issue: z.core.$ZodIssue): number => Number(issue.code === 'unrecognized_keys');
  return result.error.issues
    .toSorted((a, b) => isUnknownKey(b) - isUnknownKey(a))
    .flatMap((issue) => faultsOf(issue, dimension));
}

/** The data as a scenario's `picture`. Throws its first fault. */
export function checkPicture(picture: unknown, dimension: number): PictureSpec {
  const result = scenarioSchema(dimension).pick({ picture: true }).safeParse({ picture }, { reportInput: true });
  if (result.success) return result.data.picture;
  throw faultsOf(result.error.issues[0], dimension)[0];
}

function faultsOf(issue: z.core.$ZodIssue, dimension: number): Fault[] {
  const path = issue.path as Path;
  // A column of a motion is one of several things, but in { } it can be only one.
  if (issue.code === 'invalid_union' && path.includes('motion') && isGroup(issue.input))
    return (issue.errors.at(-1) ?? []).flatMap((inner) =>
      faultsOf({ ...inner, path: [...path, ...inner.path] }, dimension),
    );
  if (issue.code !== 'unrecognized_keys') return [new Fault(path, complaint(issue, dimension))];
  const known = keysAt(path);
  const advice = (key: string): string => {
    if (/^\d+$/.test(key)) return DECIMAL_POINT;
    if (key.includes(')')) return 'If it is the end of an expression that has a comma, put that expression in quotes.';
    if (path[0] === 'probes' && /^(force|moment)/i.test(key))
      return 'Every body has its force and moment in series.csv already, as BODY.fx and so on.';
    if (known.includes('shape') && keysAt([...path, 'shape']).includes(key)) return 'Put it inside shape.';
    return suggestion(key.slice(0, 100), known);
  };
  return issue.keys.map((key) => new Fault([...path, key], `is not a known key. ${advice(key)}`));
}

function isGroup(value: unknown): boolean {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function complaint(issue: z.core.$ZodIssue, dimension: number): string {
  const given = shown(issue.input);
  if (typeof issue.input === 'function')
    return 'cannot be a function, since a run stores its scenario. Give a value, or where one may vary, an expression in quotes.';
  switch (issue.code) {
    case 'invalid_type': {
      const kind = KINDS[issue.expected] ?? issue.expected;
      if (issue.input === undefined) return `is missing. Add it, as ${kind}.`;
      if (issue.path.join() === 'gravity')
        return `must be ${kind}, not ${given}. Write it like [${'0, '.repeat(dimension - 1)}-9.81].`;
      const hasUnit = issue.expected === 'number' && typeof issue.input === 'string' && /^[-+.\d]/.test(issue.input);
      return `must be ${kind}, not ${given}.${hasUnit ? ' Write it in SI units, with a decimal point, and with no unit or quotes.' : ''}`;
    }
    case 'too_small':
      if (issue.origin === 'array')
        return `must list ${issue.exact ? '' : 'at least '}${issue.minimum} values, not ${given}.`;
      return `must be ${issue.inclusive ? 'at least' : 'greater than'} ${issue.minimum}, not ${given}.`;
    case 'too_big':
      if (issue.exact && issue.maximum === 2 && (issue.input as unknown[]).length === 3)
        return `must list 2 values, not ${given}. ${dimension === 2 ? `Points have three only with space: 3d. ${DECIMAL_POINT}` : flatAdvice(issue.path)}`;
      if (issue.maximum === 1 && issue.path.includes('level'))
        return `must list 1 value, not ${given}. A level is read above [x]. ${DECIMAL_POINT}`;
      if (issue.origin === 'array')
        return `must list ${issue.exact ? '' : 'at most '}${issue.maximum} value${issue.maximum === 1 ? '' : 's'}, not ${given}.${issue.exact ? ` ${DECIMAL_POINT}` : ''}`;
      if (issue.origin === 'string') return `must have at most ${issue.maximum} characters.`;
      return `must be ${issue.inclusive ? 'at most' : 'less than'} ${issue.maximum}, not ${given}.`;
    case 'invalid_value':
      return `cannot be ${given}. ${suggestion(String(issue.input), issue.values.map(String))}`;
    default:
      return `${issue.message}, not ${given}.`;
  }
}

/** Why something has only two values in 3D. */
function flatAdvice(path: readonly PropertyKey[]): string {
  if (path.includes('level')) return 'A level is read above [x, y].';
  if (path.includes('picture')) return DECIMAL_POINT;
  if (path.includes('extrusion')) return 'The outline of an extrusion is in the two axes that it does not run along.';
  if (path.includes('revolution')) return 'The outline of a revolution is in radius and z.';
  return 'This shape is flat. In 3D use a sphere or a cylinder, or put it in an extrusion or a revolution.';
}

function shown(value: unknown): string {
  if (value === null || value === undefined) return 'empty';
  const written = (_: string, item: unknown): unknown =>
    ['function', 'symbol', 'bigint'].includes(typeof item) ? `a ${typeof item}` : item;
  const text = typeof value === 'number' ? String(value) : JSON.stringify(value, written);
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

/** The keys that the schema allows in the group at `path`. */
function keysAt(path: Path): string[] {
  const unwrapped = (schema: unknown): unknown => {
    if (schema instanceof z.ZodUnion) return schema.options.find((option) => option instanceof z.ZodObject);
    const wraps = schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault;
    return wraps ? unwrapped(schema.unwrap()) : schema;
  };
  let schema: unknown = scenarioSchema(2);
  for (const step of path) {
    schema = unwrapped(schema instanceof z.ZodArray ? schema.element : (schema as z.ZodObject).shape[step]);
  }
  return Object.keys((schema as z.ZodObject).shape).filter((key) => key !== '$schema');
}
