// A process of the pool. It is sent folders, one at a time, and stops when it is told to or when its parent goes.
import type { Message } from './pool.js';
import { doTask } from './task.js';

const stop = new AbortController();
for (const event of ['SIGINT', 'SIGTERM', 'disconnect']) process.on(event, () => stop.abort());

function send(message: Message): void {
  // A parent that has gone needs no news.
  if (process.connected) process.send?.(message, undefined, undefined, () => {});
}

process.on('message', async ({ folder }: { folder?: string }) => {
  if (folder === undefined) return stop.abort();
  await doTask(folder, {
    signal: stop.signal,
    hearCtrlC() {},
    onProgress: ({ time, stepper }) => send({ share: time / stepper.model.end }),
    onWarning: (warning) => send({ warning }),
  });
  send({ ended: true });
});
