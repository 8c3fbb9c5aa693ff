import type { Command } from 'commander';
import { MAX_WRITTEN_SYMBOLS } from '../../formats/limits.js';
import { formatNamed } from '../../formats/table.js';
import { convert } from '../../generators/convert.js';
import { families, familyNamed } from '../../generators/families.js';
import { DEFAULT_ALPHABET, generateCheaply } from '../../generators/generate.js';
import { InputError } from '../../model/errors.js';
import { MAX_SYMBOL } from '../../model/text.js';
import { type Destination, outputFormat, toOption } from '../destination.js';
import { bigInteger, integerIn } from '../numbers.js';
import { writeInput } from '../write-input.js';

interface Flags extends Destination {
  readonly length?: bigint;
  readonly seed: number;
  readonly alphabet?: number;
}

const DEFAULT_LENGTH = 1000n;

/** Up to this length a text's parse is its LZ77 factorization. Past it, one read off its SLP. */
const LONGEST_FACTORIZED = 2 ** 25;

export const examples = [
  'lce generate fibonacci --length 1e6 > fibonacci.txt',
  'lce generate thue-morse --length 2^200 -o thue-morse.slp',
  'lce generate untidy-slp --length 20 --seed 7 --to grammar',
];

export function define(command: Command): void {
  const list = Object.entries(families).map(([name, { summary }]) => name.padEnd(19) + summary);
  const lengthHelp = `the length of the text, such as 1e6 or 2^200 (default: ${DEFAULT_LENGTH})`;
  const alphabetHelp = `how many symbols a random family draws from (default: ${DEFAULT_ALPHABET})`;
  command
    .argument('<family>', 'one of the families below')
    .option('--length <n>', lengthHelp, bigInteger)
    .option('--seed <n>', 'chooses the member', integerIn(Number.MIN_SAFE_INTEGER), 0)
    .option('--alphabet <n>', alphabetHelp, integerIn(1, MAX_SYMBOL + 1))
    .option('-o, --output <file>', 'where to write; - is standard output', '-')
    .addOption(toOption())
    .addHelpText('after', ['\nFamilies:', ...list].join('\n  '))
    .action(generate);
}

async function generate(name: string, flags: Flags): Promise<void> {
  const { length = DEFAULT_LENGTH, seed, alphabet, output } = flags;
  const family = familyNamed(name);
  if (alphabet !== undefined && !family.variesWith.includes('alphabet')) {
    throw new InputError(`the family ${name} has a fixed alphabet, so it takes no --alphabet`);
  }
  const to = outputFormat(flags);
  if (to === undefined && length > MAX_WRITTEN_SYMBOLS) {
    throw new InputError('that is too long for a plain text; choose a form, such as --to grammar');
  }
  const member = generateCheaply(name, { length, seed, alphabet });
  const wantsParse = to !== undefined && formatNamed(to).kind === 'lz77';
  const isFactorized = wantsParse && family.kind === 'text' && length <= LONGEST_FACTORIZED;
  await writeInput(isFactorized ? convert(member, 'text') : member, { output, to });
}
