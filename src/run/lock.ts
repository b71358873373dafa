// Keeps two processes from writing one folder. Each puts down a file of its own and then looks for
// others, so of two that come at once at least one sees the other. A dead process's file counts for nothing.
import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { codeOf, discard } from '../output/disk.js';
import { InputError } from '../scenario/errors.js';
import { partialOf, writeWhole } from './folder.js';
import { attempt, type Holder, isRunning, thisProcess } from './holder.js';

const NAME = /^writer-[0-9a-f]{16}\.lock$/;
/** A holder rewrites its file this often, between steps. One that cannot be asked after is dead once it has long ceased to. */
const HEARTBEAT_MS = 1000;
const SILENCE_MS = 90_000;
/** A file's time may be another machine's, so the file is also watched for this long before it is taken for dead. */
const WATCH_MS = 3 * HEARTBEAT_MS;
/** Two that have seen each other both step back, and try again up to this many times. */
const ATTEMPTS = 4;

interface Claim extends Holder {
  /** The folder's inode. A copy of the folder is not the one that it holds. */
  readonly folder: string;
}

/** Another's lock file. */
interface Rival {
  readonly path: string;
  readonly claim: Claim | undefined;
  /** The first two are certain. The others go by the file's time. */
  readonly state: 'running' | 'gone' | 'recent' | 'silent';
  /** It changes with every heartbeat. */
  readonly pulse: string;
}

/** The folder is being written by another process. */
export class BusyError extends InputError {}

const inodeOf = (folder: string): string => String(statSync(folder, { bigint: true }).ino);

/** Unless it is known to be gone. A share that does not answer proves nothing. */
function isThere(path: string): boolean {
  try {
    statSync(path);
    return true;
  } catch (error) {
    return !['ENOENT', 'ENOTDIR', 'ESTALE'].includes(codeOf(error));
  }
}

/** The time by the clock that stamps the folder's files, which on a share is the server's. */
function nowIn(folder: string): number {
  const path = partialOf(join(folder, 'clock'));
  const stamp = attempt(() => {
    writeFileSync(path, '\n');
    return statSync(path).mtimeMs;
  });
  if (stamp !== undefined) discard(path);
  return stamp ?? Date.now();
}

function rivalAt(folder: string, path: string): Rival {
  // The file is opened first, which makes a share forget the time that it has cached.
  const text = attempt(() => readFileSync(path, 'utf8'));
  const stamp = attempt(() => statSync(path).mtimeMs) ?? NaN;
  const claim: Claim | undefined = attempt(() => JSON.parse(text ?? ''));
  const seen = { path, claim, pulse: `${stamp} ${text}` };
  if (!isThere(path)) return { ...seen, state: 'gone' };
  const isHere = claim?.folder === inodeOf(folder);
  const running = claim ? isRunning(claim) : undefined;
  if (running !== undefined) return { ...seen, state: running && isHere ? 'running' : 'gone' };
  // Machines may number a share's folders differently, so only a heartbeat tells this folder from a copy.
  return { ...seen, state: isHere && Math.abs(nowIn(folder) - stamp) < SILENCE_MS ? 'recent' : 'silent' };
}

function rivalsIn(folder: string, own?: string): Rival[] {
  const names = attempt(() => readdirSync(folder))?.filter((name) => NAME.test(name)) ?? [];
  return names.flatMap((name) => (join(folder, name) === own ? [] : rivalAt(folder, join(folder, name))));
}

const seemsAlive = ({ state }: Rival): boolean => state === 'running' || state === 'recent';

async function aliveAmong(folder: string, rivals: readonly Rival[]): Promise<Rival | undefined> {
  const alive = rivals.find(seemsAlive);
  const silent = rivals.filter(({ state }) => state === 'silent');
  if (alive || silent.length === 0) return alive;
  for (let waited = 0; waited < WATCH_MS; waited += HEARTBEAT_MS / 4) {
    await setTimeout(HEARTBEAT_MS / 4);
    const beating = silent.find(({ path, pulse }) => isThere(path) && rivalAt(folder, path).pulse !== pulse);
    if (beating) return beating;
  }
  return undefined;
}

function busyError(folder: string, { claim, state }: Rival): BusyError {
  const who = claim ? `process ${claim.pid} on ${claim.host}` : 'another process';
  const wait = state === 'recent' ? ` If it has died, the folder is free ${SILENCE_MS / 1000} s later.` : '';
  return new BusyError(`${folder} is being written by ${who}. Wait for it to end, or stop it.${wait}`);
}

export function isBeingWritten(folder: string): boolean {
  return rivalsIn(folder).some(seemsAlive);
}

export function refuseIfBusy(folder: string): void {
  const alive = rivalsIn(folder).find(seemsAlive);
  if (alive) throw busyError(folder, alive);
}

export class Lock {
  private readonly path: string;
  private readonly heartbeat: NodeJS.Timeout;
  private beat = Date.now();

  private constructor(
    private readonly folder: string,
    private readonly claim: Claim,
  ) {
    this.path = join(folder, `writer-${randomBytes(8).toString('hex')}.lock`);
    writeWhole(this.path, this.text);
    this.heartbeat = setInterval(() => attempt(() => this.confirm()), HEARTBEAT_MS / 4).unref();
  }

  /** The folder must exist. */
  static async take(folder: string): Promise<Lock> {
    const claim = { ...thisProcess(), folder: inodeOf(folder) };
    for (let attempts = 1; ; attempts++) {
      const lock = new Lock(folder, claim);
      const rivals = rivalsIn(folder, lock.path);
      const alive = await aliveAmong(folder, rivals);
      if (!alive) {
        for (const { path } of rivals) discard(path);
        return lock;
      }
      lock.release();
      // One that was seen to beat holds the folder, and may be in a long step at the next look.
      if (attempts === ATTEMPTS || alive.state === 'silent') throw busyError(folder, alive);
      await setTimeout(100 * Math.random());
    }
  }

  get isHeld(): boolean {
    return isThere(this.path);
  }

  /** Throws if the folder has been moved, or another process has taken this one for dead. */
  confirm(): void {
    // The clock may have been set back.
    if (Math.abs(Date.now() - this.beat) < HEARTBEAT_MS) return;
    if (!this.isHeld) {
      const message = `${this.folder} has been moved, removed or taken over by another process, so this one has stopped.`;
      throw Object.assign(new Error(message), { name: 'OutputError' });
    }
    this.beat = Date.now();
    // Shares may refuse to set a file's time, but not to be written. A beat that is missed does no harm.
    attempt(() => writeFileSync(this.path, this.text, { flag: 'r+' }));
  }

  release(): void {
    clearInterval(this.heartbeat);
    discard(this.path);
  }

  private get text(): string {
    return JSON.stringify({ ...this.claim, beat: this.beat });
  }
}
