// Follows docs/tutorial.md in an empty folder: it saves each file that the page gives, and runs each command.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const [scratch] = process.argv.slice(2);
const cwd = join(scratch, 'tutorial');
mkdirSync(cwd);
const text = readFileSync('docs/tutorial.md', 'utf8');
const env = { ...process.env, CLI: resolve('dist/cli.js') };

let commands = 0;
for (const [, file, language, code] of text.matchAll(/(?:as `([^`]+)`:\n\n)?```(\w+)\n(.*?)```/gs)) {
  if (file) writeFileSync(join(cwd, file), code);
  if (language !== 'sh') continue;
  execFileSync('bash', ['-ec', `pfem() { node "$CLI" "$@"; }\n${code}`], { cwd, env, stdio: 'pipe' });
  commands += code.match(/^pfem /gm).length;
}
const promised = Array.from(text.matchAll(/`([\w/.-]+\.(?:html|png|gif|mp4|csv|json))`/g), ([, file]) => file);
assert(commands > 5 && promised.length > 5);
assert.deepEqual(
  promised.filter((file) => !existsSync(join(cwd, file))),
  [],
);
console.log(`The tutorial's ${commands} commands ran, and wrote the files that it names.`);
