import type { Command } from 'commander';
import { unpackedIfPacked } from '../../formats/compression/unpack.js';
import { prefixed } from '../../formats/files/file-errors.js';
import { positionIn } from '../../formats/pairs/position.js';
import { PairReader } from '../../formats/pairs/reader.js';
import type { LceIndex } from '../../lce-index.js';
import { InputError } from '../../model/errors.js';
import { type Integer, min } from '../../model/integer.js';
import { isStandardInput, protectInput } from '../files-in-use.js';
import { Batch } from '../batch.js';
import { INPUT_HELP } from '../input.js';
import { addIndexOptions, type IndexOptions, openIndex } from '../open-index.js';
import { print } from '../output.js';
import {
  type NamedPosition,
  type Place,
  placeOf,
  position,
  type Position,
  POSITION_HELP,
  positionPair,
} from '../positions.js';

export const examples = [
  'lce query genomes.lce 0 2800000',
  'lce query genomes.lce strainA:1200 strainB:1350',
  'lce query genomes.R < pairs.csv > answers.txt',
  'lce query huge.grammar 0 2^199',
];

export function define(command: Command): void {
  command
    .argument('<input>', INPUT_HELP)
    .argument(
      '[i]',
      `a position: ${POSITION_HELP}; without it, pairs are read from standard input`,
      position,
    )
    .argument('[j]', 'the other position', position);
  addIndexOptions(command).action(query);
}

async function query(
  path: string,
  i: Position | undefined,
  j: Position | undefined,
  options: IndexOptions,
): Promise<void> {
  const pair = positionPair(i, j);
  if (pair) {
    const index = await openIndex(path, options);
    const [one, other] = pair.map((given) => placeOf(given, index.records));
    return print(`${lceOfPlaces(index, one, other)}\n`);
  }
  if (isStandardInput(path)) {
    throw new InputError('standard input cannot hold both the input and the pairs; give I and J');
  }
  protectInput('-');
  return answerPairs(await openIndex(path, options));
}

/** It stops at the end of a named position's record. */
function lceOfPlaces(index: LceIndex, i: Place, j: Place): bigint {
  const total = index.bigLength;
  return min(index.lce(i.at, j.at), min((i.end ?? total) - i.at, (j.end ?? total) - j.at));
}

function namedIn(cell: string): NamedPosition | undefined {
  const [, name, digits] = /^(.*):(\d.*)$/.exec(cell) ?? [];
  const offset = digits && positionIn(digits);
  return offset === undefined ? undefined : { name, offset: BigInt(offset) };
}

/** Answers each pair as it arrives, so that another program can hold a dialogue. */
async function answerPairs(index: LceIndex): Promise<void> {
  const isWide = index.bigLength > Number.MAX_SAFE_INTEGER;
  const batch = new Batch(index);
  const asPlace = (given: Integer | Place): Place =>
    typeof given === 'object' ? given : { at: BigInt(given) };
  const reader = new PairReader<Place>(
    index.bigLength,
    (i, j) => {
      const isPlain = !isWide && typeof i !== 'object' && typeof j !== 'object';
      if (isPlain) batch.addPair(Number(i), Number(j));
      else batch.addAnswer(lceOfPlaces(index, asPlace(i), asPlace(j)));
    },
    (cell) => {
      const named = index.records.size > 0 ? namedIn(cell) : undefined;
      return named && placeOf(named, index.records);
    },
  );
  try {
    for await (const chunk of unpackedIfPacked(process.stdin)) {
      reader.push(chunk);
      await print(batch.takeLines());
    }
    reader.end();
  } catch (error) {
    throw prefixed('standard input', error);
  } finally {
    await print(batch.takeLines());
  }
}
