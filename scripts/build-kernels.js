// Compiles src/linalg/kernels to WebAssembly, and embeds it in a module so that no file is read at run time.
import { writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const OPTIONS = '-O3 --enable simd --runtime stub --noAssert --use abort=';
// Growing an unshared memory detaches its buffer, after which V8 checks every typed-array access in the process.
const SHARED_MEMORY = '--enable threads --sharedMemory --maximumMemory 65536';

let binary;
const { error } = await asc.main(
  `src/linalg/kernels/cholesky.ts --outFile kernels.wasm ${OPTIONS} ${SHARED_MEMORY}`.split(' '),
  {
    stderr: process.stderr,
    writeFile(_, contents) {
      binary = contents;
    },
  },
);
if (error) throw error;
writeFileSync(
  'src/linalg/kernels.generated.ts',
  `// Written by scripts/build-kernels.js.\nexport const KERNELS: Uint8Array = new Uint8Array([${binary.join()}]);\n`,
);
