// Bundles the suite. The kernels stay JavaScript here, since that is what Stryker mutates.
import { resolve } from 'node:path';

export default {
  input: 'test/mutation/suite.ts',
  platform: 'node',
  external: ['vitest', 'fast-check'],
  treeshake: false,
  plugins: [
    {
      name: 'the package by its name',
      resolveId(name) {
        const match = /^lce-recompression(\/\w+)?$/.exec(name);
        return match && resolve(`src${match[1] ?? ''}/index.ts`);
      },
    },
  ],
  output: { dir: 'build/mutation' },
};
