import type { PackedInput } from './packed-input.js';

/** A way to pack a file. */
export interface Compression {
  readonly name: string;
  readonly endings: readonly string[];
  /** Its first bytes, in hexadecimal. */
  readonly magic: RegExp;
  /** Writes a file's content to standard output. */
  readonly unpacker: string;
  /** Absent for one that is known only so as not to be taken for a text. */
  readonly load?: () => Promise<{
    /** Takes one gzip member, or its like, from the input. */
    unpackMember: (input: PackedInput) => AsyncIterable<Uint8Array>;
  }>;
}

/** No magic is longer. */
export const MAGIC_BYTES = 10;

// prettier-ignore
const compressions: readonly Compression[] = [
  { name: 'gzip', endings: ['.gz', '.bgz'], magic: /^1f8b08[01]/, unpacker: 'gzip -dc', load: () => import('./gzip.js') },
  { name: 'xz', endings: ['.xz'], magic: /^fd377a585a00/, unpacker: 'xz -dc', load: () => import('./xz.js') },
  // pzstd starts with a frame of 4 bytes that is to be skipped.
  { name: 'zstd', endings: ['.zst', '.zstd'], magic: /^(28b52ffd|5.2a4d18....0000)/, unpacker: 'zstd -dc', load: () => import('./zstd.js') },
  { name: 'bzip2', endings: ['.bz2'], magic: /^425a683[1-9](314159265359|177245385090)/, unpacker: 'bzip2 -dc', load: () => import('./bzip2.js') },
  { name: 'zip', endings: ['.zip'], magic: /^504b(0304|0506|0708)/, unpacker: 'unzip -p' },
  { name: '7z', endings: ['.7z'], magic: /^377abcaf271c/, unpacker: '7z x -so' },
  { name: 'rar', endings: ['.rar'], magic: /^526172211a07/, unpacker: 'unrar p -inul' },
  { name: 'lz4', endings: ['.lz4'], magic: /^04224d18/, unpacker: 'lz4 -dc' },
  { name: 'lzip', endings: ['.lz'], magic: /^4c5a495001/, unpacker: 'lzip -dc' },
  { name: 'lzma', endings: ['.lzma'], magic: /^5d0000....f{10}/, unpacker: 'xz -dc' },
];

export function compressionOfName(path: string): Compression | undefined {
  const ending = /\.\w+$/.exec(path)?.[0].toLowerCase() ?? '';
  return compressions.find(({ endings }) => endings.includes(ending));
}

export function compressionOfContent(head: Uint8Array): Compression | undefined {
  const start = Buffer.from(head.subarray(0, MAGIC_BYTES)).toString('hex');
  return compressions.find(({ magic }) => magic.test(start));
}

/** The endings of the names that are unpacked. */
export const unpackedEndings = compressions.flatMap(({ endings, load }) => (load ? endings : []));
