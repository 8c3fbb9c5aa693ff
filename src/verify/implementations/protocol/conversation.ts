import { quoted } from '../../../formats/printable.js';
import { Fault } from '../implementation.js';
import { describeTime, within } from '../time.js';
import { ENDLESS_LOG, LogTail, type Stream } from './log-tail.js';
import { describeExit, type Exit, Program } from './program.js';
import { ReplySplitter } from './reply-splitter.js';

/** How long a silent adapter gets to exit, and so to flush, once its input is closed. */
const PROBE_MS = 750;

export interface Allowance {
  readonly timeoutMs: number;
  /** The most characters in the reply. */
  readonly reply: number;
  /** The size of the work in characters, by which a talkative adapter may log more. */
  readonly work: number;
}

type Event = { readonly reply: string } | { readonly exit: Exit } | { readonly fault: Fault };

/**
 * Lines to and from one running adapter. It knows nothing of their content, and names each way in
 * which a reply can fail to come. After a `Fault` the caller must `kill` it.
 */
export class Conversation {
  readonly log = new LogTail();
  private program!: Program;
  private readonly splitter = new ReplySplitter(
    (reply) => this.receive(reply),
    (text) => this.logOutput(text),
  );
  private longestReply = 0;
  private lastPrinted = '';
  private awaitsReply = true;
  /** The first thing that went wrong, or the exit. It answers every later wait. */
  private ending?: Event;
  private notify?: (event: Event) => void;

  /** The caller must send its first request at once. */
  static async start(command: readonly string[]): Promise<Conversation> {
    const conversation = new Conversation();
    conversation.program = await Program.start(command, (stream, text) => {
      conversation.read(stream, text);
    });
    void conversation.program.ended.then((exit) => conversation.end({ exit }));
    return conversation;
  }

  /** Sends a line, and gives the line that answers it. `name` is the request's, for messages. */
  async exchange(
    name: string,
    request: Uint8Array | Iterable<Uint8Array>,
    allowance: Allowance,
  ): Promise<string> {
    this.longestReply = allowance.reply;
    this.log.expectWork(allowance.work);
    this.lastPrinted = '';
    this.awaitsReply = true;
    const next = this.listen();
    let { timeoutMs } = allowance;
    if (request instanceof Uint8Array) this.program.write(request);
    else timeoutMs = await this.stream(request, timeoutMs);
    const event = await within(next, timeoutMs);
    if (!event) throw new Fault('timeout', await this.explainSilence(name, timeoutMs));
    if ('fault' in event) throw event.fault;
    if ('reply' in event) {
      // An extra reply that came with this one belongs to this request, not to the next.
      if (this.ending && 'fault' in this.ending) throw this.ending.fault;
      return event.reply;
    }
    throw new Fault(
      'crash',
      event.exit.code === 0
        ? `exited early, with code 0 and no reply to ${name}${this.strayOutput()}`
        : `crashed (${describeExit(event.exit)}) before its reply to ${name}`,
    );
  }

  /** Ends its input, and expects it to exit cleanly. */
  async finish(timeoutMs: number): Promise<void> {
    // With a request still open the run is being abandoned, and there is nothing to judge.
    if (this.awaitsReply) return;
    this.program.closeInput();
    const event = await this.nextEvent(timeoutMs);
    if (!event) {
      throw new Fault(
        'timeout',
        `did not exit within ${describeTime(timeoutMs)} of the end of its input`,
      );
    }
    if ('fault' in event) throw event.fault;
    if ('exit' in event && event.exit.code !== 0) {
      throw new Fault(
        'crash',
        `crashed at exit (${describeExit(event.exit)}), after its last reply`,
      );
    }
  }

  kill(): Promise<void> {
    return this.program.kill();
  }

  private listen(): Promise<Event> {
    return new Promise((resolve) => (this.ending ? resolve(this.ending) : (this.notify = resolve)));
  }

  private nextEvent(timeoutMs: number): Promise<Event | undefined> {
    return within(this.listen(), timeoutMs);
  }

  /** Writes each piece once the last was read. Returns the time to wait then, which follows the time that this took. */
  private async stream(pieces: Iterable<Uint8Array>, timeoutMs: number): Promise<number> {
    const [started, patienceMs] = [performance.now(), timeoutMs / 16];
    for (const piece of pieces) {
      const written = new Promise<true>((resolve) =>
        this.program.write(piece, () => resolve(true)),
      );
      if (!(await within(written, patienceMs)) || this.ending) break;
    }
    return Math.min(timeoutMs, patienceMs + 2 * (performance.now() - started));
  }

  /** Closing its input tells a hang from a reply that sits in a buffer or was never written. */
  private async explainSilence(name: string, timeoutMs: number): Promise<string> {
    if (this.log.isFlowing()) return ENDLESS_LOG;
    const hang = `hung: no reply to ${name} within ${describeTime(timeoutMs)}`;
    if (this.program.isBusy()) return hang;
    if (this.splitter.midReply) {
      return `did not finish its reply to ${name}: end each reply with a newline, then flush`;
    }
    this.program.closeInput();
    const event = await this.nextEvent(PROBE_MS);
    if (!event || 'fault' in event) return hang;
    if ('reply' in event || this.splitter.midReply) {
      return `held back its reply to ${name} until its input was closed: flush standard output after each reply`;
    }
    return `waited for more input without a reply to ${name}${this.strayOutput()}`;
  }

  private strayOutput(): string {
    const line = this.lastPrinted.trim().split('\n').pop();
    if (!line) return '';
    return `; it printed ${quoted(line)}, but a reply starts with the word ok, error or unsupported`;
  }

  private read(stream: Stream, text: string): void {
    if (this.ending) return;
    if (stream === 'stdout') this.splitter.write(text);
    else this.log.write(stream, text);
    if (this.splitter.unfinishedReply.length > this.longestReply) {
      this.abort(
        'malformed-reply',
        'wrote an endless reply: its line grew far past any right answer',
      );
    } else if (this.log.isFlooded()) {
      this.abort('timeout', ENDLESS_LOG);
    }
  }

  private logOutput(text: string): void {
    this.log.write('stdout', text);
    if (text.trim()) this.lastPrinted = text;
  }

  private receive(reply: string): void {
    if (this.awaitsReply) {
      this.awaitsReply = false;
      this.notify?.({ reply });
    } else if (!this.ending) {
      this.abort(
        'malformed-reply',
        `wrote an extra reply, ${quoted(reply)}: only one line for each request may start with ok, error or unsupported`,
      );
    }
  }

  private abort(kind: Fault['kind'], message: string): void {
    this.end({ fault: new Fault(kind, message) });
    void this.kill();
  }

  private end(event: Event): void {
    this.ending ??= event;
    this.notify?.(this.ending);
  }
}
