// The builds of this project that take part: the working tree's, and perhaps an earlier one.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface Version {
  readonly name: string;
  /** The folder that holds its dist/. */
  readonly root: string;
}

export const current: Version = {
  name: 'engine',
  root: fileURLToPath(new URL('..', import.meta.url)),
};

/** A folder with a build in it, or else a commit, which is installed and built in `scratch`. */
export function earlierVersion(given: string, scratch: string): Version {
  if (existsSync(join(given, 'dist/index.js'))) return { name: given, root: resolve(given) };
  const commit = commitNamed(given);
  const root = join(scratch, commit);
  const archive = `${root}.tar`;
  mkdirSync(root);
  execFileSync('git', ['archive', '--output', archive, commit], { cwd: current.root });
  execFileSync('tar', ['-xf', archive, '-C', root]);
  execFileSync('npm', ['ci', '--silent', '--no-audit', '--no-fund'], { cwd: root });
  return { name: commit, root };
}

function commitNamed(name: string): string {
  const words = [
    'rev-parse',
    '--verify',
    '--quiet',
    '--short',
    '--end-of-options',
    `${name}^{commit}`,
  ];
  try {
    return execFileSync('git', words, {
      cwd: current.root,
      encoding: 'utf8',
      stdio: 'pipe',
    }).trim();
  } catch {
    throw new Error(`${name} is neither a commit of this project nor a folder with a build of it`);
  }
}

export function commandOf({ root }: Version): string {
  return join(root, 'dist/cli/main.js');
}
