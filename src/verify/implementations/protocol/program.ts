import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { InputError } from '../../../model/errors.js';
import { within } from '../time.js';
import type { Stream } from './log-tail.js';
import { forgetGroup, watchedEnvironment, watchGroup } from './watchdog.js';

const HAS_GROUPS = process.platform !== 'win32';
/** How long to wait for the pipes after an exit: a descendant outside the group may hold them. */
const DRAIN_MS = 250;

export interface Exit {
  readonly code: number | null;
  readonly signal: NodeJS.Signals | null;
}

export type OutputListener = (stream: Stream, text: string) => void;

/** A program under test, in a process group of its own that ends with it. */
export class Program {
  /** Settles once it has ended and its output has been read. */
  readonly ended: Promise<Exit>;
  private groupEnded = false;

  private constructor(
    private readonly child: ChildProcessWithoutNullStreams,
    private readonly pid: number,
  ) {
    watchGroup(pid);
    // A broken pipe means that it has ended, which `ended` tells better.
    child.stdin.on('error', () => {});
    const drained = new Promise((resolve) => child.once('close', resolve));
    this.ended = new Promise<Exit>((resolve) => {
      child.once('exit', (code, signal) => resolve({ code, signal }));
    }).then(async (exit) => {
      this.killGroup();
      await within(drained, DRAIN_MS);
      for (const stream of [child.stdin, child.stdout, child.stderr]) stream.destroy();
      return exit;
    });
  }

  /** Throws an `InputError` if the command cannot start. */
  static async start(
    [file, ...operands]: readonly string[],
    onOutput: OutputListener,
    cwd?: string,
  ): Promise<Program> {
    try {
      const env = watchedEnvironment();
      const child = spawn(file, operands, { cwd, env, detached: HAS_GROUPS });
      if (child.pid === undefined) throw (await once(child, 'error'))[0];
      for (const stream of ['stdout', 'stderr'] as const) {
        child[stream].setEncoding('utf8').on('data', (text: string) => onOutput(stream, text));
      }
      return new Program(child, child.pid);
    } catch (error) {
      throw new InputError(`cannot start ${file}: ${whyNotStarted(file, error)}`, { cause: error });
    }
  }

  /** `onDone` is called also if the pipe has broken. */
  write(bytes: Uint8Array, onDone?: () => void): void {
    this.child.stdin.write(bytes, onDone);
  }

  closeInput(): void {
    this.child.stdin.end();
  }

  /** Whether it is known to be computing, and so not waiting for input. Only Linux tells. */
  isBusy(): boolean {
    try {
      return /\) R [^)]*$/.test(readFileSync(`/proc/${this.pid}/stat`, 'utf8'));
    } catch {
      return false;
    }
  }

  async kill(): Promise<void> {
    this.killGroup();
    await this.ended;
  }

  private killGroup(): void {
    // Once only, since the number may go to another group afterwards.
    if (this.groupEnded) return;
    this.groupEnded = true;
    try {
      if (HAS_GROUPS) process.kill(-this.pid, 'SIGKILL');
      else if (this.child.exitCode === null) {
        spawnSync('taskkill', ['/f', '/t', '/pid', `${this.pid}`]);
      }
    } catch {
      // The group is already empty.
    }
    forgetGroup(this.pid);
  }
}

export function describeExit({ code, signal }: Exit): string {
  return signal ?? `exit code ${code}`;
}

function whyNotStarted(file: string, error: unknown): string {
  const { code, errno, message } = error as NodeJS.ErrnoException;
  if (code === 'EACCES') return 'it is not an executable file';
  if (code !== 'ENOENT') return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
  const isPath = basename(file) !== file;
  if (existsSync(file)) {
    return isPath ? 'the interpreter that it names is missing' : `it is not on PATH; try ./${file}`;
  }
  if (/\s/.test(file)) {
    return 'there is no such command; no shell splits a quoted command into words';
  }
  return isPath ? 'there is no such file' : 'there is no such command on PATH';
}
