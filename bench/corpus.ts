import { generate } from 'lce-recompression/generators';
import seedrandom from 'seedrandom';

const BASES = new TextEncoder().encode('ACGT');

/** The benchmark's own texts, from the most repetitive to the least. */
export const corpus: Record<string, (length: number) => Uint8Array> = {
  fibonacci: (length) => Uint8Array.from(generate('fibonacci', { length, as: 'text' }).text),
  versions(length) {
    const text = new Uint8Array(length);
    let end = 0;
    for (const version of versions(Math.ceil(length / 64), length)) {
      text.set(version, end);
      end += version.length;
    }
    return text;
  },
  'random-dna': randomDna,
};

/** Versions of 1 MiB, of which any length can be streamed. */
export function streamedVersions(total: number): Generator<Uint8Array> {
  return versions(2 ** 20, total);
}

export function uniformBytes(length: number): Uint8Array {
  const random = seedrandom.alea('bases');
  return new Uint8Array(length).map(() => random.int32());
}

function randomDna(length: number): Uint8Array {
  return uniformBytes(length).map((byte) => BASES[byte & 3]);
}

/** Versions of one random text, `total` symbols in all. Each changes one symbol in 2^16 of the last. */
function* versions(versionLength: number, total: number): Generator<Uint8Array> {
  const random = seedrandom.alea('changes');
  let version = randomDna(versionLength);
  for (let done = 0; done < total; done += versionLength) {
    yield version.subarray(0, total - done);
    version = version.slice();
    for (let changes = 0; changes < versionLength / 2 ** 16; changes++) {
      version[Math.floor(random() * versionLength)] = BASES[random.int32() & 3];
    }
  }
}
