import { type Command, Option } from 'commander';
import { printable } from '../../formats/printable.js';
import type { Records, TextRecord } from '../../model/records.js';
import { INPUT_HELP } from '../input.js';
import { addIndexOptions, type IndexOptions, openIndex } from '../open-index.js';
import { asJson, jsonOption, print, printWithReport } from '../output.js';
import { type ParseLimits, zBudgetOption } from '../phrase-count.js';
import { allMeasures, measureRows, phraseCount } from '../text-measures.js';

export const examples = ['lce stats genomes.fa --z', 'lce stats genomes.rlslp --json -'];

/** How many records the table shows unasked, and how many a JSON string can surely hold. */
const MOST_RECORDS = { table: 20, json: 10 ** 6 };

interface StatsOptions extends IndexOptions, ParseLimits {
  readonly records?: true;
  readonly z?: true;
  readonly measures?: true;
  readonly json?: string;
}

export function define(command: Command): void {
  command
    .argument('<input>', INPUT_HELP)
    .option('--z', 'also count the phrases of LZ77')
    .option('--measures', 'also give z, z with self-reference, r and delta')
    .addOption(zBudgetOption())
    .addOption(
      new Option('--records', 'print only the records: name, start and length').conflicts([
        'z',
        'measures',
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
  const known = options.measures
    ? allMeasures(index, options)
    : options.z && phraseCount(index, options);
  const rows = [
    ...Object.entries(figures),
    ...(known ? measureRows(known, options) : []),
    ...recordRows(records),
  ];
  const width = Math.max(10, ...rows.map(([name]) => name.length));
  const table = rows.map(([name, value]) => `${name.padEnd(width)} ${value}\n`).join('');
  await printWithReport(table, options.json, () =>
    asJson({ ...figures, ...known, ...recordFields(records) }),
  );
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
