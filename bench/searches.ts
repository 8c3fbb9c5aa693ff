// Counting parts of the text, on an index whose tables are built.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LceIndex } from 'lce-recompression';
import seedrandom from 'seedrandom';
import { heldBytes } from './memory.js';
import { type Contender, race } from './race.js';
import { peersIn, type Setting, type TextFile } from './setting.js';
import { duration, printStandings } from './table.js';

const PATTERN_LENGTHS = [8, 32, 1000];
/** A count may cost as much as this many LCE queries. */
const QUERIES_FOR_A_PATTERN = 200;
/** A scan reads the whole text, so it is timed on this many of the patterns. */
const SCANNED_PATTERNS = 50;

export function count({ name, path }: TextFile, setting: Setting): void {
  const text = readFileSync(path);
  const saved = savedIndexOf(text);
  const before = heldBytes();
  const index = LceIndex.load(saved);
  const { seconds: firstSeconds } = timed(() => Number(index.count(text.subarray(0, 32))));
  const bytes = heldBytes() - before;
  const random = seedrandom.alea('patterns');
  const size = Math.ceil(setting.queries / QUERIES_FOR_A_PATTERN);

  for (const length of PATTERN_LENGTHS.filter((length) => length <= text.length)) {
    const draw = (): number[] =>
      Array.from({ length: size }, () => Math.floor(random() * (text.length - length + 1)));
    const patternsAt = (starts: number[]): Buffer[] =>
      starts.map((start) => Buffer.from(text.subarray(start, start + length)));
    const total = (patterns: Buffer[]): number =>
      patterns.reduce((sum, pattern) => sum + Number(index.count(pattern)), 0);
    // Other patterns warm up the compiler, so that these are not yet in the cache.
    total(patternsAt(draw()));
    const starts = draw();
    const patterns = patternsAt(starts);
    const ranges = join(setting.scratch, 'ranges');
    writeFileSync(ranges, Float64Array.from(starts.flatMap((start) => [start, length])));
    const contenders: Contender[] = [
      { name: 'engine', run: () => ({ ...timed(() => total(patterns)), bytes }) },
      ...peersIn('count', setting, { text: path, pairs: ranges }),
      {
        name: 'Buffer.indexOf',
        run() {
          const some = patterns.slice(0, SCANNED_PATTERNS);
          const { seconds, checksum } = timed(() =>
            some.reduce((sum, pattern) => sum + scan(text, pattern), 0),
          );
          if (checksum !== total(some)) throw new Error('the answers differ from those of a scan');
          return { seconds: (seconds * size) / some.length, bytes: text.length };
        },
      },
    ];
    printStandings(`${name}: count of ${length} symbols`, race(contenders, setting.rounds), size);
  }
  console.log(`  the first search, which builds the tables, takes ${duration(firstSeconds)}`);
}

/** Apart, so that the index that it builds is garbage by the time memory is measured. */
function savedIndexOf(text: Buffer): Uint8Array {
  return LceIndex.fromText(text).save();
}

function scan(text: Buffer, pattern: Buffer): number {
  let found = 0;
  for (let at = text.indexOf(pattern); at >= 0; at = text.indexOf(pattern, at + 1)) found++;
  return found;
}

/** In CPU time. */
function timed(run: () => number): { seconds: number; checksum: number } {
  const start = process.cpuUsage();
  const checksum = run();
  const { user, system } = process.cpuUsage(start);
  return { seconds: Math.max(user + system, 1) / 1e6, checksum };
}
