import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    testTimeout: 120_000,
    // The tests run the built files as Node loads them, since transformed imports slow the hot loops severalfold.
    server: { deps: { external: [/\/dist\//] } },
  },
});
