import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, watch } from 'node:fs';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { LceIndex } from '../../../src/lce-index.js';
import { main } from '../../support/cli.js';
import { runLce } from '../../support/cli-in-process.js';
import { folderWith, integers } from '../../support/files.js';

const files = {
  word: 'abaabaabb',
  'word.fa': '>x\nabaa\nbaabb\n',
  'word.lz77': integers(8, 97, 0, 98, 0, 0, 1, 0, 5, 1, 1),
  'string.lce': LceIndex.fromText('é€😀').save(),
  'wide.grammar': 'S -> 1 70000',
  'huge.grammar': `S -> "ab"^${2n ** 199n} "c"`,
};
const extract = (...words) => runLce(['extract', ...words], { cwd: folderWith(files)() });

test.each([
  [['word'], 'abaabaabb'],
  [['word', '9'], ''],
  [['word.fa', '2', '4'], 'aaba'],
  [['word.lz77', '6'], 'abb'],
  [['huge.grammar', '2^200-3'], 'babc'],
  [['string.lce'], 'é€😀'],
  [['word', '0', '2', '--to', 'fasta'], '>text\nab\n'],
])('%j gives %j', async (words, stdout) => {
  expect(await extract(...words)).toMatchObject({ status: 0, stdout, stderr: '' });
});

test('wide symbols come as u32, and say so', async () => {
  expect(await extract('wide.grammar')).toMatchObject({
    bytes: integers(4, 1, 70_000),
    stderr: expect.stringContaining('u32'),
  });
});

test.each([
  [['word', '5', '5'], '5 symbols from position 5 are out of range'],
  [['word.fa', '10'], 'position 10 is out of range'],
  [['word.lz77', '10', '0'], 'position 10 is out of range'],
  [['wide.grammar', '--to', 'text'], 'position 1: the format cannot hold the symbol 70000'],
  [['huge.grammar', '-o', 'out'], 'limit'],
])('%j is refused', async (words, message) => {
  expect(await extract(...words)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('a reader may leave a text of 2^200 symbols, and the command ends quietly', async () => {
  const child = spawn(process.execPath, [main, 'extract', folderWith(files)('huge.grammar')]);
  const [first] = await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(first.toString('latin1', 0, 4)).toBe('abab');
  expect(await Promise.all([text(child.stderr), once(child, 'close')])).toEqual(['', [0, null]]);
});

test('an interrupted write leaves the old file, and no temporary one', async () => {
  const at = folderWith({ out: 'old' });
  const watcher = watch(at());
  const child = spawn(process.execPath, [main, 'extract', '-', '-o', at('out')]);
  child.stdin.write('x'.repeat(5000));
  await once(watcher, 'change');
  watcher.close();
  child.kill('SIGINT');
  expect(await once(child, 'close')).toEqual([null, 'SIGINT']);
  expect([readdirSync(at()), readFileSync(at('out'), 'utf8')]).toEqual([['out'], 'old']);
});
