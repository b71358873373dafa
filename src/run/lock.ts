// Keeps two processes from writing one folder. Each puts down a file of its own and then looks for
// others, so of two that come at once at least one sees the other. A dead process's file counts for nothing.
import { randomBytes } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, readlinkSync, rmSync, statSync, utimesSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { InputError } from '../scenario/errors.js';
import { writeWhole } from './folder.js';

const NAME = /^writer-[0-9a-f]{16}\.lock$/;
/** A holder touches its file this often. On another machine, where it cannot be asked after, it is dead once it has long ceased to. */
const HEARTBEAT_MS = 5000;
const SILENCE_MS = 90_000;
/** Two that have seen each other both step back, and try again up to this many times. */
const ATTEMPTS = 4;

interface Holder {
  readonly host: string;
  /** Processes with the same realm can see each other's ids. */
  readonly realm: string;
  readonly pid: number;
  /** Tells it from a later process with the same id. */
  readonly started: string | undefined;
  /** The folder's inode. A copy of the folder is not the one that it holds. */
  readonly folder: string;
}

/** The folder is being written by another process. */
export class BusyError extends InputError {}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function realm(): string {
  const boot = attempt(() => readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim());
  return [hostname(), boot, attempt(() => readlinkSync('/proc/self/ns/pid'))].join(' ');
}

/** When a process started, if Linux says. One that has ended but not been collected has no start. */
function startOf(pid: number): string | undefined {
  const status = attempt(() => readFileSync(`/proc/${pid}/stat`, 'utf8'));
  const fields = status?.slice(status.lastIndexOf(')') + 2).split(' ');
  return fields?.[0] === 'Z' ? 'ended' : fields?.[19];
}

function isRunning({ pid, started }: Holder): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
  return startOf(pid) === started;
}

const inodeOf = (folder: string): string => String(statSync(folder, { bigint: true }).ino);

/** The holder that a lock file names, if it is alive. */
function liveHolder(folder: string, name: string): Holder | undefined {
  return attempt(() => {
    const path = join(folder, name);
    const holder: Holder = JSON.parse(readFileSync(path, 'utf8'));
    const alive = holder.realm === realm() ? isRunning(holder) : Date.now() - statSync(path).mtimeMs < SILENCE_MS;
    return alive && holder.folder === inodeOf(folder) ? holder : undefined;
  });
}

function locksIn(folder: string): string[] {
  return attempt(() => readdirSync(folder))?.filter((name) => NAME.test(name)) ?? [];
}

export function isBeingWritten(folder: string): boolean {
  return locksIn(folder).some((name) => liveHolder(folder, name));
}

export function refuseIfBusy(folder: string, own?: string): void {
  const [holder] = locksIn(folder).flatMap((name) => (name === own ? [] : (liveHolder(folder, name) ?? [])));
  if (!holder) return;
  const wait = holder.realm === realm() ? '' : ` If it has died, the folder is free ${SILENCE_MS / 1000} s later.`;
  throw new BusyError(
    `${folder} is being written by process ${holder.pid} on ${holder.host}. Wait for it to end, or stop it.${wait}`,
  );
}

export class Lock {
  private touched = Date.now();
  private readonly heartbeat = setInterval(() => attempt(() => this.confirm()), HEARTBEAT_MS).unref();

  private constructor(
    private readonly folder: string,
    private readonly path: string,
  ) {}

  /** The folder must exist. */
  static async take(folder: string): Promise<Lock> {
    const { pid } = process;
    const holder: Holder = { host: hostname(), realm: realm(), pid, started: startOf(pid), folder: inodeOf(folder) };
    const name = `writer-${randomBytes(8).toString('hex')}.lock`;
    const path = join(folder, name);
    for (let attempts = 1; ; attempts++) {
      writeWhole(path, JSON.stringify(holder));
      try {
        refuseIfBusy(folder, name);
        break;
      } catch (error) {
        rmSync(path, { force: true });
        if (attempts === ATTEMPTS) throw error;
        await setTimeout(100 * Math.random());
      }
    }
    for (const other of locksIn(folder)) if (!liveHolder(folder, other)) rmSync(join(folder, other), { force: true });
    return new Lock(folder, path);
  }

  get isHeld(): boolean {
    return existsSync(this.path);
  }

  /** Throws if the folder has been moved, or another process has taken this one for dead. */
  confirm(): void {
    if (Date.now() - this.touched < HEARTBEAT_MS) return;
    if (!this.isHeld) {
      const message = `${this.folder} has been moved, removed or taken over by another process, so this one has stopped.`;
      throw Object.assign(new Error(message), { name: 'OutputError' });
    }
    this.touched = Date.now();
    utimesSync(this.path, new Date(), new Date());
  }

  release(): void {
    clearInterval(this.heartbeat);
    rmSync(this.path, { force: true });
  }
}
