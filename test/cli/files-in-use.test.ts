import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readWholeFile } from '../../src/formats/files/packing.js';
import { main } from '../support/cli.js';
import { runLce } from '../support/cli-in-process.js';
import { folderWith } from '../support/files.js';

const files = {
  'g.grammar': 'S -> "ab"',
  word: 'ab',
  'g.R': 'rules',
  'g.C': 'sequence',
  'ad.py': 'print()',
  locked: 'mine',
};

function folder() {
  const at = folderWith(files);
  fs.chmodSync(at('locked'), 0o444);
  fs.linkSync(at('word'), at('hard'));
  fs.symlinkSync('word', at('soft'));
  fs.symlinkSync('new', at('dangling'));
  return at;
}

function expectUntouched(at) {
  expect(fs.readdirSync(at())).toHaveLength(Object.keys(files).length + 3);
  for (const name in files) expect(fs.readFileSync(at(name), 'utf8')).toBe(files[name]);
}

test.each([
  ...[
    'stats g.grammar --json g.grammar',
    'stats g --json g.C',
    'stats soft --json hard',
    'build g --from bigrepair -o g.R --to index',
    'build g.C -o g --to repair',
    'explain g.grammar --html ./g.grammar',
    'audit g.grammar --against word --json word',
    'bounds g.grammar word --families none --csv word',
    'bounds --svg ad.py -- python3 ad.py',
    'extract g.R -o g.C --to text',
    'verify g.R --json g.C',
    'verify --json ad.py -- python3 ad.py',
    'verify --junit ad.py -- python3 -m ad',
    'verify --html ad.py -- tool --script=./ad.py',
    'verify --json ad.py -- sh -c true;./ad.py|cat',
    'verify --baseline ad.py --update-baseline -- python3 ad.py',
  ].map((line) => [line, 'would replace the input']),
  ['build word -o locked', 'cannot write locked: it is read-only'],
  ['verify --baseline locked --update-baseline', 'cannot write locked: it is read-only'],
  ['bounds --csv new --json dangling', 'only one report'],
  ['verify --baseline new --update-baseline --json new', 'which --baseline has taken'],
  ['build word -o x.lce.xz', 'only gzip is written'],
  ['verify --json r.json.zst', 'only gzip is written'],
  ['verify --baseline b.json.xz --update-baseline', 'only gzip is written'],
  // A missing input would be the first complaint of a command that had started.
  ['stats absent --json no/report', 'cannot write no/report: no such file'],
  ['explain absent --html .', 'cannot write .: it is a directory'],
  ['build absent -o word/x', 'cannot write word/x: not a directory'],
])('%s is refused before it starts', async (line, cause) => {
  const at = folder();
  expect(await runLce(line.split(' '), { cwd: at() })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
  expectUntouched(at);
});

test.each([
  ['build - -o word', 0, 'r', 'would replace the input on standard input'],
  ['extract word', 1, 'a', 'it is the input word'],
])('%s knows the file behind descriptor %i', (line, descriptor, mode, cause) => {
  const at = folder();
  const stdio = ['pipe', 'pipe', 'pipe'].with(descriptor, fs.openSync(at('word'), mode));
  const run = spawnSync(process.execPath, [main, ...line.split(' ')], { cwd: at(), stdio });
  fs.closeSync(stdio[descriptor]);
  expect([run.status, String(run.stderr)]).toEqual([2, expect.stringContaining(cause)]);
  expectUntouched(at);
});

test('a report is packed if its name says so', async () => {
  const at = folder();
  await runLce(['stats', 'word', '--json', 'r.json.gz'], { cwd: at() });
  expect(JSON.parse(gunzipSync(fs.readFileSync(at('r.json.gz')))).length).toBe('2');
  expect(JSON.parse(Buffer.from(await readWholeFile(at('r.json.gz')))).length).toBe('2');
});

test.each([
  ['fasta', '>one\nACGT\n'],
  ['fastq', '@one\r\nACGT\r\n+\r\nIIII\r\n'],
  ['grammar', '# mine\nS -> "ab"^3 A\nA -> 10\n'],
])('%s with no name to show it is its bytes, with a note', async (format, input) => {
  expect(await runLce(['extract', '-'], { input })).toMatchObject({
    status: 0,
    stdout: input,
    stderr: expect.stringContaining(`--from ${format}`),
  });
  expect((await runLce(['extract', '-', '--from', 'text'], { input })).stderr).toBe('');
});
