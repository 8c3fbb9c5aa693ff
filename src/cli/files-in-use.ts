// The one place that decides whether a file may be written. Every file that the command reads, runs
// or writes is entered here by its identity, and whichever of two clashing uses comes second throws.
import { type BigIntStats, fstatSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { checkWritable, realPlace } from '../formats/files/atomic-file.js';
import { InputError } from '../model/errors.js';

interface Output {
  readonly path: string;
  readonly flag?: string;
}

const [STANDARD_INPUT, STANDARD_OUTPUT] = [0, 1];
/** `python3 -m NAME`, `node NAME` and `java NAME` leave out these. */
const IMPLIED_ENDINGS = ['', '.py', '.js', '.class'];

/** By identity: how an error speaks of each input, and who has claimed each output. */
const inputs = new Map<string, string>();
const outputs = new Map<string, Output>();

/** For a process that runs several commands. */
export function forgetFiles(): void {
  inputs.clear();
  outputs.clear();
}

export function isStandardInput(path: string): boolean {
  return path === '-' || path === '/dev/stdin';
}

export function isStandardOutput(path: string): boolean {
  return path === '-' || path === '/dev/stdout';
}

/** Enters a file that is read. `openInput` does this by itself. */
export function protectInput(path: string): void {
  const file = isStandardInput(path) ? STANDARD_INPUT : path;
  const name = file === STANDARD_INPUT ? 'on standard input' : path;
  const identity = identityOf(file);
  protect(identity, `the input ${name}, which this run reads`);
  // After `>> INPUT` a command would read its own output, and `> INPUT` has emptied it already.
  if (identity !== undefined && identity === identityOf(STANDARD_OUTPUT)) {
    throw new InputError(`cannot write to standard output: it is the input ${name}`);
  }
}

/** Enters a program and each file that its words name, also in `--flag=FILE` or a line for a shell. */
export function protectCommand(words: readonly string[]): void {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const names = words.flatMap((word) => [
    word,
    word.slice(word.indexOf('=') + 1),
    ...word.split(/[\s=;&|<>()'"]+/),
    ...word.split(/['"]/),
  ]);
  const paths = [
    ...folders.map((folder) => join(folder, words[0])),
    ...names.flatMap((name) => IMPLIED_ENDINGS.map((ending) => name + ending)),
  ];
  for (const path of paths) protect(identityOf(path), `the input ${path}, which this run starts`);
}

/**
 * Enters a file that is to be written, and refuses one that cannot or must not be. `writeOutput`
 * does this by itself, and a flag made by `outputOption` does it before the work starts.
 */
export function claimOutput(path: string, flag?: string): void {
  const identity = isStandardOutput(path)
    ? 'standard output'
    : (identityOf(path) ?? newPlace(path));
  const rival = identity === undefined ? undefined : outputs.get(identity);
  if (rival && (flag === undefined || flag === rival.flag) && rival.path === path) return;
  if (rival && flag !== undefined) {
    throw new InputError(
      `${flag} cannot go to ${path}, which ${rival.flag ?? rival.path} has taken; only one report can go there`,
    );
  }
  if (identity !== undefined && inputs.has(identity)) throw clash(path, inputs.get(identity)!);
  if (!isStandardOutput(path)) checkWritable(path);
  if (identity !== undefined) outputs.set(identity, { path, flag });
}

function protect(identity: string | undefined, description: string): void {
  if (identity === undefined) return;
  if (outputs.has(identity)) throw clash(outputs.get(identity)!.path, description);
  if (!inputs.has(identity)) inputs.set(identity, description);
}

function clash(output: string, input: string): InputError {
  return new InputError(`cannot write ${output}: that would replace ${input}`);
}

/** The same under every name and link of an ordinary file. A device or a pipe has nothing to lose. */
function identityOf(file: string | number): string | undefined {
  const stats = statsOf(file);
  return stats?.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
}

function newPlace(path: string): string | undefined {
  try {
    return statsOf(path) ? undefined : realPlace(path);
  } catch {
    return undefined;
  }
}

/** Whoever opens the file will name the cause of a failure. */
function statsOf(file: string | number): BigIntStats | undefined {
  try {
    if (typeof file === 'number') return fstatSync(file, { bigint: true });
    return statSync(file, { bigint: true, throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
