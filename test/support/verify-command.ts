import { lce } from './cli.js';

/** Runs the quick profile of `lce verify` on a command, and gives its JSON report and exit code. */
export function verifyCommand(command, ...flags) {
  const run = lce(['verify', '--profile', 'quick', '--json', '-', ...flags, '--', ...command]);
  if (!run.stdout) throw new Error(run.stderr);
  return { ...JSON.parse(run.stdout), status: run.status };
}
