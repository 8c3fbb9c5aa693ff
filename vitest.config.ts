import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/build.ts',
    maxWorkers: '100%',
    // Only a guard against hangs: no test measures time, and a busy machine must not fail one.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
