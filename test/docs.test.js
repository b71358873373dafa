import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { scratchFolder, start } from './support/helpers.js';

const root = new URL('../', import.meta.url);
const pages = [
  'README.md',
  ...readdirSync(new URL('docs', root))
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
];

const examples = (language) =>
  pages.flatMap((page) =>
    Array.from(
      readFileSync(new URL(page, root), 'utf8').matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g')),
      ([, code]) => [page, code],
    ),
  );

// The tutorial's scenario needs its other files, and .ci/check-tutorial.js runs it with them.
test.each(examples('yaml').filter(([page]) => page !== 'docs/tutorial.md'))('a scenario in %s starts', (_, text) => {
  expect(start(parse(text)).readings().particles).toBeGreaterThan(100);
});

test.each(examples('js'))('a program in %s runs, and prints finite numbers', (_, code) => {
  const output = execFileSync(process.execPath, ['--input-type=module'], {
    input: code.replace("'pfem'", JSON.stringify(new URL('dist/index.js', root))),
    cwd: scratchFolder(),
    encoding: 'utf8',
  });
  expect(output).toMatch(/[1-9]\d\d/);
  expect(output).not.toMatch(/NaN|Infinity/);
});
