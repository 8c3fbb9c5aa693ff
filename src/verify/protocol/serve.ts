import type { Session, Unsupported } from '../implementation.js';
import { formatReply, parseRequest, PROTOCOL_VERSION, type Replies, type Request } from './wire.js';

/** The adapter's side of the protocol: the line with which `session` answers a line. */
export async function replyTo(session: Session, line: string): Promise<Uint8Array | string> {
  try {
    const request = parseRequest(line);
    const reply = await answer(session, request);
    return reply === 'unsupported' ? 'unsupported\n' : formatReply(request, reply);
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    return `error ${message.replace(/\s+/g, ' ')}\n`;
  }
}

async function answer(
  session: Session,
  request: Request,
): Promise<Replies[Request['kind']] | Unsupported> {
  switch (request.kind) {
    case 'hello':
      return request.version === PROTOCOL_VERSION ? session.words : 'unsupported';
    case 'text':
    case 'slp':
    case 'lz77':
      return session.load(request, Infinity);
    default:
      return session.ask(request, Infinity);
  }
}
