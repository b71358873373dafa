import { readFileSync, writeFileSync } from 'node:fs';
import { parse } from 'yaml';
import { bundledNames, bundledPath } from '../scenario/bundled.js';
import { InputError, suggestion } from '../scenario/errors.js';
import { type Terminal, table } from './terminal.js';

function textOf(name: string): string {
  const path = bundledPath(name);
  if (path === undefined)
    throw new InputError(`There is no bundled scenario called "${name}". ${suggestion(name, bundledNames())}`);
  return readFileSync(path, 'utf8');
}

export function list({ stdout }: Terminal): void {
  stdout.write(table(bundledNames().map((name) => [name, parse(textOf(name)).description])));
}

export function init(name: string, given: string | undefined, { stdout }: Terminal): void {
  const text = textOf(name);
  const file = given ?? `${name}.yaml`;
  try {
    writeFileSync(file, /\.json$/i.test(file) ? `${JSON.stringify(parse(text), null, 2)}\n` : text, { flag: 'wx' });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new InputError(
      `Cannot write ${file}: ${code === 'EEXIST' ? 'it already exists' : message}. Name another file after "${name}".`,
    );
  }
  stdout.write(`Wrote ${file}. Edit it, then give it to "pfem check" and "pfem run".\n`);
}
