import { printable } from '../formats/printable.js';
import { clearProgress } from './progress.js';

/** The exit codes besides 0. */
export const FAULT_FOUND = 1;
export const USAGE_OR_INPUT = 2;

/** Ends the run with one message. Setting LCE_DEBUG adds the stack trace. */
export function exitWithError(error: unknown): never {
  if (isClosedPipe(error)) process.exit();
  clearProgress();
  const { message, stack } = error instanceof Error ? error : new Error(String(error));
  const lines = ((process.env.LCE_DEBUG && stack) || message).split('\n');
  process.stderr.write(`lce: ${lines.map(printable).join('\n')}\n`);
  process.exit(USAGE_OR_INPUT);
}

/** A reader that leaves early, such as `head`, is no error. An exit code already set is kept. */
export function endQuietlyOnClosedPipe(): void {
  process.stdout.on('error', exitWithError);
}

function isClosedPipe(error: unknown): boolean {
  return (error as NodeJS.ErrnoException | undefined)?.code === 'EPIPE';
}
