// Threads that share the loops of a step. See linalg/team.ts.
import { Worker } from 'node:worker_threads';
import { MOST_THREADS } from '../linalg/team.js';
import { addressesLeft } from '../scenario/address-space.js';
import type { Simulation } from '../simulation/simulation.js';
import { Crowding, usage } from './crowding.js';

/** A thread would set 500 MB of addresses aside for its code, and a helper has next to none. */
const LIMITS = { codeRangeSizeMb: 16 };
/** A thread that is refused its addresses ends the process. This many for each leave some for the run too. */
const ADDRESSES_PER_HELPER = 200e6;

export class Helpers {
  private readonly workers: Worker[] = [];
  private readonly crowding = new Crowding();
  private readonly threads: number;

  /** `threads` counts the simulation's own. */
  constructor(
    private readonly simulation: Simulation,
    threads: number,
  ) {
    this.threads = Math.min(threads, Math.max(1, Math.floor(addressesLeft() / ADDRESSES_PER_HELPER)));
  }

  /** Starts one for each part of space but the first, so a small run has none. Some rest while the machine is busy. */
  update(): void {
    const { particles, mesh } = this.simulation.stepper.domain;
    const threads = Math.min(this.threads, mesh.pattern.rows.parts, MOST_THREADS);
    for (let thread = this.workers.length + 1; thread < threads; thread++) {
      const workerData = { invitation: particles.arena.invitation, thread, threads };
      // One that cannot start is not missed, and one that fails in a task fails the step.
      this.workers.push(
        new Worker(new URL('../run/helper-worker.js', import.meta.url), {
          workerData,
          execArgv: [],
          resourceLimits: LIMITS,
        }).on('error', () => {}),
      );
    }
    if (threads > 1) particles.arena.team.employ(this.crowding.roomFor(threads, usage()));
  }

  async dismiss(): Promise<void> {
    await Promise.all(this.workers.splice(0).map((worker) => worker.terminate()));
  }
}
