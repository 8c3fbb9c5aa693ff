import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { expand } from '../../../src/model/expansion.js';
import { Grammar } from '../../../src/model/grammar.js';
import { commandImplementation } from '../../../src/verify/implementations/protocol/command.js';
import { verify } from '../../../src/verify/verify.js';

const PATIENT = 120_000;
const untidy = Grammar.from([
  { kind: 'terminal', symbol: 97 },
  { kind: 'terminal', symbol: 97 },
  { kind: 'terminal', symbol: 300 },
  { kind: 'pair', left: 0, right: 1 },
]);
const slp = { kind: 'slp', grammar: untidy };
const start = (...words) => commandImplementation(words).start(PATIENT);
/** A tool whose script finds its input in $0 and its output in $1. */
const startScript = (script) => start('sh', '-c', script, '{in:kempa-slp}', '{out:kempa-slp}');
const grammarOf = (session) => session.ask({ kind: 'grammar' }, PATIENT);

test('the file that it writes is its grammar, and it gets an untidy input as it is', async () => {
  const session = await start('cp', '{in:kempa-slp}', '{out:kempa-slp}');
  expect(session.words).toEqual(['slp', 'grammar']);
  await session.load(slp, PATIENT);
  expect([...(await grammarOf(session))]).toEqual([...untidy]);
  expect(await session.ask({ kind: 'length' }, PATIENT)).toBe('unsupported');
});

test('a parse is its factorization, and what the format cannot hold is unsupported', async () => {
  const session = await start('dd', 'if={in:kempa-lz77-40}', 'of={out:kempa-lz77-40}');
  expect(session.words).toEqual(['lz77', 'factorize']);
  const parse = (length) => [
    { kind: 'literal', symbol: 97 },
    { kind: 'copy', source: 0, length },
  ];
  await session.load({ kind: 'lz77', phrases: parse(9) }, PATIENT);
  expect(await session.ask({ kind: 'factorize' }, PATIENT)).toEqual(parse(9));
  expect(await session.load({ kind: 'lz77', phrases: parse(2 ** 40) }, PATIENT)).toBe(
    'unsupported',
  );
});

test('the report blames the format, and no reply, for an input that a tool did not get', async () => {
  const words = ['true', '{in:text}', '{out:kempa-slp}'];
  const options = { declare: 'max-symbol=256', case: 'symbols/256' };
  const { untested } = await verify(commandImplementation(words), options);
  expect(untested).toMatchObject([
    { what: 'some text inputs', why: 'its file format cannot hold them' },
  ]);
});

test.each(['{in}.x.R', '{in}.x', '.x.C', '*.R'])('it may name its output %s', async (pattern) => {
  const script = '[ $# = 0 ] && cp "$0.R" "$0.x.R" && cp "$0.C" "$0.x.C"';
  const session = await start('sh', '-c', script, '{in:repair}', `{out:repair:${pattern}}`);
  await session.load(slp, PATIENT);
  expect([...expand(await grammarOf(session))]).toEqual([97, 97]);
});

test('a pattern that matches several files is a mistake of usage', async () => {
  const session = await start('sh', '-c', 'touch a b', '{in:text}', '{out:kempa-slp:*}');
  await expect(
    session.load({ kind: 'text', text: Uint8Array.of(1) }, PATIENT),
  ).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining('a, b'),
  });
});

test('it runs in a scratch folder that is then removed, and relative paths still work', async () => {
  const script = 'pwd; touch litter; cp "$0" "$1"; shift; printf "%s\\n" "$@"';
  const operands = ['package.json', '--config=./package.json', 'src', '0.5', ''];
  const session = await start('sh', '-c', script, '{in:kempa-slp}', '{out:kempa-slp}', ...operands);
  await session.load(slp, PATIENT);
  const [folder, ...received] = session.log();
  expect(existsSync(folder)).toBe(false);
  const manifest = resolve('package.json');
  expect(received).toEqual([manifest, `--config=${manifest}`, 'src', '0.5', '']);
});

test('a crash after the output is a crash, and the output is still there', async () => {
  const session = await startScript('cp "$0" "$1"; echo double free; kill -ABRT $$');
  await expect(session.load(slp, PATIENT)).rejects.toMatchObject({
    kind: 'crash',
    message: 'crashed at exit (SIGABRT), after writing its output',
  });
  expect(session.alive).toBe(true);
  expect(session.log()).toEqual(['double free']);
  expect([...(await grammarOf(session))]).toEqual([...untidy]);
});

test.each([
  ['exit 3', 'crash', 'crashed (exit code 3) before it had written its output'],
  ['touch "$1"; exit 3', 'crash', 'before it had written'],
  ['echo half >"$1"; exit 3', 'crash', 'before it had written'],
  ['cat', 'malformed-reply', 'wrote no file output.slp'],
  ['mkdir "$1"', 'malformed-reply', 'wrote no file output.slp'],
  ['rm -r "$PWD"', 'malformed-reply', 'wrote no file output.slp'],
  ['echo half >"$1"', 'malformed-reply', 'wrote a malformed kempa-slp file: byte 0'],
  ['yes >"$1"', 'malformed-reply', 'endless file'],
  ['yes', 'timeout', 'endless output'],
  ['sleep 1000', 'timeout', 'hung: did not exit within 0.1 s', 100],
])('%s', async (script, kind, message, timeoutMs = PATIENT) => {
  const session = await startScript(script);
  await expect(session.load(slp, timeoutMs)).rejects.toMatchObject({
    kind,
    message: expect.stringContaining(message),
  });
  expect(session.alive).toBe(false);
});

test.each([
  ['{in:text}', 'also needs {out:FORMAT}'],
  ['{out:repair}', 'also needs {in:FORMAT}'],
  ['{in:txt} {out:repair}', 'there is no format "txt"'],
  ['{in:text} {out:u32}', 'must write a grammar or a parse'],
  ['{in:text} {in:u32} {out:repair}', 'both {in:text} and {in:u32}'],
  ['{in:text:name} {out:repair}', 'takes no pattern'],
  ['{in:text} {out:repair:}', 'is empty'],
  ['{in:text} {out:repair:../x}', 'without /'],
])('tool %s is refused', (words, message) => {
  expect(() => commandImplementation(['tool', ...words.split(' ')])).toThrow(message);
});
