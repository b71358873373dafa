// Starts the drawing of a run's frames and report, on a thread of its own where one is allowed.
import { Worker } from 'node:worker_threads';

export interface Drawing {
  /** Says how many snapshots are on disk. */
  update(snapshots: number): void;
  /** Call it once the run's other files are complete. */
  finish(): Promise<void>;
}

/** The snapshots go by way of the disk, so a drawing that lags holds no memory and never makes the run wait. */
export function startDrawing(folder: string, threads: number): Drawing {
  const explained = (cause: Error): never => {
    const message = `The results in ${folder} are safe, but the frames or the report could not be made. ${cause.message}\nMend that, and use pfem render and pfem report.`;
    throw Object.assign(new Error(message, { cause }), { name: 'OutputError' });
  };
  if (threads < 2) {
    return {
      update() {},
      finish: () =>
        import('./illustrator.js').then(({ Illustrator }) => new Illustrator(folder).finish()).catch(explained),
    };
  }
  // A worker would inherit flags such as --input-type, which it cannot take.
  const worker = new Worker(new URL('./drawing-worker.js', import.meta.url), { workerData: folder, execArgv: [] });
  const failure = new Promise<Error | undefined>((settle) =>
    worker.once('error', settle).once('exit', () => settle(undefined)),
  );
  // Until the end, it must not keep alive a process whose run has thrown.
  worker.unref();
  return {
    update: (snapshots) => worker.postMessage(snapshots),
    async finish() {
      worker.ref();
      worker.postMessage('finish');
      const error = await failure;
      if (error) explained(error);
    },
  };
}
