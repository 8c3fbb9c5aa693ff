// Patterns as people give them: in an operand, or one a line in a file.
import { unpackedIfPacked } from '../formats/compression/unpack.js';
import { fileSource } from '../formats/files/byte-source.js';
import { fileError, prefixed } from '../formats/files/file-errors.js';
import { quoted } from '../formats/printable.js';
import { InputError } from '../model/errors.js';
import { notASymbol, MAX_SYMBOL, type TextLike } from '../model/text.js';
import { isStandardInput, protectInput } from './files-in-use.js';
import { inputName } from './input.js';

/** How a pattern's bytes give its symbols. `utf-16` suits an index that was built from a string. */
export type Spelling = 'bytes' | 'utf-16' | 'decimal';

export interface Line {
  readonly bytes: Buffer;
  /** From 1. */
  readonly number: number;
  /** For errors. */
  readonly place: string;
}

const [LF, CR] = Buffer.from('\n\r');
const BYTE_ORDER_MARK = Buffer.from('\ufeff');

export function patternIn(bytes: Buffer, spelling: Spelling): TextLike {
  if (spelling === 'bytes') return bytes;
  if (spelling === 'utf-16') return bytes.toString();
  return (bytes.toString().match(/[^\s,]+/g) ?? []).map((word) => {
    if (/^\d+$/.test(word) && Number(word) <= MAX_SYMBOL) return Number(word);
    throw new InputError(notASymbol(quoted(word)));
  });
}

/** Opens a file now, and gives those of its lines that are not empty as they arrive. */
export async function linesOf(path: string): Promise<AsyncIterable<Line>> {
  const name = inputName(path);
  const explained = (error: unknown): unknown => fileError('read', name, prefixed(name, error));
  protectInput(path);
  const source = isStandardInput(path)
    ? undefined
    : await fileSource(path).catch((error: unknown) => Promise.reject(explained(error) as Error));

  async function* lines(): AsyncGenerator<Line> {
    let number = 0;
    try {
      for await (let bytes of split(unpackedIfPacked(source?.chunks() ?? process.stdin))) {
        if (number++ === 0 && BYTE_ORDER_MARK.equals(bytes.subarray(0, 3)))
          bytes = bytes.subarray(3);
        if (bytes.at(-1) === CR) bytes = bytes.subarray(0, -1);
        if (bytes.length > 0) yield { bytes, number, place: `${name}: line ${number}` };
      }
    } catch (error) {
      throw explained(error);
    }
  }
  return lines();
}

async function* split(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Buffer> {
  const pieces: Uint8Array[] = [];
  for await (const chunk of chunks) {
    let start = 0;
    for (let end; (end = chunk.indexOf(LF, start)) >= 0; start = end + 1) {
      yield Buffer.concat([...pieces.splice(0), chunk.subarray(start, end)]);
    }
    pieces.push(chunk.subarray(start));
  }
  yield Buffer.concat(pieces);
}
