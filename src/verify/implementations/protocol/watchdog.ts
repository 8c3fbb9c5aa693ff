import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdirSync, mkdtempSync } from 'node:fs';
import type { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

/**
 * Cleans up once its input closes, which happens however the verifier ends: a signal handler would
 * miss SIGKILL, a busy event loop and a worker thread. Each line of input lists the live process
 * groups. A descendant that has left its group is found, on Linux, by the mark that it inherited.
 */
const SCRIPT = `
exec 3>&2 2>/dev/null
mark=$1 scratch=$2
while read -r line; do groups=$line; done
for group in $groups; do kill -KILL "-$group"; done
birth() { read -r stat <"$1/stat" && set -- \${stat##*) } && born=\${20}; }
if birth /proc/$$; then
  own=$born
  for entry in /proc/[0-9]*; do
    birth "$entry" && [ "$born" -ge "$own" ] && grep -qF "$mark" "$entry/environ" &&
      kill -KILL "\${entry#/proc/}"
  done
fi
rm -rf "$scratch"
`;

const runId = randomUUID();
const scratchRoot = resolve(tmpdir(), `lce-${runId}`);
const liveGroups = new Set<number>();
let watchdogInput: Socket | undefined;

/** Starts the watchdog if need be, and gives the environment for a program under its watch. */
export function watchedEnvironment(): NodeJS.ProcessEnv {
  startWatchdog();
  return { ...process.env, LCE_RUN: runId };
}

export function watchGroup(group: number): void {
  liveGroups.add(group);
  reportGroups();
}

export function forgetGroup(group: number): void {
  liveGroups.delete(group);
  reportGroups();
}

/** A new folder, which the watchdog removes if the caller does not get to. */
export function makeScratchFolder(): string {
  startWatchdog();
  mkdirSync(scratchRoot, { recursive: true, mode: 0o700 });
  return mkdtempSync(join(scratchRoot, 'case-'));
}

function reportGroups(): void {
  watchdogInput?.write(`${[...liveGroups].join(' ')}\n`);
}

function startWatchdog(): void {
  // Windows has no process groups, but ends a parent's children with it.
  if (watchdogInput || process.platform === 'win32') return;
  // It holds our standard error, so that whoever reads that to its end also waits for the cleanup.
  const watchdog = spawn('/bin/sh', ['-c', SCRIPT, 'lce-watchdog', runId, scratchRoot], {
    detached: true,
    stdio: ['pipe', 'ignore', 'inherit'],
  });
  // Without a watchdog, programs are still ended on every ordinary path.
  watchdog.on('error', () => {}).unref();
  watchdogInput = (watchdog.stdin as Socket).on('error', () => {}).unref();
}
