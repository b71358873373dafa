import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from './helpers.js';

/** The path of a file that lasts as long as the test. */
export function saved(contents, name = 'file.csv') {
  const file = join(scratchFolder(), name);
  writeFileSync(file, contents);
  return file;
}
