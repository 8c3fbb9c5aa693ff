import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { commandImplementation } from '../../../src/verify/implementations/protocol/command.js';
import { main, scratch } from '../../support/cli.js';

const PATIENT = 120_000;
const eventually = (check) => vi.waitFor(check, { timeout: PATIENT / 2, interval: 20 });
/** On Linux, one descendant leaves the process group. */
const leaver = process.platform === 'linux' ? 'setsid' : '';

/** A zombie has ended: it only waits for a parent to collect it. */
function isRunning(pid) {
  if (!existsSync('/proc/self')) return /^[^Z]/.test(`${spawnSync('ps', ['-ostat=', pid]).stdout}`);
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

test.each([
  ['exits', 'cat'],
  ['crashes', 'exit 1'],
  ['hangs', 'wait'],
])('a grandchild ends with an adapter that %s', async (_, script) => {
  const words = ['sh', '-c', `trap '' TERM; sleep 1000 & read line; echo ok $$ $!; ${script}`];
  const session = await commandImplementation(words).start(PATIENT);
  expect(isRunning(session.words[1]) || script === 'exit 1').toBe(true);
  await session.close(200).catch(() => {});
  await eventually(() => expect(session.words.filter(isRunning)).toEqual([]));
});

test.each([
  ['SIGINT', 'a tool', []],
  ['SIGKILL', 'a tool', []],
  ['SIGINT', 'a tool on worker threads', ['--jobs', '2']],
  ['SIGTERM', 'an adapter', []],
  ['SIGINT', 'an adapter in a soak', ['--time', '1000']],
])('nothing is left after %s, while verifying %s', async (signal, subject, flags) => {
  const temporary = scratch();
  const pidFile = join(scratch(), 'pids');
  const script = `sleep 1000 & one=$!; ${leaver} sleep 1000 & echo $$ $one $! >>"$0"; wait`;
  const files = subject.startsWith('a tool') ? ['{in:text}', '{out:repair}'] : [];
  const command = ['sh', '-c', script, pidFile, ...files];
  const words = ['verify', '--timeout', '1000', ...flags, '--', ...command];
  const child = spawn(process.execPath, [main, ...words], {
    env: { ...process.env, TMPDIR: temporary },
    detached: true,
  });
  const pids = () => readFileSync(pidFile, 'utf8').trim().split(/\s/);
  await eventually(() => expect(pids().filter(isRunning).length).toBeGreaterThanOrEqual(3));
  expect(readdirSync(temporary).length > 0).toBe(files.length > 0);

  // To the whole group, as a terminal sends Ctrl-C.
  process.kill(-child.pid, signal);
  await once(child, 'close');
  expect(readdirSync(temporary)).toEqual([]);
  await eventually(() => expect(pids().filter(isRunning)).toEqual([]));
});
