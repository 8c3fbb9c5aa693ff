import type { Command } from 'commander';
import { binaryGrammar } from '../../formats/convert/binary-grammar.js';
import type { LceIndex } from '../../lce-index.js';
import { slpToParse } from '../../model/expansion.js';
import { countPhrases } from '../../optimized/index.js';
import { freeMemory } from '../free-memory.js';
import { INPUT_HELP } from '../input.js';
import { addIndexOptions, type IndexOptions, openIndex } from '../open-index.js';
import { asJson, jsonOption, printWithReport } from '../output.js';
import { showProgress } from '../progress.js';

export const examples = ['lce stats genomes.fa --z', 'lce stats genomes.rlslp --json -'];

/** The factorizer holds the text and six arrays of 32-bit integers. */
const FACTORIZER_BYTES_PER_SYMBOL = 28;
const LONGEST_FACTORIZED = 2 ** 29;

interface StatsOptions extends IndexOptions {
  readonly z?: true;
  readonly json?: string;
}

type PhraseCount = { z: number } | { z: null; zAtMost: number };

export function define(command: Command): void {
  command
    .argument('<input>', INPUT_HELP)
    .option('--z', 'also count the phrases of LZ77, which needs the text in memory')
    .addOption(jsonOption());
  addIndexOptions(command).action(stats);
}

async function stats(path: string, options: StatsOptions): Promise<void> {
  const index = await openIndex(path, options);
  const { bigLength: length, rules, height, levels, algorithm } = index;
  const figures = { length, rules, height, levels, alphabet: index.letterCounts[0], algorithm };
  const count = options.z && phraseCount(index, options.memoryLimit ?? freeMemory());
  const rows = Object.entries(count ? { ...figures, z: worded(count) } : figures);
  const table = rows.map(([name, value]) => `${name.padEnd(10)} ${value}\n`).join('');
  await printWithReport(table, options.json, () => asJson({ ...figures, ...count }));
}

function phraseCount(index: LceIndex, memoryLimit: number): PhraseCount {
  if (index.bigLength <= Math.min(LONGEST_FACTORIZED, memoryLimit / FACTORIZER_BYTES_PER_SYMBOL)) {
    showProgress('factorizing');
    return { z: countPhrases(index.extractSymbols(0, index.length)) };
  }
  // Without runs no copy overlaps itself, and of such parses the greedy one is the shortest.
  return { z: null, zAtMost: slpToParse(binaryGrammar(index.grammar(), 'no runs')).length };
}

function worded(count: PhraseCount): string {
  return count.z === null
    ? `at most ${count.zAtMost} (the text is too long to factorize in memory)`
    : String(count.z);
}
