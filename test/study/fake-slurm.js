// Slurm's commands as shell scripts that log their calls. They run nothing, and answer as a test tells them to.
import { chmodSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { scratchFolder } from '../support/helpers.js';

const ANSWERS = {
  scontrol: 'echo "MaxArraySize = 2"',
  sinfo: 'printf "short* 2000\\nlarge 64000\\n"',
  sbatch: 'echo "$id"',
  squeue: '',
  scancel: '',
};

/** In an answer, `$id` counts the calls of its command from 101. Returns what lists a command's calls. */
export function fakeSlurm(answers = {}, variables = {}) {
  const folder = scratchFolder();
  for (const [command, answer] of Object.entries({ ...ANSWERS, ...answers })) {
    const script = [
      '#!/bin/sh',
      `{ printf '%s\\t' "$@"; env | grep -E '^S(BATCH|QUEUE|CANCEL|LURM)_' | tr '\\n' '\\t'; echo; } >> "$0.log"`,
      'id=$((100 + $(wc -l < "$0.log")))',
      answer,
    ];
    writeFileSync(join(folder, command), script.join('\n'));
    chmodSync(join(folder, command), 0o755);
  }
  onTestFinished(() => vi.unstubAllEnvs());
  for (const name of Object.keys(process.env)) if (/^S(BATCH|LURM)_/.test(name)) vi.stubEnv(name, undefined);
  const path = folder + delimiter + process.env.PATH;
  for (const [name, value] of Object.entries({ ...variables, PATH: path })) vi.stubEnv(name, value);
  /** Each call is its arguments, and then the variables of Slurm that it had. */
  return (command) => {
    const log = join(folder, `${command}.log`);
    const lines = existsSync(log) ? readFileSync(log, 'utf8').trimEnd().split('\n') : [];
    return lines.map((line) => line.trimEnd().split('\t'));
  };
}
