// Starts the drawing of a run's frames and report, on a thread of its own where one is allowed.
import { Worker } from 'node:worker_threads';
import { shortage } from '../linalg/reservation.js';
import { addressesLeft } from '../scenario/address-space.js';
import { YOUNG_MEGABYTES } from './heap.js';

/** A thread would set 500 MB of addresses aside for its code. */
const CODE_MEGABYTES = 64;
/** A thread or a canvas that is refused its addresses ends the process, so neither starts with fewer left than these. */
const ADDRESSES = { thread: 600e6, canvas: 150e6 };

export interface Drawing {
  /** Says how many snapshots are on disk. */
  update(snapshots: number): void;
  /** Call it once the run's other files are complete. In a `hurry`, drawing that has not begun is left to the next sitting. */
  finish(hurry: boolean): Promise<void>;
  abandon(): Promise<unknown>;
}

/** The snapshots go by way of the disk, so a drawing that lags holds no memory and never makes the run wait. */
export function startDrawing(folder: string, threads = Infinity): Drawing {
  const explained = (cause: Error): never => {
    const message = `The results in ${folder} are safe, but the frames or the report could not be made. ${cause.message}\nMend that, and then resume the run to make them.`;
    throw Object.assign(new Error(message, { cause }), { name: 'OutputError' });
  };
  if (threads < 2 || addressesLeft() < ADDRESSES.thread) {
    return {
      update() {},
      async finish(hurry) {
        if (hurry) return;
        if (addressesLeft() < ADDRESSES.canvas) explained(shortage());
        await import('../run/illustrator.js')
          .then(({ Illustrator }) => new Illustrator(folder).finish())
          .catch(explained);
      },
      async abandon() {},
    };
  }
  // A worker would inherit flags such as --input-type, which it cannot take.
  const worker = new Worker(new URL('../run/drawing-worker.js', import.meta.url), {
    workerData: folder,
    execArgv: [],
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_MEGABYTES, codeRangeSizeMb: CODE_MEGABYTES },
  });
  const failure = new Promise<Error | undefined>((settle) =>
    worker.once('error', settle).once('exit', () => settle(undefined)),
  );
  return {
    update: (snapshots) => worker.postMessage(snapshots),
    async finish() {
      worker.postMessage('finish');
      const error = await failure;
      if (error) explained(error);
    },
    abandon: () => worker.terminate(),
  };
}
