import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/mutation/entry.js'],
    // Node loads the bundled suite itself: through Vite, each mutant would cost seconds more.
    server: { deps: { external: [/build.mutation/] } },
    testTimeout: 600_000,
  },
});
