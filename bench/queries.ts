// Queries on structures that are already built and warm, and through the command line.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { lce as plainScan } from 'lce-recompression/reference';
import seedrandom from 'seedrandom';
import { suffixArray } from '../dist/optimized/lz77/suffix-array.js';
import { command, savedIndex, worker } from './outside.js';
import { type Contender, race } from './race.js';
import { peersIn, type Setting, type TextFile } from './setting.js';
import { printStandings } from './table.js';
import { commandOf } from './versions.js';

const EXTRACT_LENGTH = 1000;

/** A scan of long matches may take hours, so it is timed on the pairs that add up to this. */
const SCAN_BUDGET = 200_000_000;

export function lce({ name, path }: TextFile, setting: Setting): void {
  const { queries, rounds, scratch, versions } = setting;
  const text = readFileSync(path);
  const saved = versions.map((version) => savedIndex(version, path, scratch));
  const kinds = {
    'uniform pairs': uniformPairs(text.length, queries),
    'neighbours in the suffix array': neighbours(text, queries),
  };
  for (const [kind, pairs] of Object.entries(kinds)) {
    const file = save(pairs, setting);
    const contenders = [
      ...versions.flatMap((version, at) => [
        worker(version, ['lce', saved[at], file]),
        worker(version, ['batch', saved[at], file], `${version.name}, one batch`),
      ]),
      ...peersIn('lce', setting, { text: path, pairs: file }),
      scanOfSome(text, pairs),
    ];
    printStandings(`${name}: LCE of ${kind}`, race(contenders, rounds), queries);
  }
}

export function extract({ name, path }: TextFile, setting: Setting): void {
  const { queries, rounds, scratch, versions } = setting;
  const textLength = readFileSync(path).length;
  const length = Math.min(EXTRACT_LENGTH, textLength);
  const count = Math.ceil(queries / 10);
  const pairs = save(uniformPairs(textLength - length + 1, count), setting);
  const contenders = [
    ...versions.map((version) =>
      worker(version, ['extract', savedIndex(version, path, scratch), pairs, String(length)]),
    ),
    ...peersIn('extract', setting, { text: path, pairs }),
  ];
  printStandings(`${name}: extract of ${length} symbols`, race(contenders, rounds), count);
}

/** The whole process of `lce query`, from a saved index and a file of pairs. */
export function query({ name, path }: TextFile, setting: Setting): void {
  const { queries, rounds, scratch, versions } = setting;
  const pairs = join(scratch, 'pairs.txt');
  const positions = [...uniformPairs(readFileSync(path).length, queries)];
  writeFileSync(pairs, positions.map((at, k) => `${at}${k % 2 === 0 ? ' ' : '\n'}`).join(''));
  const answers = versions.map((_, at) => join(scratch, `answers-${at}`));
  const contenders = versions.map((version, at) =>
    command(version.name, '{node} {lce} query {index} < {pairs} > {answers}', {
      node: process.execPath,
      lce: commandOf(version),
      index: savedIndex(version, path, scratch),
      pairs,
      answers: answers[at],
    }),
  );
  const standings = race(contenders, rounds);
  if (new Set(answers.map((file) => readFileSync(file, 'utf8'))).size > 1) {
    throw new Error('the answers of lce query differ');
  }
  printStandings(`${name}: lce query of ${queries} pairs, the whole process`, standings);
}

function uniformPairs(below: number, count: number): Float64Array {
  const random = seedrandom.alea('queries');
  return new Float64Array(2 * count).map(() => Math.floor(random() * below));
}

/** Pairs of suffixes that are neighbours in sorted order, which have the longest matches. */
function neighbours(text: Uint8Array, count: number): Float64Array {
  const order = suffixArray(new Int32Array(text), 256);
  const ranks = uniformPairs(text.length - 1, count);
  return ranks.map((_, at) => order[ranks[at & ~1] + (at & 1)]);
}

function scanOfSome(text: Uint8Array, pairs: Float64Array): Contender {
  const run = (): { seconds: number; bytes: number } => {
    const start = performance.now();
    let at = 0;
    for (let total = 0; at < pairs.length && total < SCAN_BUDGET; at += 2) {
      total += plainScan(text, pairs[at], pairs[at + 1]);
    }
    const seconds = (performance.now() - start) / 1000;
    return { seconds: (seconds * pairs.length) / at, bytes: text.length };
  };
  return { name: 'plain scan (reference)', run };
}

function save(pairs: Float64Array, { scratch }: Setting): string {
  const file = join(scratch, 'pairs');
  writeFileSync(file, pairs);
  return file;
}
