import { InputError } from '../../../model/errors.js';
import { textLength } from '../../../model/expansion.js';
import type { Input } from '../../../model/input.js';
import type { AnswerTo, Query } from '../../operations/index.js';
import { isWrittenOut } from '../../values/input.js';
import { WireError } from '../../values/tokens.js';
import { Fault, type Session, type Unsupported } from '../implementation.js';
import { Conversation } from './conversation.js';
import {
  formatRequest,
  isInput,
  isRequestKind,
  type Loaded,
  longestReply,
  parseReply,
  PROTOCOL_VERSION,
  type Request,
  streamText,
} from './wire.js';

const LONGEST_MESSAGE = 300;

/** A child process that speaks the protocol. */
export class AdapterSession implements Session {
  words: readonly string[] = [];
  alive = true;
  private loaded: Loaded = { bytes: 0, length: () => 0n };

  private constructor(private readonly conversation: Conversation) {}

  static async start(
    command: readonly string[],
    timeoutMs: number,
    signal?: AbortSignal,
  ): Promise<AdapterSession> {
    const session = new AdapterSession(await Conversation.start(command));
    // Until it has greeted, the caller has no session to close.
    const abandon = (): void => void session.conversation.kill();
    signal?.addEventListener('abort', abandon);
    try {
      signal?.throwIfAborted();
      const words = await session.send<string[]>(
        { kind: 'hello', version: PROTOCOL_VERSION },
        timeoutMs,
      );
      if (words === 'unsupported') {
        throw new Fault('error', `does not support version ${PROTOCOL_VERSION} of the protocol`);
      }
      session.words = words;
      return session;
    } catch (error) {
      await session.conversation.kill();
      signal?.throwIfAborted();
      // The caller gets no session to ask for the log.
      if (error instanceof Fault) error.message = [error.message, ...session.log()].join('\n');
      throw error;
    } finally {
      signal?.removeEventListener('abort', abandon);
    }
  }

  load(input: Input, timeoutMs: number): Promise<void | Unsupported> {
    return this.send(input, timeoutMs);
  }

  async ask<Asked extends Query>(
    query: Asked,
    timeoutMs: number,
  ): Promise<AnswerTo<Asked> | Unsupported> {
    return isRequestKind(query.kind) ? this.send(query, timeoutMs) : 'unsupported';
  }

  log(): string[] {
    return this.conversation.log.lines();
  }

  async close(timeoutMs: number): Promise<void> {
    const wasAlive = this.alive;
    this.alive = false;
    try {
      if (wasAlive) await this.conversation.finish(timeoutMs);
    } finally {
      await this.conversation.kill();
    }
  }

  private async send<Reply>(request: Request, timeoutMs: number): Promise<Reply | Unsupported> {
    if (!this.alive) throw new Fault('crash', 'is no longer running');
    const stream = isInput(request) && isWrittenOut(request) ? streamText(request) : undefined;
    const bytes = formatRequest(request);
    if (isInput(request)) {
      let N: bigint | undefined;
      const length = (): bigint => (N ??= textLength(request));
      this.loaded = { bytes: stream ? Number(length()) : bytes.length, length };
    }
    const { loaded } = this;
    const reply = longestReply(request, bytes.length, loaded);
    const allowance = { timeoutMs, reply, work: loaded.bytes + bytes.length };
    let line: string;
    try {
      line = await this.conversation.exchange(
        stream ? 'text' : request.kind,
        stream ?? bytes,
        allowance,
      );
      if (line.startsWith('ok'))
        return parseReply(request, line.slice('ok'.length), loaded.length) as Reply;
    } catch (error) {
      this.alive = false;
      await this.conversation.kill();
      throw error instanceof InputError ? malformed(request, error) : error;
    }
    if (line.startsWith('unsupported')) return 'unsupported';
    const reason = line.slice('error'.length).trim().slice(0, LONGEST_MESSAGE);
    throw new Fault('error', `replied error to ${request.kind}${reason && `: ${reason}`}`);
  }
}

function malformed(request: Request, error: InputError): Fault {
  const flaw = error instanceof WireError ? error.flaw : 'invalid';
  return new Fault('malformed-reply', `${flaw} reply to ${request.kind}: ${error.message}`);
}
