import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test, vi } from 'vitest';
import { commandImplementation } from '../../../src/verify/protocol/command.js';
import { root, scratch } from '../../support/cli.js';

const PATIENT = 120_000;
const eventually = (check) => vi.waitFor(check, { timeout: PATIENT, interval: 20 });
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
  ['SIGINT', 'main'],
  ['SIGTERM', 'main'],
  ['SIGKILL', 'main'],
  ['SIGINT', 'worker'],
])('nothing is left after %s, when started from the %s thread', async (signal, thread) => {
  const temporary = scratch();
  const pidFile = join(scratch(), 'pids');
  const script = `sleep 1000 & one=$!; ${leaver} sleep 1000 & echo $$ $one $! >"$0"; wait`;
  const words = ['sh', '-c', script, pidFile, '{in:text}', '{out:repair}'];
  const verifier = `
    import(${JSON.stringify(pathToFileURL(join(root, 'dist/verify/protocol/command.js')))})
      .then((module) => module.commandImplementation(${JSON.stringify(words)}).start(1e6))
      .then((session) => session.load({ kind: 'text', text: Uint8Array.of(1) }, 1e6))`;
  const inWorker = `new worker_threads.Worker(${JSON.stringify(verifier)}, { eval: true })`;
  const child = spawn(process.execPath, ['-e', thread === 'main' ? verifier : inWorker], {
    env: { ...process.env, TMPDIR: temporary },
    detached: true,
  });
  await eventually(() => expect(readFileSync(pidFile, 'utf8')).toMatch(/\n/));
  const pids = readFileSync(pidFile, 'utf8').trim().split(' ');
  expect(pids.filter(isRunning)).toHaveLength(3);
  expect(readdirSync(temporary)).toHaveLength(1);

  // To the whole group, as a terminal sends Ctrl-C.
  process.kill(-child.pid, signal);
  await once(child, 'close');
  expect(readdirSync(temporary)).toEqual([]);
  await eventually(() => expect(pids.filter(isRunning)).toEqual([]));
});
