// Under `ulimit -v`, Node needs a flag that it takes only as it starts. So the program starts itself again.
import { spawn } from 'node:child_process';
import { constants } from 'node:os';
import { addressLimit, FRUGAL_FLAG, needsFrugalFlag } from '../scenario/address-space.js';

/** The C library would set 64 MB of addresses aside for each thread, and the canvas 1 GB. */
const FRUGAL_ALLOCATORS = { MALLOC_ARENA_MAX: '1', MIMALLOC_ARENA_RESERVE: '32MiB' };
const PASSED_ON = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGCONT'] as const;
/** Node and the canvas end the process with one of these when they are refused memory. */
const CRASHES = ['SIGABRT', 'SIGSEGV', 'SIGTRAP', 'SIGILL'];
/** Tells a process that it has been started again. */
const RELAUNCHED = 'PFEM_RELAUNCHED';

/** For another process that is to simulate. */
export function launchOptions(): { execArgv: string[]; env: NodeJS.ProcessEnv } {
  if (!needsFrugalFlag()) return { execArgv: [], env: process.env };
  return { execArgv: [FRUGAL_FLAG], env: { ...FRUGAL_ALLOCATORS, ...process.env } };
}

/** Why a process has died of a signal, if the limit on its addresses is the likely cause. */
export function blameOnLimit(signal: string | null): string | undefined {
  if (!(signal && CRASHES.includes(signal) && needsFrugalFlag())) return undefined;
  return `Node ended with ${signal}, as it does when it is refused memory, and ulimit -v ${addressLimit() / 1024} leaves it little. Raise that limit.`;
}

/** Does what this process was started for in another, and ends as that one does. */
export function relaunch(): Promise<number> {
  const { execArgv, env } = launchOptions();
  // In a group of its own it hears each Ctrl-C once, from here. Twice would end it with no checkpoint.
  const child = spawn(process.execPath, [...process.execArgv, ...execArgv, ...process.argv.slice(1)], {
    env: { ...env, [RELAUNCHED]: '1' },
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    detached: true,
  });
  const send = (signal: NodeJS.Signals): void => {
    try {
      if (child.pid) process.kill(-child.pid, signal);
    } catch {
      // It has just ended.
    }
  };
  for (const signal of PASSED_ON) process.on(signal, () => send(signal));
  process.on('SIGTSTP', () => {
    send('SIGSTOP');
    process.kill(process.pid, 'SIGSTOP');
  });
  return new Promise((resolve) => {
    const fail = (reason: string): void => {
      process.stderr.write(`${reason}\n`);
      resolve(1);
    };
    child.on('error', ({ message }) =>
      fail(`Under ulimit -v pfem starts Node again with ${FRUGAL_FLAG}, which failed: ${message}`),
    );
    child.on('exit', (code, signal) => {
      const blame = blameOnLimit(signal);
      if (blame) return fail(blame);
      if (signal) process.removeAllListeners(signal).kill(process.pid, signal);
      resolve(signal ? 128 + constants.signals[signal] : (code ?? 1));
    });
  });
}

/** Returns whether this is the new process. It then dies with the one that waits for it, since a kill cannot be passed on. */
export function followLauncher(): boolean {
  if (!process.env[RELAUNCHED]) return false;
  delete process.env[RELAUNCHED];
  process.once('disconnect', () => process.kill(process.pid, 'SIGKILL')).channel?.unref();
  return true;
}
