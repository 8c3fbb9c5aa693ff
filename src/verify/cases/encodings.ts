// Bytes that mean something to a program that reads its input as encoded text, or as a file of some format.
import type { PlannedCase } from './case.js';
import type { Scope } from './scope.js';
import { planned, textInput } from './shapes.js';

const utf8 = (text: string): number[] => [...new TextEncoder().encode(text)];
const hex = (digits: string): number[] => digits.match(/../g)!.map((byte) => parseInt(byte, 16));

/** Each is a sequence of bytes, and another that a careless reader takes for the same, or for its neighbour. */
const SEQUENCES: Record<string, [number[], number[]]> = {
  'utf8-2': [utf8('\u00e9'), utf8('\u00e8')],
  'utf8-3': [utf8('\u20ac'), utf8('\u20ad')],
  'utf8-4': [utf8('\u{1f600}'), utf8('\u{1f601}')],
  'utf8-composed': [utf8('\u00e9'), utf8('e\u0301')],
  'utf8-case': [utf8('\u00c9'), utf8('\u00e9')],
  'utf8-space': [utf8('\u00a0'), utf8('\u2003')],
  'utf8-line': [utf8('\u2028'), utf8('\u0085')],
  'utf8-replacement': [utf8('\ufffd'), hex('ff')],
  'utf8-overlong': [hex('c080'), hex('00')],
  'utf8-surrogate': [hex('eda080'), hex('edb080')],
  'utf8-cut': [hex('e282'), hex('f09f98')],
  'utf8-mark': [hex('efbbbf'), []],
  'utf16le-mark': [hex('fffe'), hex('6100')],
  'utf16be-mark': [hex('feff'), hex('0061')],
  'utf16le-pair': [hex('fffe3dd800de'), hex('3dd801de')],
  'utf32-mark': [hex('fffe0000'), hex('0000feff')],
  crlf: [utf8('\r\n'), utf8('\n')],
  'utf16le-crlf': [hex('0d000a00'), hex('0a00')],
  'utf16be-crlf': [hex('000d000a'), hex('000a')],
  'blank-line': [utf8('\n\n'), utf8('\n\r')],
  spaces: [utf8('  '), utf8(' \t')],
  backslash: [utf8('\\n'), utf8('\\\\')],
  'backslash-number': [utf8('\\x41'), utf8('\\u0041')],
  percent: [utf8('%41'), utf8('%s%n')],
  entity: [utf8('&amp;'), utf8('&#65;')],
  quotes: [utf8('""'), utf8("''")],
  terminal: [utf8('\x1b[0m'), hex('1a')],
  fasta: [utf8('>x\n'), utf8('\n>')],
  fastq: [utf8('@x\nA\n+\n'), utf8('\n@')],
  comment: [utf8('#!'), utf8('//')],
  gzip: [hex('1f8b0800'), hex('1f9d')],
  zlib: [hex('789c'), hex('78da')],
  zip: [hex('504b0304'), hex('504b0506')],
  xz: [hex('fd377a585a00'), hex('5d0000')],
  zstd: [hex('28b52ffd'), hex('04224d18')],
  bzip2: [utf8('BZh91AY&SY'), utf8('BZh1')],
};

/** The sequence is first, last and inside a match, and stands against the other at a mismatch. */
export function* encodingCases(scope: Scope): Iterable<PlannedCase> {
  if (scope.byProfile(true, false, false)) return;
  const [a, b] = scope.letters;
  for (const [name, [one, other]] of Object.entries(SEQUENCES)) {
    const texts = {
      first: [one, a, b, one, a, b, other, a, b, one].flat(),
      second: [other, a, a, other, a, a, one, other].flat(),
      alone: one,
      // A decoder of two-byte or four-byte units may want whole ones.
      padded: [one, a, b, a, b, a, b, a, b].flat().slice(0, 4 * Math.ceil(one.length / 4) + 4),
    };
    for (const [place, text] of Object.entries(texts)) {
      if (!text.every(scope.alphabet.has)) continue;
      yield planned(`encodings/${name}-${place}`, () => ({
        input: textInput(text),
        ranges: [{ start: 0n, length: text.length }],
      }));
    }
  }
}
