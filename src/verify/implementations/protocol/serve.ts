import type { Implementation, Session } from '../implementation.js';
import {
  formatReply,
  isRequestKind,
  parseRequest,
  PROTOCOL_VERSION,
  type Request,
} from './wire.js';

type Line = Uint8Array | string;

/** The adapter's side of the protocol: a reply to each line that is not blank. */
export async function* serve(
  implementation: Implementation,
  lines: AsyncIterable<string>,
): AsyncIterable<Line> {
  const session = await implementation.start(Infinity);
  const greeting = [`name=${implementation.name}`, ...session.words.filter(crossesPipe)];
  // A query that comes before any text is about the empty one.
  await session.load({ kind: 'text', text: new Uint8Array() }, Infinity);
  for await (const line of lines) if (line.trim()) yield replyTo(session, greeting, line);
}

async function replyTo(session: Session, greeting: string[], line: string): Promise<Line> {
  try {
    const request = parseRequest(line);
    const reply = await answer(session, greeting, request);
    return reply === 'unsupported' ? 'unsupported\n' : formatReply(request, reply);
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    return `error ${message.replace(/\s+/g, ' ')}\n`;
  }
}

async function answer(session: Session, greeting: string[], request: Request): Promise<unknown> {
  switch (request.kind) {
    case 'hello':
      return request.version === PROTOCOL_VERSION ? greeting : 'unsupported';
    case 'text':
    case 'slp':
    case 'lz77':
      return session.load(request, Infinity);
    default:
      return session.ask(request, Infinity);
  }
}

/** Within one process an implementation may also offer queries and rules that no line can hold. */
function crossesPipe(word: string): boolean {
  return isRequestKind(word) || (word.includes('=') && word !== 'slp-shape=general');
}
