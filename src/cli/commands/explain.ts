import type { Command } from 'commander';
import { explain } from '../../experiments/explanation.js';
import { InputError } from '../../model/errors.js';
import { explanationPage } from '../../report/explanation/page.js';
import { explanationText } from '../../report/explanation/terminal.js';
import { fromOption, INPUT_HELP, isStandardInput } from '../input.js';
import { bigInteger, integerIn } from '../numbers.js';
import { algorithmOption, type IndexOptions, memoryLimitOption, openIndex } from '../open-index.js';
import { isStandardOutput, print, useColour, writeOutput } from '../output.js';

interface Flags extends IndexOptions {
  readonly html?: string;
  readonly start?: bigint;
  readonly window?: number;
}

/** HTML lets a cell span no more columns than this. */
const WIDEST_WINDOW = 1000;
const WIDTH_OF_A_PIPE = 120;

export const examples = [
  'printf 3111234222121234112342221212344 | lce explain - 2 16',
  'lce explain genomes.lce 0 2800000 --html query.html',
];

export function define(command: Command): void {
  const windowHelp = 'how many symbols a window holds (default: all up to 64, else 24)';
  command
    .argument('<input>', INPUT_HELP)
    .argument('[i]', 'a position, from 0; the walks of LCE(i, j) are marked', bigInteger)
    .argument('[j]', 'the other position', bigInteger)
    .option('--html <file>', 'also write a page; with -, print the page alone')
    .option('--start <position>', 'draw one window, from this position', bigInteger)
    .option('--window <symbols>', windowHelp, integerIn(1, WIDEST_WINDOW))
    .addOption(fromOption())
    .addOption(algorithmOption())
    .addOption(memoryLimitOption())
    .action(run);
}

async function run(
  path: string,
  i: bigint | undefined,
  j: bigint | undefined,
  flags: Flags,
): Promise<void> {
  if (i !== undefined && j === undefined) {
    throw new InputError('a query needs two positions, but only one is given');
  }
  const index = await openIndex(path, flags);
  const { html, start, window = index.bigLength <= 64 ? 64 : 24 } = flags;
  const explanation = explain(index, {
    pair: i === undefined ? undefined : [i, j!],
    start,
    window,
  });
  const name = isStandardInput(path) ? 'standard input' : path;
  if (html !== undefined) await writeOutput(html, explanationPage(explanation, name));
  if (html !== undefined && isStandardOutput(html)) return;
  const width = process.stdout.columns || WIDTH_OF_A_PIPE;
  await print(explanationText(explanation, { name, colour: useColour(), width }));
}
