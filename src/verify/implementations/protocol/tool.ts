import { appendFileSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { decodeInput, encodeInput, formatNamed } from '../../../formats/table.js';
import { InputError, LimitError } from '../../../model/errors.js';
import type { Input } from '../../../model/input.js';
import type { AnswerTo, Query } from '../../operations/index.js';
import { largestOutput } from '../../values/grammar.js';
import { isWrittenOut } from '../../values/input.js';
import { Fault, type Session, type Unsupported } from '../implementation.js';
import { describeTime, within } from '../time.js';
import { ENDLESS_LOG, LogTail } from './log-tail.js';
import { describeExit, type Exit, Program } from './program.js';
import type { ToolCommand } from './tool-command.js';
import { makeScratchFolder } from './watchdog.js';

const SIZE_CHECK_MS = 50;

/** A file-to-file tool. Each text is one run, and the file that it writes answers the query. */
export class ToolSession implements Session {
  readonly words: readonly string[];
  alive = true;
  private tail = new LogTail();
  private output?: Input;
  private running?: Program;

  constructor(private readonly command: ToolCommand) {
    const answers = formatNamed(command.writes).kind === 'slp' ? 'grammar' : 'factorize';
    this.words = [formatNamed(command.reads).kind, answers];
  }

  async load(input: Input, timeoutMs: number): Promise<void | Unsupported> {
    this.output = undefined;
    this.tail = new LogTail();
    const files = this.encode(input);
    if (!files) return 'unsupported';
    const folder = makeScratchFolder();
    try {
      let inputBytes = 0;
      for (const [part, path] of this.command.inputPaths(folder).entries()) {
        writeFileSync(path, '');
        for (const chunk of files[part]) {
          appendFileSync(path, chunk);
          inputBytes += chunk.length;
        }
      }
      const exit = await this.run(folder, inputBytes, timeoutMs);
      if (exit.code !== 0) throw this.crash(exit, folder);
      this.output = this.readOutput(folder);
    } catch (error) {
      this.alive &&= this.output !== undefined;
      throw error;
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }

  ask<Asked extends Query>({ kind }: Asked): Promise<AnswerTo<Asked> | Unsupported> {
    const { output } = this;
    let answer: unknown = 'unsupported';
    if (kind === 'grammar' && output?.kind === 'slp') answer = output.grammar;
    if (kind === 'factorize' && output?.kind === 'lz77') answer = output.phrases;
    return Promise.resolve(answer as AnswerTo<Asked>);
  }

  log(): string[] {
    return this.tail.lines();
  }

  async close(): Promise<void> {
    this.alive = false;
    await this.running?.kill();
  }

  /** Nothing, if the format cannot hold the input. */
  private encode(input: Input): Iterable<Uint8Array>[] | undefined {
    const { reads } = this.command;
    try {
      if (isWrittenOut(input)) return formatNamed(reads).write(input, {}, Infinity);
      return encodeInput(reads, input).map((file) => [file]);
    } catch (error) {
      if (error instanceof LimitError) return undefined;
      throw error;
    }
  }

  private async run(folder: string, inputBytes: number, timeoutMs: number): Promise<Exit> {
    const { tail } = this;
    tail.expectWork(inputBytes);
    const onOutput = tail.write.bind(tail);
    const program = await Program.start(this.command.wordsFor(folder), onOutput, folder);
    this.running = program;
    program.closeInput();
    const deadline = performance.now() + timeoutMs;
    try {
      for (;;) {
        const exit = await within(program.ended, SIZE_CHECK_MS);
        if (this.outputBytes(folder) > largestOutput(inputBytes)) {
          throw new Fault('malformed-reply', 'wrote an endless file, far past any right answer');
        }
        if (exit) return exit;
        const late = performance.now() > deadline;
        if (tail.isFlooded() || (late && tail.isFlowing())) throw new Fault('timeout', ENDLESS_LOG);
        if (late) {
          throw new Fault('timeout', `hung: did not exit within ${describeTime(timeoutMs)}`);
        }
      }
    } finally {
      await program.kill();
    }
  }

  /** Keeps what the tool wrote before it died, so that it is still checked. */
  private crash(exit: Exit, folder: string): Fault {
    try {
      if (this.outputBytes(folder) > 0) this.output = this.readOutput(folder);
    } catch (error) {
      // The crash explains a broken file.
      if (!(error instanceof Fault)) throw error;
    }
    return new Fault(
      'crash',
      this.output
        ? `crashed at exit (${describeExit(exit)}), after writing its output`
        : `crashed (${describeExit(exit)}) before it had written its output`,
    );
  }

  private outputBytes(folder: string): number {
    const paths = this.command.findOutputs(folder).flat();
    return paths.reduce(
      (sum, path) => sum + (statSync(path, { throwIfNoEntry: false })?.size ?? 0),
      0,
    );
  }

  private readOutput(folder: string): Input {
    const { outputName, writes } = this.command;
    const outputs = this.command.findOutputs(folder);
    if (outputs.length > 1) {
      const names = outputs.map(([path]) => basename(path)).join(', ');
      throw new InputError(
        `the pattern ${outputName} matches several of the tool's files: ${names}`,
      );
    }
    const missing = outputs[0]?.find(
      (path) => !statSync(path, { throwIfNoEntry: false })?.isFile(),
    );
    if (outputs.length === 0 || missing) {
      const name = basename(missing ?? outputName);
      throw new Fault('malformed-reply', `exited with code 0, but wrote no file ${name}`);
    }
    try {
      return decodeInput(writes, ...outputs[0].map((path) => readFileSync(path)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new Fault('malformed-reply', `wrote a malformed ${writes} file: ${error.message}`);
    }
  }
}
