// Names a process so that another can tell whether it still runs.
import { execFileSync } from 'node:child_process';
import { readFileSync, readlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import { codeOf } from '../output/disk.js';

export interface Holder {
  readonly host: string;
  /** Processes with the same realm can see each other's ids. */
  readonly realm: string;
  readonly pid: number;
  /** Tells it from a later process with the same id, where the system says. */
  readonly started: string | undefined;
}

const ENDED = 'ended';
const PS_TIMEOUT_MS = 2000;

export function attempt<T>(work: () => T): T | undefined {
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

function startByProc(pid: number): string {
  const status = readFileSync(`/proc/${pid}/stat`, 'utf8');
  const fields = status.slice(status.lastIndexOf(')') + 2).split(' ');
  return fields[0] === 'Z' ? ENDED : fields[19];
}

function startByPs(pid: number): string | undefined {
  const line = execFileSync('ps', ['-o', 'stat=', '-o', 'lstart=', '-p', String(pid)], {
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C', TZ: 'UTC' },
    stdio: ['ignore', 'pipe', 'ignore'],
    timeout: PS_TIMEOUT_MS,
  });
  const [state, ...start] = line.trim().split(/\s+/);
  return state.startsWith('Z') ? ENDED : start.join(' ') || undefined;
}

/** When a process started. One that has ended but not been collected has no start. Windows has no quick way to ask. */
function startOf(pid: number): string | undefined {
  if (process.platform === 'win32') return undefined;
  return attempt(() => (process.platform === 'linux' ? startByProc(pid) : startByPs(pid)));
}

export function thisProcess(): Holder {
  return { host: hostname(), realm: realm(), pid: process.pid, started: startOf(process.pid) };
}

/** Undefined if there is no telling: it is on another machine, or its id may have gone to another process. */
export function isRunning(holder: Holder): boolean | undefined {
  if (holder.realm !== realm()) return undefined;
  try {
    process.kill(holder.pid, 0);
  } catch (error) {
    if (codeOf(error) !== 'EPERM') return false;
  }
  const started = holder.started && startOf(holder.pid);
  return started ? started === holder.started : undefined;
}
