// The parameters of a sweep, and their combinations.
import { createHash } from 'node:crypto';
import { isNode, isSeq } from 'yaml';
import { asFolderName } from '../run/folder.js';
import { InputError } from '../scenario/errors.js';
import { LIMITS } from '../scenario/limits.js';
import { readYaml } from '../scenario/yaml-text.js';

/** A folder's name has at most this many characters of its values. */
const LONGEST_NAME = 50;

export interface Value {
  /** As it was typed. */
  readonly text: string;
  readonly data: unknown;
}

export interface Variation {
  readonly path: string;
  readonly values: readonly Value[];
}

/** From PATH=A,B,C, where each value is YAML. */
export function parseVariation(request: string): Variation {
  const label = `--vary ${request}`;
  const equals = request.indexOf('=');
  const unreadable = new InputError(
    `${label}: cannot be read. Write PATH=A,B,C, like spacing=0.02,0.01 or "bodies.wedge.velocity=[0,-2],[0,-4]".`,
  );
  const list = `[${request.slice(equals + 1)}]`;
  if (equals < 1) throw unreadable;
  let read: ReturnType<typeof readYaml>;
  try {
    read = readYaml(list, label);
  } catch {
    throw unreadable;
  }
  const { contents } = read.document;
  if (!isSeq(contents) || contents.items.length === 0) throw unreadable;
  const values = contents.items.map((item, k): Value => {
    if (!isNode(item) || !item.range) throw unreadable;
    return { text: list.slice(item.range[0], item.range[1]).trim(), data: (read.data as unknown[])[k] };
  });
  const cut = values.find(({ data }) => typeof data === 'string' && data.split('(').length !== data.split(')').length);
  if (cut) throw new InputError(`${label}: a comma cuts "${cut.text}" short. Put each expression in quotes.`);
  const keys = values.map(({ data }) => JSON.stringify(data));
  const twice = values.find((_, k) => keys.indexOf(keys[k]) < k);
  if (twice)
    throw new InputError(
      `${label}: gives ${twice.text} twice. List each value once, with a decimal point and not a comma.`,
    );
  return { path: request.slice(0, equals).trim(), values };
}

/** One value of each variation. The last changes fastest. */
export function combinations(variations: readonly Variation[]): Value[][] {
  const count = variations.reduce((product, { values }) => product * values.length, 1);
  if (count > LIMITS.runs)
    throw new InputError(
      `--vary gives ${count} runs, and a sweep may have ${LIMITS.runs}. Vary less, or split the sweep.`,
    );
  return variations.reduce<Value[][]>(
    (earlier, { values }) => earlier.flatMap((start) => values.map((value) => [...start, value])),
    [[]],
  );
}

/** It depends on the paths and values alone, and not on their order or spelling, so a wider sweep finds the runs of a narrower one. */
export function folderNameOf(paths: readonly string[], values: readonly Value[]): string {
  const pairs = paths.map((path, k) => [path, JSON.stringify(values[k].data)]).sort(([a], [b]) => (a < b ? -1 : 1));
  const words = pairs.map(([path, value]) => `${path.split('.').at(-1)}=${value.replace(/[[\]{}" ]/g, '')}`).join('_');
  const hash = createHash('sha256').update(JSON.stringify(pairs)).digest('hex').slice(0, 8);
  return `${asFolderName([...words].slice(0, LONGEST_NAME).join(''))}_${hash}`;
}
