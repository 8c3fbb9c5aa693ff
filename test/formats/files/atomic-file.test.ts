import { execFileSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import {
  writeFileAtomically,
  writeFilesAtomically,
} from '../../../src/formats/files/atomic-file.js';
import { folderWith } from '../../support/files.js';

test('a failure leaves every old file whole, and nothing else', async () => {
  const at = folderWith({ first: 'old', second: 'old' });
  function* failing() {
    yield Buffer.from('half');
    throw new Error('broke');
  }
  const writing = writeFilesAtomically([
    [at('first'), 'new'],
    [at('second'), failing()],
  ]);
  await expect(writing).rejects.toThrow('broke');
  expect(readdirSync(at()).map((name) => readFileSync(at(name), 'utf8'))).toEqual(['old', 'old']);
});

test('a link stays a link, and permissions are kept', async () => {
  const at = folderWith({ target: 'old' });
  chmodSync(at('target'), 0o600);
  symlinkSync('target', at('link'));
  symlinkSync('later', at('dangling'));
  await writeFilesAtomically([
    [at('link'), 'new'],
    [at('dangling'), 'made'],
  ]);
  expect(lstatSync(at('link')).isSymbolicLink()).toBe(true);
  expect(statSync(at('target')).mode & 0o777).toBe(0o600);
  expect(['target', 'later'].map((name) => readFileSync(at(name), 'utf8'))).toEqual([
    'new',
    'made',
  ]);
});

test('a pipe is written in place', async () => {
  const pipe = folderWith()('pipe');
  execFileSync('mkfifo', [pipe]);
  const [read] = await Promise.all([readFile(pipe, 'utf8'), writeFileAtomically(pipe, 'through')]);
  expect([read, statSync(pipe).isFIFO()]).toEqual(['through', true]);
});

test('an error names the path that was asked for', async () => {
  const at = folderWith();
  await expect(writeFileAtomically(at('no/file'), '')).rejects.toThrow(
    `cannot write ${at('no/file')}: no such file`,
  );
  await expect(writeFileAtomically(at(), '')).rejects.toThrow('it is a directory');
});
