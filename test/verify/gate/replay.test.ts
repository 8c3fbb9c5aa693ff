import { execFileSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { launcher } from '../../../src/cli/gate/launcher.js';
import { formatInlineCase, parseInlineCase } from '../../../src/verify/gate/inline-case.js';
import { shellLine } from '../../../src/verify/gate/replay-command.js';
import { readSavedCases, saveCase } from '../../../src/verify/gate/saved-cases.js';
import { scratch } from '../../support/cli.js';
import { testWith } from '../../support/examples.js';
import { failure, report } from '../../support/results.js';

test.each([
  'lce: text(97*300 98 98) lce(0 1, 2 3)',
  'load: text()',
  'count*40: text(97 98) count(97*5 98)',
  'length: textOf(t 97, p 0 0) length()',
  'grammar@gtog: slp(t 97, p 0 0) grammar()',
  'extract: lz77(t 0, c 0 18446744073709551616) extract(9007199254740993 2)',
  'lce: text(97 98 99) length() text(97 97) lce(0 1)',
])('%s survives a line and a file', async (line) => {
  expect(formatInlineCase(parseInlineCase(line))).toBe(line);
  const folder = scratch();
  await saveCase(folder, { ...failure('lce/crash'), ...parseInlineCase(line) }, []);
  const [{ id, counterexample }] = await readSavedCases(folder);
  expect([id, formatInlineCase(counterexample)]).toEqual(['lce/crash', line]);
});

test.each([
  ['lce: text(97', 'it must look like'],
  ['LCE: text(97) lce(0 0)', 'the check "LCE" is none of lce, '],
  ['lce: lce(0 0)', 'must follow text(), slp() or lz77()'],
  ['lce: text(a) lce(0 0)', '"a" is neither SYMBOL nor SYMBOL*COUNT'],
  ['lce: text(97) lce(0 1)', 'out of range'],
  ['lce: text(97 97) lce(0 1 1)', 'two numbers'],
  ['lce: text(97*99999999999)', 'at most'],
  ['lce: slp(p 0 0) lce(0 0)', 'rule 0'],
])('%s is refused', (line, cause) => {
  expect(() => parseInlineCase(line)).toThrow(cause);
});

test('a case is saved once, and other files in its folder are left alone', async () => {
  const folder = scratch();
  writeFileSync(join(folder, 'README.md'), 'ours');
  const path = await saveCase(folder, failure('lce/crash'), []);
  const saved = await readSavedCases(folder);
  expect(await saveCase(folder, failure('lce/crash', { log: ['new'] }), saved)).toBe(path);
  expect(readdirSync(folder)).toHaveLength(2);
});

test('a replay holds the case itself, else its file, else its place in the plan', () => {
  const replayOf = (found) =>
    report({ failures: [found] }, { run: { declare: 'slp lce' } }).failures[0].replay;
  const long = `lce: text(${'97 98 '.repeat(100)}) lce(0 2)`;
  const tail = "--declare 'slp lce' -- ./adapter";
  expect(replayOf(failure('lce/crash'))).toBe(
    `lce verify --replay 'lce: text(97 98 97 98) lce(0 2)' ${tail}`,
  );
  expect(replayOf(failure('lce/crash', { savedAs: 'cases/a.json' }, long))).toBe(
    `lce verify --replay cases/a.json ${tail}`,
  );
  expect(replayOf(failure('lce/crash', {}, long))).toBe(
    `lce verify --seed 7 --profile standard --case periodic/3 ${tail}`,
  );
  const stale = long.replace('text', 'text(97) text');
  expect(replayOf(failure('lce/crash/history', {}, stale))).toBe(
    `lce verify --seed 7 --profile standard ${tail}`,
  );
});

testWith('bash', 'a shell reads a printed command as the same words', () => {
  const awkward = fc.constantFrom(...'\'"\\$`!*?~#[]{}();&|<> \t\n\x1b=é😀a', '##[');
  const words = fc.sample(fc.string({ unit: awkward }), { seed: 1, numRuns: 500 });
  const line = shellLine(['printf', '%s\\0', ...words]);
  const echoed = execFileSync('bash', ['-c', line], { cwd: scratch(), encoding: 'utf8' });
  expect(echoed.split('\0').slice(0, -1)).toEqual(words);
  expect(line).not.toMatch(/\p{Cc}|##\[/u);
});

test.each([
  ['/usr/local/bin/lce', 'lce'],
  ['/opt/elsewhere/lce', '/opt/elsewhere/lce'],
  [resolve('node_modules/.bin/lce'), 'node_modules/.bin/lce'],
  [resolve('dist/cli/main.js'), 'node dist/cli/main.js'],
  ['/home/a/.npm/_npx/1f/node_modules/.bin/lce', 'npx lce-recompression'],
])('a run of %s is replayed with %s', (script, words) => {
  const searchPath = `${resolve('node_modules/.bin')}:/usr/local/bin`;
  expect(launcher(script, searchPath).join(' ')).toBe(words);
});
