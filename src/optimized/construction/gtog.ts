import type { Grammar } from '../../model/grammar.js';
import type { LevelTrace } from '../../model/recompression.js';
import { NARROW } from '../width.js';
import { adjacencyOfGrammar } from './adjacency.js';
import { dropAbsentLetters } from './items.js';
import type { Letters } from './letters.js';
import { compressPairs } from './pairs.js';
import { partition } from './partition.js';
import { prepare } from './prepare.js';
import { roomForText, ttog } from './ttog.js';
import { compressGrammarBlocks } from './uncross-blocks.js';
import { uncrossPairs } from './uncross-pairs.js';
import type { WorkingGrammar } from './working-grammar.js';
import { type BuildSettings, Workspace } from './workspace.js';

/**
 * SimTtoG (Theorem 22), or with `alternates` GtoG, in which every second PComp takes the partition
 * that shrinks the right-hand sides instead of the text.
 */
export function recompressGrammar(
  input: Grammar,
  alternates: boolean,
  settings: BuildSettings,
): Letters {
  const { grammar, symbols, n } = prepare(input, settings.tuning);
  const space = new Workspace(symbols, settings);
  space.work = n;
  while (grammar.length > 1 && grammar.length >= space.tuning.expandBelow(n, grammar.size)) {
    const { length, size } = grammar;
    const shrinks = alternates && space.letters.levels % 4 === 3 ? 'grammar' : 'text';
    const { nextIsBComp } = space;
    let neighbours: LevelTrace['neighbours'];
    if (nextIsBComp) compressGrammarBlocks(space, grammar, n);
    else neighbours = pcomp(space, grammar, shrinks);
    grammar.measure();
    space.work += grammar.items.length;
    space.endLevel({
      on: 'grammar',
      partition: nextIsBComp ? undefined : shrinks,
      lengthBefore: BigInt(length),
      lengthAfter: BigInt(grammar.length),
      sizeBefore: size,
      sizeAfter: grammar.size,
      ...(neighbours && { neighbours }),
    });
  }
  const length = Number(grammar.length);
  const room = roomForText(length);
  grammar.expandInto(room);
  space.work += 2 * grammar.items.length + length;
  ttog(space, room, length);
  return space.letters;
}

function pcomp(
  space: Workspace,
  grammar: WorkingGrammar,
  shrinks: 'text' | 'grammar',
): LevelTrace['neighbours'] {
  const { items, size, variables, occurrences, width } = grammar;
  dropAbsentLetters(space, items);
  const sides =
    shrinks === 'text'
      ? partition(space, adjacencyOfGrammar(space, items, variables, occurrences), width)
      : partition(space, adjacencyOfGrammar(space, items, variables), NARROW);
  uncrossPairs(space, grammar, sides);
  const uncrossedSize = grammar.size;
  grammar.items = compressPairs(space, grammar.items, sides);
  return { all: size - variables, joined: uncrossedSize - grammar.size };
}
