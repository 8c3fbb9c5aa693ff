import { basename, delimiter, dirname, relative, resolve, sep } from 'node:path';

/** The words that start this program again from the current folder, as the user would type them. */
export function launcher(script = process.argv[1], searchPath = process.env.PATH ?? ''): string[] {
  const folders = script.split(sep);
  if (folders.includes('_npx')) return ['npx', 'lce-recompression'];
  const nearby = relative('.', script);
  const path = nearby.startsWith('..') ? script : nearby;
  if (basename(script) !== 'lce') return ['node', path];
  // npm puts node_modules/.bin on the PATH only while it runs a script.
  const isOnPath =
    folders.at(-2) !== '.bin' &&
    searchPath.split(delimiter).some((folder) => resolve(folder) === dirname(script));
  return [isOnPath ? 'lce' : path.includes(sep) ? path : `.${sep}${path}`];
}
