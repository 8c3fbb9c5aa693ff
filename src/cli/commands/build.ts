import type { Command } from 'commander';
import { formatNamed } from '../../formats/table.js';
import type { LceIndex, SaveOptions } from '../../lce-index.js';
import { InputError } from '../../model/errors.js';
import type { Input } from '../../model/input.js';
import { indexOfCollection } from '../collection.js';
import { type Destination, outputFormat, toOption } from '../destination.js';
import { INPUT_HELP, openInput } from '../input.js';
import { addIndexOptions, indexOfFile, type IndexOptions } from '../open-index.js';
import { note } from '../output.js';
import {
  canFactorize,
  exactParse,
  outOfReach,
  type ParseLimits,
  zBudgetOption,
} from '../phrase-count.js';
import { writeEncoded, writeInput } from '../write-input.js';
import { writeGrammarText, writeText } from '../write-text.js';

type Flags = IndexOptions & Destination & ParseLimits & SaveOptions;

export const examples = [
  'lce build genomes.fa.gz -o genomes.lce',
  'lce build strains/*.fa -o strains.lce',
  'lce build genomes.lz77 -o genomes.rlslp --algorithm simttog',
  'cat revisions/* | lce build - -o revisions --to repair',
];

export function define(command: Command): void {
  command
    .argument('<input...>', `${INPUT_HELP}; several are joined, as records`)
    .requiredOption('-o, --output <file>', 'where to write; - is standard output')
    .addOption(toOption())
    .option(
      '--segments',
      'add to an index the table that answers at once (default: if it is small)',
    )
    .option('--no-segments', 'leave that table out')
    .addOption(zBudgetOption());
  addIndexOptions(command).action(build);
}

async function build(paths: string[], flags: Flags): Promise<void> {
  const to = outputFormat(flags) ?? 'index';
  const destination = { output: flags.output, to };
  const { kind } = formatNamed(to);
  let index: LceIndex;
  if (paths.length > 1) {
    index = await indexOfCollection(paths, flags);
    if (to !== 'index' && to !== 'fasta')
      note(`lce: ${to} holds the joined text, but not its records`);
  } else {
    // A text or a parse does not depend on the recompression, so none is done for them unless it helps.
    const file = await openInput(paths[0], flags);
    if (kind === 'text') return writeText(file, { start: 0n }, destination);
    const isShortText = file.kind === 'text' && canFactorize(file.size ?? Infinity, flags);
    if (kind === 'lz77' && (file.kind === 'lz77' || isShortText)) {
      return writeInput(await file.read(), destination);
    }
    index = await indexOfFile(file, flags);
  }

  if (to === 'index') {
    noteRepeatedName(index);
    return writeEncoded([[index.save(flags)]], flags.output, to);
  }
  if (kind === 'lz77') return writeInput(parseOrGrammar(index, flags), destination);
  const [grammar, { records }] = [index.grammar(), index];
  if (kind === 'text') return writeGrammarText({ grammar, records }, { start: 0n }, destination);
  return writeInput({ kind: 'slp', grammar }, destination);
}

/** One file with a repeated name is still a text with plain positions, so it is not refused. */
function noteRepeatedName({ records }: LceIndex): void {
  try {
    records.checkNamesDiffer();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    note(`lce: ${error.message}, so that name cannot stand in a position`);
  }
}

/** The writer of a parse turns a grammar into a valid one. */
function parseOrGrammar(index: LceIndex, limits: ParseLimits): Input {
  const phrases = exactParse(index, limits);
  if (phrases) return { kind: 'lz77', phrases };
  note(`lce: the parse follows the grammar and is not greedy: ${outOfReach(limits)}`);
  return { kind: 'slp', grammar: index.grammar() };
}
