import type { Grammar } from '../../model/grammar.js';
import type { PackedRules } from '../../model/packed-rules.js';
import type { LevelTrace } from '../../model/recompression.js';
import { MAX_SEQUENCE_SIZE } from '../limits.js';
import { compressGrammarBlocks } from './blocks.js';
import { compressGrammarPairs } from './pairs.js';
import { prepare } from './prepare.js';
import { Sequence } from './sequence.js';
import { roomForText, ttog } from './ttog.js';
import type { WorkingGrammar } from './working-grammar.js';
import type { BuildSettings, Workspace } from './workspace.js';

/**
 * SimTtoG (Theorem 22), or with `alternates` GtoG, in which every second PComp takes the partition
 * that shrinks the right-hand sides instead of the text.
 */
export function recompressGrammar(
  input: Grammar,
  alternates: boolean,
  settings: BuildSettings,
): PackedRules {
  const { space, grammar, n } = prepare(input, settings);
  space.work = n;
  space.letters.rules.length = grammar.length;
  const scratch = roomForText(space, Math.min(3 * grammar.items.length, MAX_SEQUENCE_SIZE));
  space.arena.moveTo(scratch);
  while (grammar.length > 1 && grammar.length >= space.tuning.expandBelow(n, grammar.size)) {
    const isGrammarTurn = alternates && space.letters.levels % 4 === 3;
    compressLevel(space, grammar, n, isGrammarTurn ? 'grammar' : 'text');
  }
  const length = Number(grammar.length);
  const fitsScratch = length <= Math.min(scratch.length / 3, MAX_SEQUENCE_SIZE);
  const room = fitsScratch ? scratch : roomForText(space, length);
  grammar.expandInto(room);
  space.work += 2 * grammar.items.length + length;
  return ttog(space, new Sequence(space, room.subarray(0, length), 'text'), room);
}

function compressLevel(
  space: Workspace,
  grammar: WorkingGrammar,
  n: number,
  shrinks: 'text' | 'grammar',
): void {
  const { length, size, variables } = grammar;
  let ofPairs: Pick<LevelTrace, 'partition' | 'neighbours'> = { partition: undefined };
  space.arena.clear();
  if (space.nextIsBComp) {
    compressGrammarBlocks(space, grammar, n);
  } else {
    const joined = compressGrammarPairs(space, grammar, shrinks === 'text');
    ofPairs = { partition: shrinks, neighbours: { all: size - variables, joined } };
  }
  grammar.measure();
  space.work += grammar.items.length;
  space.endLevel({
    on: 'grammar',
    ...ofPairs,
    lengthBefore: BigInt(length),
    lengthAfter: BigInt(grammar.length),
    sizeBefore: size,
    sizeAfter: grammar.size,
  });
}
