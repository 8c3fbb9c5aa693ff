import { rmSync } from 'node:fs';
import { type Command, Option } from 'commander';
import {
  chunksOf,
  type Content,
  unfinishedFiles,
  writeFileAtomically,
} from '../formats/files/atomic-file.js';
import { claimOutput, isStandardOutput } from './files-in-use.js';
import { clearProgress } from './progress.js';

export { isStandardOutput };

const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Writes to standard output, no faster than its reader reads. */
export async function print(content: Content): Promise<void> {
  for await (const chunk of chunksOf(content)) {
    if (process.stdout.isTTY) clearProgress();
    await new Promise<void>((resolve, reject) => {
      process.stdout.write(chunk, (error) => (error ? reject(error) : resolve()));
    });
  }
}

/** Writes a line that is no result to standard error. */
export function note(line: string): void {
  clearProgress();
  process.stderr.write(`${line}\n`);
}

/** Writes a file atomically, gzipped if its name says so, or to standard output if `target` is `-`. */
export async function writeOutput(target: string, content: Content): Promise<void> {
  if (isStandardOutput(target)) return print(content);
  claimOutput(target);
  return withoutLeftovers(() => writeFileAtomically(target, content));
}

/** Runs a write, and removes its temporary files if a signal ends it. */
export async function withoutLeftovers(write: () => Promise<void>): Promise<void> {
  const interrupt = (signal: NodeJS.Signals): void => {
    for (const path of unfinishedFiles) rmSync(path, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of INTERRUPTS) process.once(signal, interrupt);
  try {
    await write();
  } finally {
    for (const signal of INTERRUPTS) process.off(signal, interrupt);
  }
}

/** Writes a report, if a file was named for it, and prints `text` unless the report took its place. */
export async function printWithReport(
  text: string,
  target: string | undefined,
  report: () => string,
): Promise<void> {
  if (target !== undefined) await writeOutput(target, report());
  if (target === undefined || !isStandardOutput(target)) await print(text);
}

class OutputOption extends Option {}

/** A flag that names a file to write. The file is checked before the command starts. */
export function outputOption(flags: string, help: string): Option {
  return new OutputOption(flags, help);
}

export function claimOutputOptions(command: Command): void {
  for (const option of command.options.filter((option) => option instanceof OutputOption)) {
    const target = command.getOptionValue(option.attributeName()) as string | undefined;
    if (target === undefined) continue;
    claimOutput(target, option.long);
  }
}

export function jsonOption(): Option {
  return outputOption('--json <file>', 'write the result as JSON; with -, print the JSON alone');
}

/** A `bigint` becomes a decimal string. */
export function asJson(value: unknown): string {
  const exact = (_key: string, field: unknown): unknown =>
    typeof field === 'bigint' ? field.toString() : field;
  return `${JSON.stringify(value, exact, 2)}\n`;
}

/** Whether results may be coloured: on a terminal or by FORCE_COLOR, and never under NO_COLOR. */
export function useColour(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return process.stdout.isTTY === true && TERM !== 'dumb';
}
