import type { Command } from 'commander';
import type { ReadOptions } from '../../formats/files/input-file.js';
import { formatsOfKind } from '../../formats/table.js';
import { InputError } from '../../model/errors.js';
import { type Destination, outputFormat, toOption } from '../destination.js';
import { fromOption, INPUT_HELP, openInput } from '../input.js';
import { memoryLimitOption } from '../memory-limit.js';
import { bigInteger } from '../numbers.js';
import { position, type Position, POSITION_HELP } from '../positions.js';
import { writeText } from '../write-text.js';

export const examples = [
  'lce extract genomes.lce 1000000 80',
  'lce extract genomes.lce chr1:0 --to fasta',
  'lce extract genomes.R -o genomes.txt',
  'lce extract huge.grammar 2^199 | head -c 100',
];

const textFormats = formatsOfKind('text');

export function define(command: Command): void {
  command
    .argument('<input>', INPUT_HELP)
    .argument('[start]', `the first position: ${POSITION_HELP}`, position)
    .argument(
      '[length]',
      'the number of symbols (default: to the end of the text or record)',
      bigInteger,
    )
    .addOption(fromOption())
    .option('-o, --output <file>', 'where to write', '-')
    .addOption(toOption(textFormats))
    .addOption(memoryLimitOption())
    .action(extract);
}

async function extract(
  path: string,
  start: Position = 0n,
  length: bigint | undefined,
  options: ReadOptions & Destination,
): Promise<void> {
  const to = outputFormat(options);
  if (to && !textFormats.includes(to)) {
    throw new InputError(
      `${options.output} is named as ${to}, which lce build writes; pass --to text to write the text`,
    );
  }
  await writeText(await openInput(path, options), { start, length }, { ...options, to });
}
