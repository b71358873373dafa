// The thread that drawing.ts starts. It is sent the number of snapshots so far, and at last "finish".
import { once } from 'node:events';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { Illustrator } from './illustrator.js';

const port = parentPort as MessagePort;
const illustrator = new Illustrator(workerData);
let [snapshots, finishing] = [0, false];
port.on('message', (message: number | 'finish') => {
  if (message === 'finish') finishing = true;
  else snapshots = message;
});
while (!finishing) {
  await once(port, 'message');
  await illustrator.catchUp(() => (finishing ? 0 : snapshots));
}
await illustrator.finish();
port.close();
