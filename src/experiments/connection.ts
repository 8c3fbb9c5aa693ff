import type { Input } from '../model/input.js';
import {
  asFault,
  type Capabilities,
  Fault,
  type Implementation,
  parseCapabilities,
  type Session,
  splitWords,
} from '../verify/index.js';
import type { Ask } from './counts.js';

/** An input or a query that the implementation declined. */
export class Declined extends Error {}

/** A session with an implementation, which is started again after it has died. */
export class Connection {
  private constructor(
    readonly implementation: Implementation,
    private session: Session,
    readonly capabilities: Capabilities,
    private readonly timeoutMs: number,
  ) {}

  static async open(
    implementation: Implementation,
    timeoutMs: number,
    declare?: string,
  ): Promise<Connection> {
    const session = await implementation.start(timeoutMs);
    try {
      const capabilities = parseCapabilities([...session.words, ...splitWords(declare)]);
      return new Connection(implementation, session, capabilities, timeoutMs);
    } catch (error) {
      await session.close(0).catch(asFault);
      throw error;
    }
  }

  /** A tool that dies after writing its output still has a grammar, so that crash is returned. */
  async load(input: Input): Promise<Fault | undefined> {
    if (!this.session.alive) {
      await this.close();
      this.session = await this.implementation.start(this.timeoutMs);
    }
    try {
      if (await this.session.load(input, this.timeoutMs)) throw new Declined();
      return undefined;
    } catch (error) {
      if (error instanceof Fault && error.kind === 'crash' && this.session.alive) return error;
      throw error;
    }
  }

  readonly ask: Ask = async (query) => {
    const answer = await this.session.ask(query, this.timeoutMs);
    if (answer === 'unsupported') throw new Declined();
    return answer;
  };

  /** How it exits is a matter for the verifier. */
  async close(): Promise<void> {
    await this.session.close(this.timeoutMs).catch(asFault);
  }
}
