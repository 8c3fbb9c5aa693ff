import { type Command, Option } from 'commander';
import { binaryGrammar } from '../../formats/convert/binary-grammar.js';
import { printable } from '../../formats/printable.js';
import type { LceIndex } from '../../lce-index.js';
import { slpToParse } from '../../model/expansion.js';
import type { Records, TextRecord } from '../../model/records.js';
import { INPUT_HELP } from '../input.js';
import { addIndexOptions, type IndexOptions, openIndex } from '../open-index.js';
import { asJson, jsonOption, print, printWithReport } from '../output.js';
import { exactZ, outOfReach, type ParseLimits, zBudgetOption } from '../phrase-count.js';

export const examples = ['lce stats genomes.fa --z', 'lce stats genomes.rlslp --json -'];

/** How many records the table shows unasked, and how many a JSON string can surely hold. */
const MOST_RECORDS = { table: 20, json: 10 ** 6 };

interface StatsOptions extends IndexOptions, ParseLimits {
  readonly records?: true;
  readonly z?: true;
  readonly json?: string;
}

type PhraseCount = { z: number } | { z: null; zAtMost: number };

export function define(command: Command): void {
  command
    .argument('<input>', INPUT_HELP)
    .option('--z', 'also count the phrases of LZ77')
    .addOption(zBudgetOption())
    .addOption(
      new Option('--records', 'print only the records: name, start and length').conflicts([
        'z',
        'json',
      ]),
    )
    .addOption(jsonOption());
  addIndexOptions(command).action(stats);
}

async function stats(path: string, options: StatsOptions): Promise<void> {
  const index = await openIndex(path, options);
  const { bigLength: length, rules, height, levels, algorithm, records } = index;
  if (options.records) return print(recordLines(records));
  const figures = { length, rules, height, levels, alphabet: index.letterCounts[0], algorithm };
  const count = options.z && phraseCount(index, options);
  const rows = Object.entries(count ? { ...figures, z: worded(count, options) } : figures);
  const table = [...rows, ...recordRows(records)]
    .map(([name, value]) => `${name.padEnd(10)} ${value}\n`)
    .join('');
  await printWithReport(table, options.json, () =>
    asJson({ ...figures, ...count, ...recordFields(records) }),
  );
}

function phraseCount(index: LceIndex, limits: ParseLimits): PhraseCount {
  const z = exactZ(index, limits);
  if (z !== undefined) return { z };
  // Without runs no copy overlaps itself, and of such parses the greedy one is the shortest.
  return { z: null, zAtMost: slpToParse(binaryGrammar(index.grammar(), 'no runs')).length };
}

function worded(count: PhraseCount, limits: ParseLimits): string {
  return count.z === null ? `at most ${count.zAtMost} (${outOfReach(limits)})` : String(count.z);
}

function recordRows(records: Records): [string, string][] {
  if (records.size === 0) return [];
  const shown = Math.min(records.size, MOST_RECORDS.table);
  const more = shown < records.size ? ' (--records lists them all)' : '';
  const rows = Array.from({ length: shown }, (_, at): [string, string] => {
    const { name, start, length } = records.get(at);
    return ['record', `${printable(name)}:0 is position ${start}, length ${length}`];
  });
  return [['records', `${records.size}${more}`], ...rows];
}

function recordFields(records: Records): { recordCount?: number; records?: TextRecord[] | null } {
  if (records.size === 0) return {};
  if (records.size > MOST_RECORDS.json) return { recordCount: records.size, records: null };
  const exact = (record: TextRecord): TextRecord => ({
    ...record,
    start: BigInt(record.start),
    length: BigInt(record.length),
  });
  return { recordCount: records.size, records: Array.from(records, exact) };
}

function* recordLines(records: Records): Generator<Uint8Array> {
  const lines: string[] = [];
  for (const { name, start, length } of records) {
    if (lines.push(`${name}\t${start}\t${length}\n`) === 4096) {
      yield Buffer.from(lines.splice(0).join(''));
    }
  }
  yield Buffer.from(lines.join(''));
}
