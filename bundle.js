// The build's last step. Node pays for each file that it loads, and `lce query` needs about a
// hundred. So they become one, dist/cli/main.js, and what only other commands need loads on demand.
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { build } from 'rolldown';

const dir = resolve('dist/cli');
const main = resolve(dir, 'main.js');
const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const packages = Object.keys(dependencies).filter((name) => name !== 'commander');
const licence = readFileSync('node_modules/commander/LICENSE', 'utf8');

function transform(code, id) {
  if (id === main) return `${code}\nexport * from './commands/query.js';`;
  // Commander needs this module only for subcommands that are programs, and it is slow to load.
  if (id.includes('commander')) return code.replace("require('node:child_process')", 'undefined');
  // A file that looks for another by its own place still finds it.
  const place = JSON.stringify(
    relative(dir, id)
      .replaceAll('\\', '/')
      .replace(/^(?!\.)/, './'),
  );
  return code.replaceAll('import.meta.url', `new URL(${place}, import.meta.url).href`);
}

for (const name of readdirSync(dir)) {
  if (name.startsWith('bundled-')) rmSync(resolve(dir, name));
}
await build({
  input: main,
  platform: 'node',
  external: packages.map((name) => new RegExp(`^${name}(/|$)`)),
  plugins: [{ name: 'lce', transform }],
  preserveEntrySignatures: 'allow-extension',
  treeshake: { moduleSideEffects: false },
  checks: { ineffectiveDynamicImport: false },
  output: {
    dir,
    chunkFileNames: 'bundled-[name].js',
    comments: false,
    postFooter: ({ isEntry }) => (isEntry ? `/* This file holds commander.\n${licence}*/` : ''),
  },
});
