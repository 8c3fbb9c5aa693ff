import { readFileSync } from 'node:fs';
import { beforeEach, describe, expect, test } from 'vitest';
import { readInputFile } from '../../src/formats/index.js';
import { LceIndex } from '../../src/lce-index.js';
import { lz77 } from '../../src/reference/index.js';
import { runLce } from '../support/cli-in-process.js';
import { folderWith } from '../support/files.js';

const fasta = `>first\n>a one\tand é\nACGTAC\n>gap\n> b:2\n${'GTAC'.repeat(20)}\nGG\n>last\n`;
const files = {
  'in.fa': fasta,
  'reads.fq': '@r1 x\nACG\n+\n@@@\n',
  'my notes': 'TTACG',
  empty: '',
  'twice.fa': '>a\nAC\n>b\nG\n>a\nT\n',
  'huge.grammar': `S -> "A"^${2n ** 100n}`,
  'word.grammar': 'S -> A A "c" A\nA -> "ab" "ab"',
};
let at;
const lce = (words, input) =>
  runLce(Array.isArray(words) ? words : words.split(' '), { cwd: at(), input });
const printed = async (words, input) => {
  const { status, stdout, stderr } = await lce(words, input);
  expect([status, stderr]).toEqual([0, '']);
  return stdout;
};
const refusal = async (words, input) => {
  const { status, stderr } = await lce(words, input);
  expect(status).toBe(2);
  return stderr;
};

beforeEach(async () => {
  at = folderWith(files);
  await printed('build in.fa -o in.lce');
});

describe.each(['in.fa', 'in.lce'])('the records of %s', (file) => {
  test.each([
    ['extract % --to fasta', fasta],
    ['build % --to fasta -o -', fasta],
    ['extract % a:2', 'GTAC'],
    ['extract % a:6', ''],
    ['extract % b:2:79 2', 'CG'],
    ['extract % 4 4', 'ACGT'],
    ['extract % a:0 --to fasta', '>a one\tand é\nACGTAC\n'],
    ['extract % gap:0 --to fasta', '>gap\n'],
    ['extract % a:4 --to fasta', '>a:4\nAC\n'],
    ['extract % 4 4 --to fasta', '>a:4\nAC\n>gap\n> b:2\nGT\n'],
    ['extract % 6 2 --to fasta', '> b:2\nGT\n'],
    ['extract % 1 5 --to fasta', '>a:1\nCGTAC\n'],
    ['query % 2 6', '81\n'],
    ['query % a:2 b:2:0', '4\n'],
    ['query % b:2:0 a:2', '4\n'],
    ['query % 6 a:2', '4\n'],
    ['query % a:6 a:6', '0\n'],
    ['stats % --records', 'first\t0\t0\na\t0\t6\ngap\t6\t0\nb:2\t6\t82\nlast\t88\t0\n'],
  ])('%s', async (words, stdout) => {
    expect(await printed(words.replace('%', file))).toBe(stdout);
  });

  test.each([
    ['extract % c:0', 'no record named "c"; the names are "first", "a", "gap" and 2 more'],
    ['extract % a:7', 'offset 7 is out of range: in "a", offsets run from 0 to 6'],
    ['extract % a:5 2', '2 symbols from offset 5 are out of range: "a" ends at 6'],
    ['query % a:7 0', 'offset 7 is out of range'],
    ['query % a:x 0', 'Its offset must be a whole number'],
  ])('%s is refused', async (words, cause) => {
    expect(await refusal(words.replace('%', file))).toContain(cause);
  });
});

test('pairs, stats and explain speak of records', async () => {
  expect(await printed('query in.lce', 'i,j\na:2,b:2:0\n2,6\n')).toBe('4\n81\n');
  expect(await refusal('query in.lce', '0 0\nc:1 0\n')).toContain('line 2: there is no record');
  expect(await printed('stats in.lce')).toContain('record     a:0 is position 0, length 6\n');
  const { recordCount, records } = JSON.parse(await printed('stats in.lce --json -'));
  expect([recordCount, records[1]]).toEqual([
    5,
    { name: 'a', header: 'a one\tand é', start: '0', length: '6' },
  ]);
  expect(await printed('explain in.lce a:2 b:2:0')).toBe(await printed('explain in.lce 2 6'));
});

test('another algorithm keeps the records', async () => {
  await printed('build in.lce --algorithm gtog -o gtog.lce');
  expect(await printed('extract gtog.lce --to fasta')).toBe(fasta);
});

test('a collection has the grammar of its joined text, and a record for each file or read', async () => {
  await printed(['build', 'my notes', 'reads.fq', 'empty', '-', '-o', 'all.lce'], 'CC');
  expect(await printed('extract all.lce --to fasta')).toBe(
    '>my notes\nTTACG\n>r1 x\nACG\n>empty\n>stdin\nCC\n',
  );
  expect(await printed(['extract', 'all.lce', 'my notes:2'])).toBe('ACG');
  const index = LceIndex.load(readFileSync(at('all.lce')));
  expect([...index.grammar()]).toEqual([...LceIndex.fromText('TTACGACGCC').grammar()]);
});

test('indexes, grammars and texts are joined without expansion', async () => {
  await printed('build in.lce huge.grammar reads.fq -o mixed.lce');
  expect(await printed('search mixed.lce AA --count')).toBe(`${2n ** 100n - 1n}\n`);
  expect(await printed('search mixed.lce ACG --limit 2')).toBe('a\t0\nb:2\t2\n');
  expect(await printed('query mixed.lce r1:0 a:0')).toBe('3\n');
  expect(await printed('query mixed.lce huge.grammar:0 huge.grammar:1')).toBe(
    `${2n ** 100n - 1n}\n`,
  );
});

test('a format without records says that it drops them', async () => {
  expect(await lce('build reads.fq empty --to text -o -')).toMatchObject({
    stdout: 'ACG',
    stderr: 'lce: text holds the joined text, but not its records\n',
  });
});

test.each([
  ['build in.fa in.lce -o out.lce', 'more than one record is named "first"'],
  ['build empty empty -o out.lce', 'more than one record is named "empty"'],
  ['build in.fa absent -o out.lce', 'cannot read absent'],
  ['build - - -o out.lce', 'standard input can be only one'],
  ['build in.fa empty --to index -o empty', 'would replace the input'],
  ['extract twice.fa a:0', 'more than one record is named "a"'],
  ['query twice.fa a:0 0', 'more than one record is named "a"'],
  ['extract empty a:0', 'no record named "a"; the text has none'],
])('%s is refused', async (words, cause) => {
  expect(await refusal(words)).toContain(cause);
});

test('one file with a repeated name is built as before, with a note', async () => {
  expect(await lce('build twice.fa -o twice.lce')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('more than one record is named "a"'),
  });
  expect(await printed('extract twice.lce b:0')).toBe('G');
});

test('a grammar is written as its greedy parse, or past the budget as some parse', async () => {
  await printed('build word.grammar --memory-limit 1 -o word.lz77');
  expect((await readInputFile(at('word.lz77'))).phrases).toEqual(lz77('ababababcabab'));
  const { stderr } = await lce('build word.grammar --memory-limit 1 --z-budget 0 -o some.lz77');
  expect(stderr).toContain('is not greedy');
  expect(await printed('extract some.lz77')).toBe('ababababcabab');
});
