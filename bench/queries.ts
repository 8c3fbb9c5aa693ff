// Queries on structures that are already built and warm.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LceIndex } from 'lce-recompression';
import { lce as plainScan } from 'lce-recompression/reference';
import seedrandom from 'seedrandom';
import { type Contender, race } from './race.js';
import { peersIn, type Setting, type TextFile } from './setting.js';
import { SuffixArrayLce } from './suffix-array-lce.js';
import { printStandings } from './table.js';

const EXTRACT_LENGTH = 1000;

/** A scan of long matches may take hours, so it is timed on the pairs that add up to this. */
const SCAN_BUDGET = 200_000_000;

export function lce({ name, path }: TextFile, setting: Setting): void {
  const { queries, rounds } = setting;
  const text = readFileSync(path);
  const { index, bytes } = warmIndex(text);
  const suffixes = new SuffixArrayLce(text);
  const pick = picker();
  const kinds = {
    'uniform pairs': new Float64Array(2 * queries).map(() => pick(text.length)),
    'neighbours in the suffix array': suffixes.neighbours(pick, queries),
  };
  for (const [kind, pairs] of Object.entries(kinds)) {
    const is = pairs.filter((_, at) => at % 2 === 0);
    const js = pairs.filter((_, at) => at % 2 === 1);
    const answers = index.lceBatch(is, js);
    const contenders: Contender[] = [
      { name: 'engine', run: () => ({ bytes, checksum: sumOver(index, is, js) }) },
      {
        name: 'engine, one batch',
        run: () => ({ checksum: sum(index.lceBatch(is, js, answers)) }),
      },
      ...peersIn('lce', setting, { text: path, pairs: save(pairs, setting) }),
      {
        name: 'suffix array, LCP, RMQ',
        run: () => ({ bytes: suffixes.bytes, checksum: sumOver(suffixes, is, js) }),
      },
      scanOfSome(text, is, js, answers),
    ];
    printStandings(`${name}: LCE of ${kind}`, race(contenders, rounds), queries);
    console.log(`  the engine allocates ${allocatedPerQuery(index, is, js)} bytes a query`);
  }
}

export function extract({ name, path }: TextFile, setting: Setting): void {
  const text = readFileSync(path);
  const { index } = warmIndex(text);
  const length = Math.min(EXTRACT_LENGTH, text.length);
  const count = Math.ceil(setting.queries / 10);
  const pick = picker();
  const pairs = new Float64Array(2 * count).map(() => pick(text.length - length + 1));
  const starts = pairs.filter((_, at) => at % 2 === 0);
  const checksum = sum(starts.map((start) => sum(index.extract(start, length))));
  const run = (): { checksum: number } => {
    for (const start of starts) index.extract(start, length);
    return { checksum };
  };
  const peers = peersIn('extract', setting, { text: path, pairs: save(pairs, setting) });
  const standings = race([{ name: 'engine', run }, ...peers], setting.rounds);
  printStandings(`${name}: extract of ${length} symbols`, standings, count);
}

/** With the memory that it holds, which needs node's --expose-gc. */
export function heldBytes(): number {
  // The second collection waits for the buffers that the first one found dead.
  gc!();
  gc!();
  return process.memoryUsage().arrayBuffers;
}

function warmIndex(text: Uint8Array): { index: LceIndex<Uint8Array>; bytes: number } {
  const before = heldBytes();
  const index = LceIndex.fromText(text).warm() as LceIndex<Uint8Array>;
  return { index, bytes: heldBytes() - before };
}

/** Over so few queries that no collection can come between and hide what they allocate. */
function allocatedPerQuery(index: LceIndex, is: Float64Array, js: Float64Array): number {
  const [someIs, someJs] = [is, js].map((positions) => Int32Array.from(positions.slice(0, 10_000)));
  const ask = (): void => someIs.forEach((i, at) => index.lce(i, someJs[at]));
  // Until it is optimized, any code allocates for each float that it reads.
  for (let round = 0; round < 50; round++) ask();
  const growth = (): number => {
    gc!();
    const before = process.memoryUsage().heapUsed;
    ask();
    return process.memoryUsage().heapUsed - before;
  };
  // Node's own work adds some tens of kilobytes now and then.
  return Math.round(Math.min(...Array.from({ length: 5 }, growth)) / someIs.length);
}

function scanOfSome(
  text: Uint8Array,
  is: Float64Array,
  js: Float64Array,
  answers: Float64Array,
): Contender {
  let count = 0;
  for (let total = 0; count < answers.length && total < SCAN_BUDGET;) total += answers[count++];
  const scan = { lce: (i: number, j: number) => plainScan(text, i, j) };
  const run = (): { seconds: number; bytes: number } => {
    const start = performance.now();
    const total = sumOver(scan, is.subarray(0, count), js);
    const seconds = (performance.now() - start) / 1000;
    if (total !== sum(answers.subarray(0, count))) throw new Error('the scan answers otherwise');
    return { seconds: (seconds * answers.length) / count, bytes: text.length };
  };
  return { name: 'plain scan (reference)', run };
}

function sumOver(
  structure: { lce(i: number, j: number): number },
  is: Float64Array,
  js: Float64Array,
): number {
  let total = 0;
  for (let at = 0; at < is.length; at++) total += structure.lce(is[at], js[at]);
  return total;
}

function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let at = 0; at < values.length; at++) total += values[at];
  return total;
}

function picker(): (below: number) => number {
  const random = seedrandom.alea('queries');
  return (below) => Math.floor(random() * below);
}

function save(pairs: Float64Array, { scratch }: Setting): string {
  const file = join(scratch, 'pairs');
  writeFileSync(file, pairs);
  return file;
}
