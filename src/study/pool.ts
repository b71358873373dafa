// Does runs side by side, in processes, so that one which crashes takes no other with it. Each process
// does many, and so compiles its code once.
import { type ChildProcess, fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { blameOnLimit, launchOptions } from '../run/relaunch.js';
import { noteFailure } from './task.js';

export type Message = { share: number } | { warning: string } | { ended: true };

export interface Watcher {
  readonly signal: AbortSignal;
  /** How much of a run is done, from 0 to 1. */
  onProgress(folder: string, share: number): void;
  onEnd(folder: string): void;
  onWarning(warning: string): void;
}

const PROGRAM = fileURLToPath(new URL('./pool-process.js', import.meta.url));

/** They are begun in order. */
export async function runInPool(folders: readonly string[], jobs: number, watcher: Watcher): Promise<void> {
  const queue = folders.toReversed();
  const work = async (): Promise<void> => {
    let child: ChildProcess | undefined;
    for (let folder = queue.pop(); folder !== undefined && !watcher.signal.aborted; folder = queue.pop()) {
      child ??= fork(PROGRAM, { ...launchOptions(), stdio: ['ignore', 'ignore', 'inherit', 'ipc'] });
      const death = await hand(child, folder, watcher);
      if (death !== undefined) child = undefined;
      if (death !== undefined && !watcher.signal.aborted) noteFailure(folder, death);
      watcher.onEnd(folder);
    }
    if (child?.connected) child.disconnect();
  };
  await Promise.all(Array.from({ length: Math.min(jobs, folders.length) }, work));
}

/** Resolves when the run has ended, with the reason if the process has too. */
function hand(child: ChildProcess, folder: string, watcher: Watcher): Promise<string | undefined> {
  return new Promise((resolve) => {
    const stop = (): unknown => child.send({}, () => {});
    const end = (death?: string): void => {
      watcher.signal.removeEventListener('abort', stop);
      child.removeAllListeners('message').removeAllListeners('exit').removeAllListeners('error');
      resolve(death);
    };
    watcher.signal.addEventListener('abort', stop);
    child.on('message', (message: Message) => {
      if ('share' in message) watcher.onProgress(folder, message.share);
      else if ('warning' in message) watcher.onWarning(message.warning);
      else end();
    });
    child.on('error', ({ message }) => end(`Its process could not start: ${message}.`));
    child.on('exit', (code, signal) =>
      end(
        blameOnLimit(signal) ??
          `Its process ended with ${signal ?? `code ${code}`}. If it ran out of memory, use fewer --jobs.`,
      ),
    );
    child.send({ folder }, (error) => error && end(`Its process had ended: ${error.message}.`));
  });
}
