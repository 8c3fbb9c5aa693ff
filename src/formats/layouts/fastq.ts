import type { Text } from '../../model/text.js';
import { joined, NO_BYTES } from '../bytes.js';
import type { Format, Transcoder } from '../format.js';
import { streamedFormat } from '../streamed.js';
import { isBlank, SequenceDecoder, shown, visibleExcept } from './sequence-lines.js';

const [HEADER, PLUS, HASH] = Buffer.from('@+#');
const IS_RESIDUE = visibleExcept('@+>');
const IS_QUALITY = visibleExcept('');
/** A record's qualities follow its sequence, so a long text is written as many. */
const WRITTEN_RECORD_LENGTH = 2 ** 20;

/** The reads' sequences, joined. Written, every quality is the lowest. */
export const fastq: Format = {
  ...streamedFormat(['.fq', '.fastq'], {
    holds: (symbol) => IS_RESIDUE[symbol] === 1,
    alphabet: 'visible ASCII other than @ + >',
    decoder: () => new FastqDecoder(),
    recordDecoder: (onRecord) => new FastqDecoder(onRecord),
    encoder,
  }),
  typicalStart: /^\s*@.*\n(([A-Za-z*.-]+\n)+\+|[A-Za-z\n]{1000,}$)/,
};

/** Qualities may begin with `@` or `+`, so only their number tells where a record ends. */
class FastqDecoder extends SequenceDecoder {
  private part: 'between records' | 'sequence' | 'qualities' = 'between records';
  private isLineStart = true;
  private recordLine = 0;
  private recordStart = 0;
  private qualities = 0;

  protected read(bytes: Uint8Array, at: number): number {
    const byte = bytes[at];
    if (isBlank(byte)) return at + 1;
    const { part, isLineStart } = this;
    this.isLineStart = false;
    if (part === 'qualities') return this.readQualities(bytes, at);
    if (part === 'sequence' && IS_RESIDUE[byte]) return this.keep(bytes, at, IS_RESIDUE);
    if (part === 'sequence') {
      if (byte !== PLUS || !isLineStart) this.rejectByte(byte, 'a sequence, before its + line');
      this.part = 'qualities';
      this.qualities = 0;
    } else if (byte === HEADER) {
      this.part = 'sequence';
      this.recordLine = this.line;
      this.recordStart = this.length;
      this.startRecord();
    } else if (byte !== HASH) {
      this.reject(`a record must start with @, but starts with ${shown(byte)}`);
    }
    this.isSkipping = true;
    return at + 1;
  }

  private readQualities(bytes: Uint8Array, start: number): number {
    let at = start;
    while (at < bytes.length && IS_QUALITY[bytes[at]]) at++;
    if (at === start) this.rejectByte(bytes[at], 'the qualities');
    this.qualities += at - start;
    return at;
  }

  protected endLine(): void {
    this.isLineStart = true;
    const residues = this.length - this.recordStart;
    if (this.part !== 'qualities' || this.qualities < residues) return;
    if (this.qualities > residues) {
      this.reject(
        `the record has ${residues} residues, but not as many qualities`,
        this.recordLine,
      );
    }
    this.part = 'between records';
  }

  protected endFile(): void {
    this.endLine();
    if (this.part === 'between records') return;
    this.reject('the file is truncated: this record lacks qualities', this.recordLine);
  }
}

function encoder(): Transcoder<Text, Uint8Array> {
  let [records, length] = [0, 0];
  const endRecord = (): Uint8Array => {
    const lines = length > 0 ? Buffer.from(`\n+\n${'!'.repeat(length)}\n`) : NO_BYTES;
    length = 0;
    return lines;
  };
  return {
    push(symbols) {
      const pieces: Uint8Array[] = [];
      for (let at = 0; at < symbols.length;) {
        if (length === 0) pieces.push(Buffer.from(`@text.${++records}\n`));
        const piece = new Uint8Array(symbols.subarray(at, at + WRITTEN_RECORD_LENGTH - length));
        pieces.push(piece);
        at += piece.length;
        length += piece.length;
        if (length === WRITTEN_RECORD_LENGTH) pieces.push(endRecord());
      }
      return joined(pieces);
    },
    end: endRecord,
  };
}
