// What a user of `lce verify` is told. The finer points of each message are in adapter.test.ts.
import { expect, test } from 'vitest';
import { lce } from '../../support/cli.js';
import { verifyCommand } from '../../support/verify-command.js';

const ONE_CASE = ['--replay', 'lce: text(97) lce(0 0)'];
/** Only for adapters that never answer. The requests before that one still have seconds. */
const IMPATIENT = ['--timeout', '1.5'];

/** An adapter for texts of one symbol, which runs `script` in place of its reply to `lce`. */
const adapter = (script) => [
  'sh',
  '-c',
  `while read request rest; do case $request in
    hello) echo ok text length lce min-length=1 max-length=1;;
    text) echo ok;;
    length) echo ok 1;;
    lce) echo thinking >&2; ${script};;
  esac; done`,
];

test.each([
  ['kill -SEGV $$', 'crashed (SIGSEGV) before its reply to lce', []],
  ['exit', 'exited early, with code 0 and no reply to lce', []],
  ['echo ok', 'short reply to lce: it has 0 of 1 answers', []],
  ['echo ok 1 1', 'overlong reply to lce: "1" follows its answers', []],
  ['echo ok one', 'garbled reply to lce: "one" stands where an answer should be', []],
  ['echo error no memory', 'replied error to lce: no memory', []],
  ['yes', 'wrote endless output instead of an answer', []],
  ['sleep 1000', 'hung: no reply to lce within', IMPATIENT],
  ['read more; echo ok 1', 'flush standard output after each reply', IMPATIENT],
])('%s: %s', (script, message, flags) => {
  const { status, stdout, stderr } = lce([
    ...['verify', ...ONE_CASE, ...flags],
    ...['--', ...adapter(script)],
  ]);
  expect(stdout.replace(/\s+/g, ' ').toLowerCase()).toContain(message.toLowerCase());
  expect([status, stderr]).toEqual([1, '']);
});

test('after a crash it is started again, and the crash is shown once, with the log', () => {
  const report = verifyCommand(adapter('kill -SEGV $$'));
  expect(report).toMatchObject({
    status: 1,
    failures: [{ check: 'lce', kind: 'crash', log: ['thinking'] }],
  });
  expect(report.checks.find(({ name }) => name === 'length').cases).toBeGreaterThan(1);
});

test.each([
  ['offers no query', 'read line; echo ok text; cat >/dev/null'],
  ['supports nothing', 'read line; echo ok text lce; while read line; do echo unsupported; done'],
])('an adapter that %s leaves nothing checked', (_, script) => {
  const report = verifyCommand(['sh', '-c', script], '--declare', 'max-length=2');
  expect(report).toMatchObject({ status: 2, ok: false, cases: 0, failures: [] });
});

test("a tool's crash at exit does not hide that its output is wrong", () => {
  const onlyTerminal = `head -c 16 "$0" >"$1"; kill -ABRT $$`;
  const { status, failures } = verifyCommand(
    ['sh', '-c', onlyTerminal, '{in:kempa-slp}', '{out:kempa-slp}'],
    ...['--declare', 'min-length=1 max-length=2 max-symbol=1 slp-shape=reduced'],
  );
  expect(status).toBe(1);
  expect(failures).toMatchObject([
    { kind: 'crash', message: 'crashed at exit (SIGABRT), after writing its output' },
    { kind: 'wrong-answer', check: 'grammar', input: { size: 2 } },
  ]);
});
