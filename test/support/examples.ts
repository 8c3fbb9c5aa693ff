import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { test } from 'vitest';
import { root, scratch } from './cli.js';

/** A test that needs a compiler or interpreter. Without it, it skips, except in CI. */
export function testWith(program, name, body) {
  test(name, (context) => {
    const missing = spawnSync(program, ['--version']).status !== 0;
    if (missing && process.env.CI) throw new Error(`${program} must be installed in CI`);
    context.skip(missing, `${program} is not installed`);
    return body();
  });
}

/** By extension: turns a source file into the command that runs it. */
const builders = {
  py: (source) => ['python3', source],
  cpp: (source) => compile('g++', ['-O2', '-Wall', '-Werror'], source),
  rs: (source) => compile('rustc', ['-O', '-D', 'warnings'], source),
  ts(source) {
    // Loaded late, since it takes a second and most tests do without it.
    const typescript = createRequire(import.meta.url)('typescript');
    const compilerOptions = { target: 'ES2022', module: 'ES2022' };
    const { outputText } = typescript.transpileModule(readFileSync(source, 'utf8'), {
      compilerOptions,
    });
    writeFileSync(`${source}.mjs`, outputText);
    return [process.execPath, `${source}.mjs`];
  },
};

function compile(compiler, flags, source) {
  execFileSync(compiler, [...flags, '-o', `${source}.bin`, source]);
  return [`${source}.bin`];
}

/** Builds a copy of an example, with each [from, to] of `edits` applied, and gives its command. */
export function buildExample(name, edits = [], folder = scratch()) {
  let code = readFileSync(join(root, 'examples', name), 'utf8');
  for (const [from, to] of edits) {
    if (!code.includes(from)) throw new Error(`${name} does not hold ${from}`);
    code = code.replace(from, () => to);
  }
  writeFileSync(join(folder, name), code);
  return builders[name.split('.').pop()](join(folder, name));
}
