import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';
import { compiledKernelsModule } from './scripts/compile-kernels.mjs';

const source = fileURLToPath(new URL('src', import.meta.url));

/** They set fast-check's defaults, or replace modules and globals. */
const ISOLATED = ['test/differential/*.test.ts', 'test/optimized/*.test.ts'];

/** The longest files start first, so that no core is left alone with one at the end. */
class LongestFirst extends BaseSequencer {
  async sort(files) {
    const order = [/catalogue/, /faults|docs/, /test\/(verify|cli)\//, /./];
    const rank = ({ moduleId }) => order.findIndex((names) => names.test(moduleId));
    return (await super.sort(files)).sort((one, other) => rank(one) - rank(other));
  }
}

const project = (test) => ({
  // test/differential imports the package by name, so that a user can copy a file from it.
  resolve: {
    alias: [{ find: /^lce-recompression(\/\w+)?$/, replacement: `${source}$1/index.ts` }],
  },
  // Tests of src/ get the WebAssembly that the build puts in dist/.
  plugins: [
    {
      name: 'kernels',
      load: (file) => (file.endsWith('/compiled-kernels.ts') ? compiledKernelsModule() : null),
    },
  ],
  // Only a guard against hangs: no test measures time, and a busy machine must not fail one.
  test: { ...test, testTimeout: 180_000, hookTimeout: 180_000, maxWorkers: '100%' },
});

export default defineConfig({
  test: {
    globalSetup: 'test/support/build.ts',
    sequence: { sequencer: LongestFirst },
    // Most files share their workers, which saves loading the source for each.
    projects: [
      project({
        name: 'shared',
        include: ['test/**/*.test.ts'],
        exclude: ISOLATED,
        isolate: false,
      }),
      project({ name: 'isolated', include: ISOLATED }),
    ],
  },
});
