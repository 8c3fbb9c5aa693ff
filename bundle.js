// The build's last step. Node pays for each file that it loads, and `lce query` needs about eighty.
import { build } from 'rolldown';

const file = 'dist/cli/plain-query.js';

await build({
  input: file,
  output: { file, comments: false },
  platform: 'node',
  // The error classes and the progress line are shared with main.js, so they are not copied.
  external: ['commander', /\/model\/errors\.js$/, /\/progress\.js$/],
  treeshake: { moduleSideEffects: false },
});
