import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const FOLDER = fileURLToPath(new URL('../../scenarios', import.meta.url));
const EXTENSION = '.yaml';

export function bundledNames(): string[] {
  return readdirSync(FOLDER)
    .filter((file) => file.endsWith(EXTENSION))
    .map((file) => file.slice(0, -EXTENSION.length))
    .sort();
}

/** The file of a bundled scenario, if there is one of that name. */
export function bundledPath(name: string): string | undefined {
  return bundledNames().includes(name) ? join(FOLDER, name + EXTENSION) : undefined;
}
