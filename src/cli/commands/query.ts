import type { Command } from 'commander';
import { unpackedIfPacked } from '../../formats/compression/unpack.js';
import { prefixed } from '../../formats/files/file-errors.js';
import { PairReader } from '../../formats/pairs/reader.js';
import type { LceIndex } from '../../lce-index.js';
import { InputError } from '../../model/errors.js';
import { isStandardInput, protectInput } from '../files-in-use.js';
import { INPUT_HELP } from '../input.js';
import { bigInteger, positionPair } from '../numbers.js';
import { addIndexOptions, type IndexOptions, openIndex } from '../open-index.js';
import { print } from '../output.js';

export const examples = [
  'lce query genomes.lce 0 2800000',
  'lce query genomes.R < pairs.csv > answers.txt',
  'lce query huge.grammar 0 2^199',
];

export function define(command: Command): void {
  command
    .argument('<input>', INPUT_HELP)
    .argument(
      '[i]',
      'a position, from 0; without it, pairs are read from standard input',
      bigInteger,
    )
    .argument('[j]', 'the other position', bigInteger);
  addIndexOptions(command).action(query);
}

async function query(
  path: string,
  i: bigint | undefined,
  j: bigint | undefined,
  options: IndexOptions,
): Promise<void> {
  const pair = positionPair(i, j);
  if (pair) return print(`${(await openIndex(path, options)).lce(...pair)}\n`);
  if (isStandardInput(path)) {
    throw new InputError('standard input cannot hold both the input and the pairs; give I and J');
  }
  protectInput('-');
  return answerPairs(await openIndex(path, options));
}

/** Answers each pair as it arrives, so that another program can hold a dialogue. */
async function answerPairs(index: LceIndex): Promise<void> {
  const isWide = index.bigLength > Number.MAX_SAFE_INTEGER;
  let answers = '';
  const reader = new PairReader(index.bigLength, (i, j) => {
    answers += `${isWide ? index.lce(BigInt(i), BigInt(j)) : index.lce(Number(i), Number(j))}\n`;
  });
  try {
    for await (const chunk of unpackedIfPacked(process.stdin)) {
      reader.push(chunk);
      await print(answers);
      answers = '';
    }
    reader.end();
  } catch (error) {
    throw prefixed('standard input', error);
  } finally {
    await print(answers);
  }
}
