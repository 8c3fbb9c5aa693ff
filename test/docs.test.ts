// Runs the manual: each page's `sh` and `ts` blocks, in order, in one folder that a user might have.
import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { main, root, scratch } from './support/cli.js';
import { testWith } from './support/examples.js';

const pages = readdirSync(join(root, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`)
  .concat('README.md', 'CONTRIBUTING.md');
const read = (page) => readFileSync(join(root, page), 'utf8');
const FENCE = /^```(.*)\n([^]*?)^```$/gm;

function userFolder() {
  const folder = scratch();
  mkdirSync(join(folder, 'node_modules/.bin'), { recursive: true });
  symlinkSync(root, join(folder, 'node_modules/lce-recompression'));
  for (const name of ['fast-check', 'vitest', '@types']) {
    symlinkSync(join(root, 'node_modules', name), join(folder, 'node_modules', name));
  }
  const launcher = `#!/bin/sh\nexec '${process.execPath}' '${main}' "$@"\n`;
  writeFileSync(join(folder, 'node_modules/.bin/lce'), launcher, { mode: 0o755 });
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  cpSync(join(root, 'examples'), join(folder, 'examples'), { recursive: true });
  return folder;
}

function runScript(script, cwd) {
  const PATH = `${join(cwd, 'node_modules/.bin')}${delimiter}${process.env.PATH}`;
  const env = { ...process.env, PATH, GITHUB_ACTIONS: '', GITHUB_STEP_SUMMARY: '' };
  return spawnSync('bash', ['-eo', 'pipefail', '-c', script], { cwd, env, encoding: 'utf8' });
}

/** A line `expression; // => value` becomes an assertion, so the values shown are the real ones. */
function asProgram(code) {
  const checked = code.replace(/^(.+); \/\/ => (.+)$/gm, 'assertShown($1, $2);');
  const { outputText } = ts.transpileModule(checked, { compilerOptions: { target: 'es2023' } });
  return `import { deepStrictEqual as assertShown } from 'node:assert';\n${outputText}`;
}

function anchorsOf(markdown) {
  return [...markdown.replace(FENCE, '').matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

describe.each(pages)('%s', (page) => {
  const blocks = [...read(page).matchAll(FENCE)].filter(([, kind]) => ['sh', 'ts'].includes(kind));

  if (blocks.length > 0) {
    test('has examples that run', () => {
      const cwd = userFolder();
      for (const [, kind, code] of blocks) {
        if (kind === 'ts') writeFileSync(join(cwd, 'example.js'), asProgram(code));
        const script = kind === 'ts' ? `'${process.execPath}' example.js` : code;
        const run = runScript(script, cwd);
        expect(run.status, `${code}\n${run.stdout}${run.stderr}`).toBe(0);
      }
    });
  }

  test('has no broken link, and names no missing file', () => {
    const prose = read(page).replace(FENCE, '');
    const links = [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)];
    const broken = links.filter(([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return (
        !existsSync(join(root, target)) || (anchor && !anchorsOf(read(target)).includes(anchor))
      );
    });
    const paths = [...prose.matchAll(/`((?:src|test|bench|examples|scripts|schema)\/[\w./-]+)`/g)];
    const missing = paths.filter(([, path]) => !existsSync(join(root, path)));
    expect([...broken, ...missing].map(([words]) => words)).toEqual([]);
  });
});

testWith('g++', "the manual's failure is the one that its commands give", () => {
  const blocks = [...read('docs/verify.md').matchAll(FENCE)].map(([, , code]) => code);
  const { status, stdout } = runScript(
    blocks.find((code) => code.includes('g++')),
    userFolder(),
  );
  expect(status).toBe(1);
  const shown = blocks.find((code) => code.startsWith('✗'));
  // The line that replays it starts with however the command was called.
  for (const line of shown.split('\n'))
    expect(stdout).toContain(line.replace(/^ +replay +lce/, ''));
});
