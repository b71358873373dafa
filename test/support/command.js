import { fileURLToPath } from 'node:url';
import { main } from '../../dist/cli/main.js';

export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

/** Runs a command in this process. */
export async function pfem(...args) {
  const text = { stdout: '', stderr: '' };
  const stream = (name) => ({ write: (more) => (text[name] += more) });
  const code = await main(args, { stdout: stream('stdout'), stderr: stream('stderr'), onInterrupt() {} });
  return { code, ...text };
}
