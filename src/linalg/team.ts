// Shares out the tasks of a kernel. The simulation's own thread posts a job and takes tasks like any other, so it never
// waits for a helper that has not started, or has gone to sleep.

import { MOST_TASKS, ORDER, type Tasks } from './division.js';
import { instantiate, type RawKernel } from './instance.js';
import { type Memory, PAGE } from './web-assembly.js';

/** What another thread needs to help. It can be sent to a worker. */
export interface Invitation {
  readonly module: object;
  readonly memory: Memory;
}

export const MOST_THREADS = MOST_TASKS / 2;

/** A line of the processor's cache, in integers. Words that different threads write are kept that far apart. */
const LINE = 16;
const [JOB, DONE, ASLEEP, FAILED, KERNEL, ARITY, COUNT, SEQUENCE, PAGES] = [0, LINE, 2 * LINE, 48, 49, 50, 51, 52, 53];
/** The first thread that is to rest, or 0 for none. */
const RESTING = 54;
const START = 4 * LINE;
/** For each task, the job for which it is on offer. */
const OFFER = START + MOST_TASKS + LINE;

/** In the first page of the memory, by byte: the words above, a job's arguments, each task's sums, and each thread's own room. */
const PLACE = { words: 4096, args: 12288, tallies: 16384, scratch: 24576 };
const MOST_ARGUMENTS = 32;
/** As in kernels/thread.ts. */
const TALLY = 8;
const SCRATCH_BYTES = 512;

/** A helper looks for a job this often before it sleeps: for about as long as it takes to wake a few times over. */
const PATIENCE = 100_000;

export class Team {
  readonly kernels: Record<string, RawKernel>;
  private readonly numbered: RawKernel[];
  private readonly memory: Memory;
  private readonly words: Int32Array;
  private readonly args: Float64Array;
  /** For each task of the last job: what it returned, and then whatever else its kernel says. */
  private readonly tallies: Float64Array;
  private readonly own: number[] = [];
  private pages = 1;
  private task = 0;

  /** The simulation's own thread is 0. */
  constructor(
    { module, memory }: Invitation,
    private readonly thread = 0,
    private readonly threads = 1,
  ) {
    this.memory = memory;
    this.kernels = instantiate(module, memory);
    this.numbered = Object.values(this.kernels);
    this.words = new Int32Array(memory.buffer, PLACE.words, OFFER + LINE * MOST_TASKS);
    this.args = new Float64Array(memory.buffer, PLACE.args, MOST_ARGUMENTS);
    this.tallies = new Float64Array(memory.buffer, PLACE.tallies, TALLY * MOST_TASKS);
    this.kernels.enterThread(PLACE.scratch + SCRATCH_BYTES * thread, PLACE.tallies);
  }

  /** Runs a kernel on each task, with the task's range as its first two arguments. Returns the sum of what it returns. */
  run(kernel: RawKernel, { count, start, order }: Tasks, args: number[]): number {
    const { words } = this;
    words[COUNT] = count;
    for (let task = 0; task <= count; task++) words[START + task] = start[task];
    if (count === 1) this.perform(kernel, 0, args);
    else this.post(kernel, order, args);
    return this.sum();
  }

  /** Of an item of the last job's tallies, in the order of its tasks. */
  sum(item = 0): number {
    let sum = 0;
    for (let task = 0; task < this.words[COUNT]; task++) sum += this.tallies[TALLY * task + item];
    return sum;
  }

  most(item = 0): number {
    let most = -Infinity;
    for (let task = 0; task < this.words[COUNT]; task++) most = Math.max(most, this.tallies[TALLY * task + item]);
    return most;
  }

  /** What a task of the last job returned. */
  resultOf(task: number): number {
    return this.tallies[TALLY * task];
  }

  /** Closes up a list, after a job whose tasks have each written from the start of their range, and returned how many. */
  collect(list: Int32Array): Int32Array {
    const { words } = this;
    let end = 0;
    for (let task = 0; task < words[COUNT]; task++) {
      const from = words[START + task];
      if (from > end) list.copyWithin(end, from, from + this.resultOf(task));
      end += this.resultOf(task);
    }
    return list.subarray(0, end);
  }

  /** Lets only so many threads work, the simulation's own among them. */
  employ(threads: number): void {
    Atomics.store(this.words, RESTING, threads);
    Atomics.notify(this.words, RESTING);
  }

  /** What a helper does, until its thread is stopped. */
  serve(): never {
    const { words } = this;
    for (let seen = 0; ; ) {
      const resting = Atomics.load(words, RESTING);
      if (resting > 0 && this.thread >= resting) {
        Atomics.wait(words, RESTING, resting);
        continue;
      }
      for (let look = 0; look < PATIENCE && Atomics.load(words, JOB) === seen; look++);
      if (Atomics.load(words, JOB) === seen) {
        Atomics.add(words, ASLEEP, 1);
        Atomics.wait(words, JOB, seen);
        Atomics.sub(words, ASLEEP, 1);
      }
      seen = Atomics.load(words, JOB);
      this.takeTasks(seen);
    }
  }

  private post(kernel: RawKernel, order: number, args: number[]): void {
    const { words } = this;
    const count = words[COUNT];
    const job = (words[JOB] % 2 ** 30) + 1;
    this.args.set(args);
    words[KERNEL] = this.numbered.indexOf(kernel);
    words[ARITY] = args.length;
    words[SEQUENCE] = order;
    words[PAGES] = this.pages = this.memory.buffer.byteLength / PAGE;
    words[DONE] = 0;
    for (let task = 0; task < count; task++) words[OFFER + LINE * task] = job;
    Atomics.store(words, JOB, job);
    if (Atomics.load(words, ASLEEP) > 0) Atomics.notify(words, JOB);
    this.takeTasks(job);
    while (Atomics.load(words, DONE) < count);
    if (words[FAILED]) throw new Error('A thread failed in its share of the step.');
  }

  /** A helper that comes late may read the next job's words, but can then claim nothing. */
  private takeTasks(job: number): void {
    const { words } = this;
    const count = words[COUNT];
    const order = words[SEQUENCE];
    let width = order === ORDER.any ? count : order === ORDER.upwards ? (count + 1) >> 1 : 1;
    for (let before = 0; before < count && width > 0; width = order === ORDER.downwards ? 2 * width : width >> 1) {
      const first = order === ORDER.downwards ? count - before - width : before;
      // Each thread begins at a place of its own, so that it finds its last data in its cache.
      const offset = Math.floor((width * this.thread) / this.threads);
      for (let k = 0; k < width; k++) {
        const task = first + ((k + offset) % width);
        if (Atomics.compareExchange(words, OFFER + LINE * task, job, 0) !== job) continue;
        while (Atomics.load(words, DONE) < before);
        this.performPosted(task);
      }
      before += width;
    }
  }

  private performPosted(task: number): void {
    const { words, own } = this;
    // A thread learns only when it asks that another has grown the memory.
    if (this.pages < words[PAGES]) this.pages = this.memory.grow(0);
    own.length = words[ARITY];
    for (let k = 0; k < own.length; k++) own[k] = this.args[k];
    try {
      this.perform(this.numbered[words[KERNEL]], task, own);
    } catch (error) {
      words[FAILED] = 1;
      throw error;
    } finally {
      Atomics.add(words, DONE, 1);
    }
  }

  private perform(kernel: RawKernel, task: number, args: number[]): void {
    if (task !== this.task) this.kernels.enterTask(task);
    this.task = task;
    args[0] = this.words[START + task];
    args[1] = this.words[START + task + 1];
    this.tallies[TALLY * task] = kernel(...args) ?? 0;
  }
}
