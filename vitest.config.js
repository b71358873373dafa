import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    maxWorkers: '100%',
    // Files that share a process share the compiled solver too.
    isolate: false,
    testTimeout: 120_000,
    // The tests run the built files as Node loads them, since transformed imports slow the hot loops severalfold.
    server: { deps: { external: [/\/dist\//] } },
  },
});
