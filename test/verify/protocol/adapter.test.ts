import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/model/errors.js';
import { commandImplementation } from '../../../src/verify/implementations/protocol/command.js';
import { scratch } from '../../support/cli.js';

const PATIENT = 120_000;
/** Only for adapters that never answer, so a busy machine cannot change the outcome. */
const IMPATIENT = 2000;
const query = {
  kind: 'lce',
  pairs: [
    [0n, 1n],
    [1n, 1n],
  ],
};

/** An adapter that greets, reads one request, and then runs `script`. */
function startAdapter(script) {
  const whole = `read line; echo ok lce; read line; ${script}`;
  return commandImplementation(['sh', '-c', whole]).start(PATIENT);
}

async function expectFault(script, timeoutMs, kind, message) {
  const session = await startAdapter(script);
  const fault = await session.ask(query, timeoutMs).catch((error) => error);
  expect(fault).toMatchObject({ name: 'Fault', kind, message: expect.stringContaining(message) });
  expect(session.alive).toBe(false);
  await session.close(PATIENT);
  return session;
}

test('logs on either stream and CRLF do not disturb a reply', async () => {
  const session = await startAdapter(
    `printf 'okay\\r\\nerror: none\\nok 3 4\\r\\n'; echo ok >&2; cat`,
  );
  expect(session.words).toEqual(['lce']);
  expect(await session.ask(query, PATIENT)).toEqual([3n, 4n]);
  await session.close(PATIENT);
  await session.close(PATIENT);
  expect(session.log().sort()).toEqual(['error: none', 'ok', 'okay']);
});

test('it lives on after error and unsupported', async () => {
  const session = await startAdapter('echo error too large; read line; echo unsupported here; cat');
  await expect(session.ask(query, PATIENT)).rejects.toMatchObject({
    kind: 'error',
    message: 'replied error to lce: too large',
  });
  expect(await session.ask(query, PATIENT)).toBe('unsupported');
  expect(session.alive).toBe(true);
  await session.close(PATIENT);
});

test.each([
  ['kill -SEGV $$', 'crash', 'crashed (SIGSEGV) before its reply to lce'],
  ['printf "ok 1"; exit 3', 'crash', 'crashed (exit code 3)'],
  ['exit', 'crash', 'exited early, with code 0 and no reply to lce'],
  ['echo ok 1; cat', 'malformed-reply', 'short reply to lce: it has 1 of 2 answers'],
  ['echo ok 1 2 3; cat', 'malformed-reply', 'overlong reply to lce'],
  ['echo ok 1 two; cat', 'malformed-reply', 'garbled reply to lce: "two"'],
  ['printf "ok 1 2\\nok 1 2\\n"; cat', 'malformed-reply', 'extra reply, "ok 1 2"'],
  ['yes ok 1 2', 'malformed-reply', 'extra reply'],
  ['printf "ok "; cat /dev/zero', 'malformed-reply', 'endless reply'],
  ['yes', 'timeout', 'endless output'],
  ['yes >&2', 'timeout', 'endless output'],
  ['cat /dev/zero', 'timeout', 'endless output'],
  ['cat /dev/zero >&2', 'timeout', 'endless output'],
])('%s', async (script, kind, message) => {
  const session = await expectFault(script, PATIENT, kind, message);
  expect(session.log().join('\n').length).toBeLessThan(7000);
});

describe.concurrent('silence', () => {
  test.each([
    ['sleep 1000', 'hung: no reply to lce within 2 s'],
    ['exec >&-; sleep 1000', 'hung'],
    ['read line; echo ok 1 2', 'flush standard output'],
    ['printf "ok 1 2"; cat', 'end each reply with a newline'],
    ['echo 1 2; cat', 'it printed "1 2", but a reply starts with the word ok'],
  ])('%s', async (script, message) => {
    await expectFault(script, IMPATIENT, 'timeout', message);
  });

  test('at exit', async () => {
    const session = await startAdapter('sleep 1000');
    await expect(session.close(100)).rejects.toThrow('did not exit within 0.1 s');
  });

  test('with a request too large for the pipe', async () => {
    const deaf = await commandImplementation(['sh', '-c', 'echo ok; sleep 1000']).start(PATIENT);
    await expect(deaf.load({ kind: 'text', text: new Uint8Array(2 ** 21) }, 100)).rejects.toThrow(
      'hung',
    );
  });
});

test('a crash at exit is a fault, once', async () => {
  const session = await startAdapter('echo double free >&2; kill -ABRT $$');
  await expect(session.close(PATIENT)).rejects.toMatchObject({
    kind: 'crash',
    message: 'crashed at exit (SIGABRT), after its last reply',
  });
  expect(session.log()).toEqual(['double free']);
  await session.close(PATIENT);
});

test('a crash between requests is not lost', async () => {
  const session = await startAdapter('echo ok 1 2; exit 4');
  expect(await session.ask(query, PATIENT)).toEqual([1n, 2n]);
  await new Promise((resolve) => setTimeout(resolve, 50));
  expect(session.alive).toBe(true);
  await expect(session.ask(query, PATIENT)).rejects.toThrow('exit code 4');
});

test('closing ends a request that is still open', async () => {
  const session = await startAdapter('sleep 1000');
  const asked = session.ask(query, Infinity).catch((error) => error);
  await session.close(0);
  expect((await asked).kind).toBe('crash');
});

test('an adapter that logs a large request while it reads it does not deadlock', async () => {
  const script = 'read line; echo ok text; head -n 1 >&2; echo ok; cat';
  const session = await commandImplementation(['sh', '-c', script]).start(PATIENT);
  expect(
    await session.load({ kind: 'text', text: new Uint8Array(2 ** 22) }, PATIENT),
  ).toBeUndefined();
  await session.close(PATIENT);
});

test('a failure to greet shows the log', async () => {
  const start = commandImplementation(['sh', '-c', 'echo no such module >&2; exit 1']).start(
    PATIENT,
  );
  await expect(start).rejects.toThrow(
    'crashed (exit code 1) before its reply to hello\nno such module',
  );
});

test('an abort ends the wait for a greeting', async () => {
  const start = commandImplementation(['sleep', '1000']).start(Infinity, AbortSignal.timeout(50));
  await expect(start).rejects.toMatchObject({ name: 'TimeoutError' });
});

test('a command that cannot start is a mistake of usage', async () => {
  const folder = scratch();
  writeFileSync(join(folder, 'source'), '');
  writeFileSync(join(folder, 'script'), '#!/no/such/interpreter\n', { mode: 0o755 });
  for (const [command, cause] of [
    ['no-such-adapter', 'there is no such command on PATH'],
    ['python3 adapter.py', 'no shell splits'],
    ['package.json', 'try ./package.json'],
    [join(folder, 'absent'), 'there is no such file'],
    [join(folder, 'source'), 'it is not an executable file'],
    [join(folder, 'script'), 'the interpreter that it names is missing'],
  ]) {
    const error = await commandImplementation([command])
      .start(PATIENT)
      .catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(`cannot start ${command}: `);
    expect(error.message).toContain(cause);
  }
});
