import { closeSync, openSync, readSync } from 'node:fs';

const CHUNK = 1 << 15;

/** The rows under the header of a series, however long. A last row that is still being written is left out. */
export function* seriesRows(path: string): Generator<number[], void, undefined> {
  const descriptor = openSync(path, 'r');
  try {
    const chunk = Buffer.alloc(CHUNK);
    let [rest, skipped] = ['', 1];
    for (let length = readSync(descriptor, chunk); length > 0; length = readSync(descriptor, chunk)) {
      const lines = (rest + chunk.toString('latin1', 0, length)).split('\n');
      rest = lines.pop() ?? '';
      for (const line of lines) if (skipped-- <= 0) yield line.split(',').map(Number);
    }
  } finally {
    closeSync(descriptor);
  }
}
