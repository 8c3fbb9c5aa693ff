import type { Command } from 'commander';
import { formatNamed } from '../../formats/table.js';
import { type Destination, outputFormat, toOption } from '../destination.js';
import { INPUT_HELP, openInput, readInput } from '../input.js';
import { addIndexOptions, type IndexOptions, openIndex } from '../open-index.js';
import { writeEncoded, writeInput } from '../write-input.js';
import { writeText } from '../write-text.js';

export const examples = [
  'lce build genomes.fa.gz -o genomes.lce',
  'lce build genomes.lz77 -o genomes.rlslp --algorithm simttog',
  'cat revisions/* | lce build - -o revisions --to repair',
];

export function define(command: Command): void {
  command
    .argument('<input>', INPUT_HELP)
    .requiredOption('-o, --output <file>', 'where to write; - is standard output')
    .addOption(toOption());
  addIndexOptions(command).action(build);
}

async function build(path: string, options: IndexOptions & Destination): Promise<void> {
  const { output } = options;
  const to = outputFormat(options) ?? 'index';
  // A text or a parse does not depend on the recompression, so none is done for them.
  const { kind } = formatNamed(to);
  if (kind === 'text') {
    return writeText(await openInput(path, options), { start: 0n }, { output, to });
  }
  if (kind === 'lz77') return writeInput(await readInput(path, options), { output, to });

  const index = await openIndex(path, options);
  if (to === 'index') return writeEncoded([[index.save()]], output, to);
  return writeInput({ kind: 'slp', grammar: index.grammar() }, { output, to });
}
