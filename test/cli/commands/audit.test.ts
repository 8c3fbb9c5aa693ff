import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../support/cli.js';
import { runLce } from '../../support/cli-in-process.js';
import { folderWith, integers } from '../../support/files.js';

async function auditIn(files, words) {
  const cwd = folderWith(files)();
  return { ...(await runLce(['audit', ...words.split(' ')], { cwd })), cwd };
}
const files = {
  'g.grammar': 'S -> A A\nA -> "ab"\n',
  'p.lz77': integers(8, 97, 0, 98, 0, 0, 2),
  right: 'abab',
  wrong: 'abb',
};

test('passes a grammar of its source, and writes the JSON beside the report', async () => {
  const run = await auditIn(files, 'g.grammar --against right --json out.json');
  expect(run.status).toBe(0);
  expect(run.stdout).toMatchInlineSnapshot(`
    "Auditing g.grammar

      ✓ form       4 symbols from 2 rules
      ✓ text       the same as right, compared symbol by symbol
      ✓ rules      2; the limit is 3, for z = 3
      ✓ height     2; the limit is 3
      ✓ lce-steps  at most 6, at LCE(1, 1); the limit is 193

    PASS: 5 checks held
    "
  `);
  const report = JSON.parse(readFileSync(join(run.cwd, 'out.json'), 'utf8'));
  expect(report).toMatchObject({ version: 1, ok: true, length: '4', rules: 2, height: 2, z: 3 });
});

test('names the first position that differs', async () => {
  const run = await auditIn(files, 'g.grammar --against wrong --no-bounds');
  expect(run.status).toBe(1);
  expect(run.stdout).toMatchInlineSnapshot(`
    "Auditing g.grammar

      ✓ form       4 symbols from 2 rules
      ✗ text       first differs from wrong at position 2
                   there the grammar has 97 ("a") and the source has 98 ("b")
                   the lengths are 4 and 3

    FAIL: text
    "
  `);
});

test('judges a parse, and names the phrase that is wrong', async () => {
  expect((await auditIn(files, 'p.lz77 --against right')).status).toBe(0);
  const run = await auditIn(files, 'p.lz77 --against wrong');
  expect(run.status).toBe(1);
  expect(run.stdout).toMatchInlineSnapshot(`
    "Auditing p.lz77

      ✓ form       4 symbols from 3 phrases
      ✗ text       first differs from wrong at position 2, in phrase 2
                   there the parse has 97 ("a") and the source has 98 ("b")
                   the lengths are 4 and 3

    FAIL: text
    "
  `);
});

test('a parse that copies from the future is a fault', async () => {
  const run = await auditIn({ 'p.lz77': integers(8, 97, 0, 1, 2) }, 'p.lz77');
  expect(run).toMatchObject({ status: 1, stdout: expect.stringMatching(/✗ form.*the future/) });
});

test('--consistent shows two places where the same letters are parsed differently', async () => {
  expect((await auditIn(files, 'g.grammar --consistent')).stdout).toContain('✓ consistent');
  const missed = { 'g.grammar': 'S -> B "b"\nB -> A "a"\nA -> "ab"\n' };
  const run = await auditIn(missed, 'g.grammar --consistent --no-bounds --json out.json');
  expect(run.status).toBe(1);
  expect(run.stdout).toMatchInlineSnapshot(`
    "Auditing g.grammar

      ✓ form       4 symbols from 3 rules
      ✗ consistent the pair of rule 0 ("a") and rule 1 ("b") is not replaced everywhere
                   at position 0 it is rule 2
                   at position 2 its letters are in different halves of rule 4

    FAIL: consistent
    "
  `);
  const { cause } = JSON.parse(readFileSync(join(run.cwd, 'out.json'), 'utf8')).checks[1];
  expect(cause).toMatchObject({
    kind: 'missed-pair',
    places: [{ position: '0' }, { position: '2' }],
  });
});

test('a malformed grammar is a fault', async () => {
  const run = await auditIn({ 'g.grammar': 'S -> A\nA -> A "a"\n' }, 'g.grammar --json -');
  expect(run.status).toBe(1);
  expect(JSON.parse(run.stdout)).toEqual({
    version: 1,
    ok: false,
    checks: [{ check: 'form', holds: false, message: expect.stringMatching(/line 2.*cycle/) }],
  });
});

test('a broken bound names its query, and the way to turn bounds off', async () => {
  const doublings = Array.from({ length: 40 }, (_, at) => `X${at + 1} -> X${at} X${at}\n`);
  const run = await auditIn({ 'g.grammar': `X0 -> "a"\n${doublings.join('')}` }, 'g.grammar');
  expect(run.status).toBe(1);
  expect(run.stdout).toMatch(/✗ lce-steps +at least [\d,]+, at LCE\(\d+, \d+\)[^]*--no-bounds/);
});

test('z is exact for a text too long to expand, unless the budget is too small', async () => {
  const huge = { 'g.grammar': `S -> A^${2 ** 40}\nA -> "a"\n` };
  expect((await auditIn(huge, 'g.grammar')).stdout).toContain('for z = 41');
  expect((await auditIn(huge, 'g.grammar --z-budget 0')).stdout).toMatch(/z <= .*--z-budget/);
});

test.each([
  ['absent.rlslp', /cannot read absent.rlslp/],
  ['right', /judges a grammar or a parse, not text.*--from/],
  ['p.lz77 --consistent', /--consistent judges a grammar/],
  ['g.grammar --against right --against-from kempa-slp', /right: /],
  ['- --against - --from grammar', /cannot both be standard input/],
])('cannot judge %s', async (words, message) => {
  expect(await auditIn(files, words)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

test.each([
  ['text', 'fasta', 'source.fa', '>x\nAC\n', '">x\\nAC\\n"'],
  ['u32', 'text', 'source', integers(4, 300, 7), '300 7'],
])(
  'a source that fits as %s, not as %s, is in doubt',
  async (fitting, guess, name, source, side) => {
    const both = { [name]: source, 'g.grammar': `S -> ${side}` };
    const run = (flags) => auditIn(both, `g.grammar --against ${name}${flags}`);
    const advice = expect.stringContaining(`pass --against-from ${fitting}`);
    expect(await run('')).toMatchObject({ status: 2, stderr: advice });
    expect((await run(` --against-from ${fitting}`)).status).toBe(0);
    expect((await run(` --against-from ${guess}`)).status).toBe(1);
  },
);

const samples = join(root, '../shared/samples');
test.skipIf(!existsSync(samples)).each(['versions', 'versions.lz77', 'versions-repair.R'])(
  "passes another tool's recompression against %s",
  async (source) => {
    const run = await runLce(['audit', 'versions.rlslp', '--consistent', '--against', source], {
      cwd: samples,
    });
    expect(run).toMatchObject({ status: 0, stdout: expect.stringContaining('for z = 405') });
  },
);
