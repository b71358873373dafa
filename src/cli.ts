#!/usr/bin/env node
import { main } from './cli/main.js';
import { isFrugal, needsFrugalFlag } from './scenario/address-space.js';

// A reader that stops listening, as `head` does, is no reason to stop a run.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

if (!isFrugal() && needsFrugalFlag()) {
  process.exitCode = await (await import('./run/relaunch.js')).relaunch();
} else {
  const isRelaunched = isFrugal() && (await import('./run/relaunch.js')).followLauncher();
  process.exitCode = await main(process.argv.slice(2), {
    stdout: process.stdout,
    stderr: process.stderr,
    onInterrupt(stop) {
      process.once('SIGINT', stop);
      // A scheduler sends this to every process, so one that was started again hears it twice.
      process[isRelaunched ? 'on' : 'once']('SIGTERM', stop);
    },
  });
}
