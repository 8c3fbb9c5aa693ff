import { type Command, Option } from 'commander';
import type { LceIndex } from '../../lce-index.js';
import { InputError } from '../../model/errors.js';
import { min } from '../../model/integer.js';
import type { Pattern } from '../../optimized/search/search.js';
import { isStandardInput } from '../files-in-use.js';
import { INPUT_HELP } from '../input.js';
import { bigInteger } from '../numbers.js';
import { addIndexOptions, type IndexOptions, openIndex } from '../open-index.js';
import { print } from '../output.js';
import { linesOf, patternIn, type Spelling } from '../patterns.js';
import { type Part, position, rangeOf } from '../positions.js';
import { prefixed } from '../../formats/files/file-errors.js';

export const examples = [
  'lce search genomes.lce GATTACA',
  'lce search genomes.lce --range chr1:5000 1200 --count',
  'lce search genomes.lce --patterns primers.txt --limit 1',
  'lce search huge.grammar --range 0 2^100 | head',
];

interface Flags extends IndexOptions {
  readonly range?: string[];
  readonly patterns?: string;
  readonly count?: true;
  readonly limit?: bigint;
  readonly symbols?: true;
  readonly joined?: true;
}

const CHARACTERS_PRINTED_AT_ONCE = 2 ** 16;

export function define(command: Command): void {
  const range = new Option('--range <start-and-length...>', 'search for this part of the text');
  command
    .usage('[options] <input> (<pattern> | --range <start> <length> | --patterns <file>)')
    .argument('[input]', INPUT_HELP)
    .argument('[pattern]', 'the text to find; put -- before one that starts with a dash')
    .addOption(range)
    .option('--patterns <file>', 'search for each line of a file; - is standard input')
    .option('--count', 'print only the number of occurrences')
    .option('--limit <k>', 'stop at the k leftmost', bigInteger)
    .option('--symbols', 'read a pattern as decimal symbols, such as 7,300,12')
    .option('--joined', 'ignore records: print plain positions, and matches across their ends too');
  addIndexOptions(command).action(search);
}

async function search(
  first: string | undefined,
  second: string | undefined,
  flags: Flags,
): Promise<void> {
  // The parser gives --range every word up to the next flag.
  const [path, ...words] = [first, second, ...(flags.range?.slice(2) ?? [])].filter(
    (word) => word !== undefined,
  );
  if (path === undefined) throw new InputError('a search needs an input');
  if (words.length + Number(!!flags.range) + Number(flags.patterns !== undefined) !== 1) {
    throw new InputError(
      'a search needs exactly one of PATTERN, --range START LENGTH and --patterns FILE',
    );
  }
  if (isStandardInput(path) && isStandardInput(flags.patterns ?? '')) {
    throw new InputError('standard input cannot hold both the input and the patterns');
  }
  const part = flags.range && partIn(flags.range);
  const lines = flags.patterns === undefined ? undefined : await linesOf(flags.patterns);

  const index = await openIndex(path, flags);
  if (!flags.count && !flags.joined) {
    try {
      index.records.checkNamesDiffer();
    } catch (error) {
      throw prefixed(path, error, '; pass --joined to get plain positions');
    }
  }
  const isString = typeof index.extract(0, 0) === 'string';
  const spelling: Spelling = flags.symbols ? 'decimal' : isString ? 'utf-16' : 'bytes';
  if (part) {
    const [start, length] = rangeOf(part, index.records, index.bigLength);
    return answer(index, { start, length }, flags);
  }
  if (!lines) return answer(index, patternIn(Buffer.from(words[0]), spelling), flags);
  for await (const { bytes, number, place } of lines) {
    try {
      await answer(index, patternIn(bytes, spelling), flags, `${number}\t`);
    } catch (error) {
      throw prefixed(place, error);
    }
  }
}

function partIn([start, length]: string[]): Part {
  if (length === undefined) throw new InputError('--range needs a start and a length');
  try {
    return { start: position(start), length: bigInteger(length) };
  } catch (error) {
    throw new InputError(`--range ${start} ${length} is invalid. ${(error as Error).message}`);
  }
}

function answer(index: LceIndex, pattern: Pattern, flags: Flags, prefix = ''): Promise<void> {
  if (!flags.count) return print(occurrenceLines(index, pattern, flags, prefix));
  const count = BigInt(index.count(pattern, { withinRecords: !flags.joined }));
  return print(`${min(count, flags.limit ?? count)}\n`);
}

/** In batches, as there may be no end to them. */
function* occurrenceLines(
  index: LceIndex,
  pattern: Pattern,
  { limit, joined }: Flags,
  prefix: string,
): Generator<Uint8Array> {
  const { records } = index;
  const withinRecords = !joined && records.size > 0;
  let rest = Number(limit ?? Infinity);
  let lines = '';
  let record = { name: '', start: 0n, end: 0n };
  for (const start of index.occurrences(pattern, { withinRecords })) {
    if (rest-- === 0) break;
    if (withinRecords && start >= record.end) {
      const at = records.indexAt(start);
      record = {
        name: `${records.nameOf(at)}\t`,
        start: BigInt(records.startOf(at)),
        end: BigInt(records.endOf(at)),
      };
    }
    lines += `${prefix}${record.name}${withinRecords ? BigInt(start) - record.start : start}\n`;
    if (lines.length < CHARACTERS_PRINTED_AT_ONCE) continue;
    yield Buffer.from(lines);
    lines = '';
  }
  if (lines !== '') yield Buffer.from(lines);
}
