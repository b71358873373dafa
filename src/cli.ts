#!/usr/bin/env node
import { main } from './cli/main.js';

// A reader that stops listening, as `head` does, is no reason to stop a run.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

process.exitCode = await main(process.argv.slice(2), {
  stdout: process.stdout,
  stderr: process.stderr,
  onInterrupt(stop) {
    process.once('SIGINT', stop).once('SIGTERM', stop);
  },
});
