// A handler of Ctrl-C is called only between steps. A long step is cut off instead, wherever it has got to, and the run
// ends from a checkpoint that has been held in memory.
import { type Context, createContext, Script } from 'node:vm';
import type { SavedState } from '../linalg/archive.js';
import { grown, type NumberArray } from '../linalg/buffers.js';
import type { Checkpoint } from './checkpoint.js';

let context: Context | undefined;
let call: Script | undefined;

/** Returns whether the work was done. If Ctrl-C cuts it off, none of its `finally` blocks run, and the process's handlers are called. */
export function outlastsCtrlC(work: () => void): boolean {
  context ??= createContext();
  call ??= new Script('work()');
  context.work = work;
  try {
    call.runInContext(context, { breakOnSigint: true, displayErrors: false });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
    process.emit('SIGINT', 'SIGINT');
    return false;
  } finally {
    context.work = undefined;
  }
}

export class HeldCheckpoint {
  latest: Checkpoint | undefined;
  private readonly room: Record<string, NumberArray> = {};

  /** It may be cut off too. Until the copy is whole the state itself serves, since the step has not gone on. */
  hold(checkpoint: Checkpoint): void {
    this.latest = checkpoint;
    this.latest = { ...checkpoint, state: this.copyOf(checkpoint.state) };
  }

  private copyOf(state: SavedState): SavedState {
    const copies = Object.entries(state).map(([name, array]) => {
      this.room[name] = grown(this.room[name] ?? array.slice(0, 0), array.length);
      this.room[name].set(array);
      return [name, this.room[name].subarray(0, array.length)];
    });
    return Object.fromEntries(copies);
  }
}
