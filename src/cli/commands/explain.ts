import type { Command } from 'commander';
import { explain } from '../../experiments/explanation.js';
import { explanationPage } from '../../report/explanation/page.js';
import { explanationText } from '../../report/explanation/terminal.js';
import { INPUT_HELP, inputName } from '../input.js';
import { integerIn } from '../numbers.js';
import { addIndexOptions, type IndexOptions, openIndex } from '../open-index.js';
import { outputOption, printWithReport, useColour } from '../output.js';
import { placeOf, position, type Position, positionPair } from '../positions.js';

interface Flags extends IndexOptions {
  readonly html?: string;
  readonly start?: Position;
  readonly window?: number;
}

/** By default a text up to this length is drawn whole, and a longer one in windows. */
const LONGEST_WHOLE = 64;
const WINDOW = 24;
/** HTML lets a cell span no more columns than this. */
const WIDEST_WINDOW = 1000;
const WIDTH_OF_A_PIPE = 120;

export const examples = [
  'printf 3111234222121234112342221212344 | lce explain - 2 16',
  'lce explain genomes.lce 0 2800000 --html query.html',
];

export function define(command: Command): void {
  const windowHelp = `how many symbols a window holds (default: all up to ${LONGEST_WHOLE}, else ${WINDOW})`;
  command
    .argument('<input>', INPUT_HELP)
    .argument('[i]', 'a position, from 0; the walks of LCE(i, j) are marked', position)
    .argument('[j]', 'the other position', position)
    .addOption(outputOption('--html <file>', 'also write a page; with -, print the page alone'))
    .option('--start <position>', 'draw one window, from this position', position)
    .option('--window <symbols>', windowHelp, integerIn(1, WIDEST_WINDOW));
  addIndexOptions(command).action(run);
}

async function run(
  path: string,
  i: Position | undefined,
  j: Position | undefined,
  flags: Flags,
): Promise<void> {
  const positions = positionPair(i, j);
  const index = await openIndex(path, flags);
  const at = (given: Position): bigint => placeOf(given, index.records).at;
  const pair = positions && (positions.map(at) as [bigint, bigint]);
  const start = flags.start === undefined ? undefined : at(flags.start);
  const { html, window = index.bigLength <= LONGEST_WHOLE ? LONGEST_WHOLE : WINDOW } = flags;
  const explanation = explain(index, { pair, start, window });
  const name = inputName(path);
  const width = process.stdout.columns || WIDTH_OF_A_PIPE;
  const text = explanationText(explanation, { name, colour: useColour(), width });
  await printWithReport(text, html, () => explanationPage(explanation, name));
}
