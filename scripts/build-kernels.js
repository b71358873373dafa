// Compiles the kernels/ folders to WebAssembly, and embeds the result in a module so that no file is read at run time.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

// --debug only keeps the functions' names, for profiles.
// Growing an unshared memory detaches its buffer, after which V8 checks every typed-array access in the process.
const OPTIONS =
  '-O3 --enable simd,threads --sharedMemory --maximumMemory 65536 --importMemory --initialMemory 1 --runtime stub --noAssert --use abort= --debug';

/** What these export can be called through an arena. */
const ENTRIES = [
  ...['thread', 'vectors', 'labels', 'multigrid'].map((name) => `src/linalg/kernels/${name}.ts`),
  ...[
    'order',
    'delaunay',
    'fates',
    'former-surface',
    'judging',
    'trimming',
    'cells',
    'faces',
    'particles',
    'pools',
  ].map((name) => `src/mesh/kernels/${name}.ts`),
  ...['operators', 'surface', 'dilation', 'divergence', 'subscales', 'viscosity', 'terms', 'motion'].map(
    (name) => `src/fluid/kernels/${name}.ts`,
  ),
];
const TYPES = {
  i32: 'number',
  f64: 'number',
  void: 'void',
  Doubles: 'Float64Array',
  Floats: 'Float32Array',
  Ints: 'Int32Array',
  Shorts: 'Uint16Array',
  Bytes: 'Uint8Array',
  Rows: 'Float64Array | Int32Array | Uint8Array',
};

async function compiled(...args) {
  let binary;
  const { error } = await asc.main([...args, '--outFile', 'kernels.wasm', ...OPTIONS.split(' ')], {
    stderr: process.stderr,
    // TypeScript's tools cannot read a decorator on a function, so the source has it as a comment.
    readFile: (path) => (existsSync(path) ? readFileSync(path, 'utf8').replaceAll('// @inline', '@inline') : null),
    writeFile(_, contents) {
      binary = contents;
    },
  });
  if (error) throw error;
  return `Uint8Array.from(atob('${Buffer.from(binary).toString('base64')}'), (letter) => letter.charCodeAt(0))`;
}

/** The signatures of a file's kernels, as TypeScript sees them. The arena fills in `from` and `to` for each task of a range. */
function signaturesIn(file) {
  const found = readFileSync(file, 'utf8').matchAll(/(?<!@inline\s)^export function (\w+\([^)]*\): \w+)/gm);
  return Array.from(found, ([, text]) =>
    text
      .replace(/\s+/g, ' ')
      .replace(/: (\w+)/g, (_, type) => `: ${TYPES[type]}`)
      .replace(/\( ?from: number, to: number/, '(range: number | Tasks'),
  );
}

const signatures = ENTRIES.flatMap(signaturesIn);
const ranged = signatures.filter((text) => text.includes('(range:')).map((text) => text.split('(')[0]);
writeFileSync(
  'src/linalg/kernels.generated.ts',
  `// Written by scripts/build-kernels.js.
import type { Tasks } from './division.js';
export const CHOLESKY: Uint8Array = ${await compiled('src/linalg/kernels/cholesky.ts', 'src/linalg/kernels/memory.ts')};
export const KERNELS: Uint8Array = ${await compiled(...ENTRIES)};
export const RANGED: readonly string[] = ${JSON.stringify(ranged)};
export interface Kernels {
${signatures.map((text) => `  ${text};\n`).join('')}}
`,
);
