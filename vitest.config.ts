import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = fileURLToPath(new URL('src', import.meta.url));

export default defineConfig({
  // test/differential imports the package by name, so that a user can copy a file from it.
  resolve: {
    alias: [{ find: /^lce-recompression(\/\w+)?$/, replacement: `${source}$1/index.ts` }],
  },
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/build.ts',
    maxWorkers: '100%',
    // Only a guard against hangs: no test measures time, and a busy machine must not fail one.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
