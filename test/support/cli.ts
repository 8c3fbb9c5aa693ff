import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const main = join(root, 'dist/cli/main.js');

/** Runs the built `lce` command. */
export function lce(args, { input = undefined, cwd = root, env = {} } = {}) {
  const run = spawnSync(process.execPath, [main, ...args], {
    input,
    cwd,
    // Extra certificates would be parsed at every start, for nothing.
    env: {
      ...process.env,
      GITHUB_ACTIONS: '',
      GITHUB_STEP_SUMMARY: '',
      NODE_EXTRA_CA_CERTS: undefined,
      ...env,
    },
    maxBuffer: 2 ** 28,
  });
  return {
    status: run.status,
    bytes: run.stdout,
    stdout: run.stdout.toString(),
    stderr: run.stderr.toString(),
  };
}

/** An empty folder that lives as long as the current test. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'lce-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
