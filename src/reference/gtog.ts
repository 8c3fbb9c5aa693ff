// Section 4 of the paper: recompression of a grammar, without writing out its text.
import { Grammar, type GrammarLike } from '../model/grammar.js';
import {
  ascending,
  type Letters,
  type Level,
  type Partition,
  partitionByWeight,
  recompressWord,
  type RightSide,
  type TtogResult,
  type WeightedPair,
} from './ttog.js';
import {
  derivedLength,
  derivedWord,
  firstGrammar,
  isLetter,
  type Item,
  occurrences,
  outermostLetter,
  withoutEmptyVariables,
  type WorkingGrammar,
} from './working-grammar.js';

/** A level's `word` is written out when it is read, which throws past 2^24 letters. */
export interface GtogResult extends TtogResult {
  /** G_h, for each level that ran on a grammar. */
  readonly workingGrammars: readonly WorkingGrammar[];
}

/** How often a pair counts in the adjacency list, by the variable that holds it. */
type Weights = (grammar: WorkingGrammar) => readonly bigint[];

/** SimTtoG (Theorem 22). Pairs count as often as in the text, so it gives TtoG's very grammar. */
export function simttog(input: GrammarLike): GtogResult {
  return recompress(input, [occurrences]);
}

/** GtoG (Section 4.2). Every second PComp counts each pair once, and so shrinks the grammar. */
export function gtog(input: GrammarLike): GtogResult {
  return recompress(input, [occurrences, (grammar) => grammar.map(() => 1n)]);
}

/** BComp and PComp by turns, until the text is shorter than n. TtoG does the rest. */
function recompress(input: GrammarLike, weightsByTurns: readonly Weights[]): GtogResult {
  const { grammar: first, letters, n } = firstGrammar(Grammar.from(input));
  const workingGrammars: WorkingGrammar[] = [];
  let grammar = first;
  for (let h = 0; derivedLength(grammar) >= Math.max(n, 2); h++) {
    workingGrammars.push(grammar);
    const weights = weightsByTurns[(h >> 1) % weightsByTurns.length];
    grammar = h % 2 === 0 ? bcomp(grammar, letters) : pcomp(grammar, letters, weights(grammar));
  }
  return { ...recompressWord(derivedWord(grammar), letters), workingGrammars };
}

/** Lemma 17. */
function pcomp(
  grammar: WorkingGrammar,
  letters: Letters,
  weights: readonly bigint[],
): WorkingGrammar {
  const alphabet = grammar.flat().filter(isLetter);
  const sets = partitionByWeight(alphabet, adjacencyList(grammar, weights));
  const uncrossed = popOutLetters(popInLetters(grammar, sets), sets);
  const pieces = uncrossed.map((side) => {
    const cut: Piece[] = [];
    for (let at = 0; at < side.length; at++) {
      const [one, next] = [side[at], side[at + 1]];
      const paired = isIn(sets.left, one) && isIn(sets.right, next);
      cut.push(paired ? [one, next] : one);
      if (paired) at++;
    }
    return cut;
  });
  return replace(pieces, letters, withWord(grammar, { kind: 'pcomp', ...sets }));
}

/** Lemma 16: the pairs of each right-hand side, explicit or crossing. */
function adjacencyList(grammar: WorkingGrammar, weights: readonly bigint[]): WeightedPair[] {
  const [Lml, Rml] = [outermostLetter(grammar, 0), outermostLetter(grammar, -1)];
  return grammar.flatMap((side, X) =>
    side.slice(1).map((next, at): WeightedPair => [Rml(side[at]), Lml(next), weights[X]]),
  );
}

/** PopInLet: writes beside each variable the letters that it is about to lose. */
function popInLetters(grammar: WorkingGrammar, { left, right }: Partition): WorkingGrammar {
  const [Lml, Rml] = [outermostLetter(grammar, 0), outermostLetter(grammar, -1)];
  return grammar.map((side, X) =>
    side.flatMap((Y, at) => {
      if (isLetter(Y)) return [Y];
      const isStart = X === grammar.length - 1;
      const before = (isStart || at > 0) && right.has(Lml(Y)) ? [Lml(Y)] : [];
      const after = (isStart || at < side.length - 1) && left.has(Rml(Y)) ? [Rml(Y)] : [];
      return [...before, Y, ...after];
    }),
  );
}

/** PopOutLet: every variable but the start loses a right first letter and a left last one. */
function popOutLetters(grammar: WorkingGrammar, { left, right }: Partition): WorkingGrammar {
  const popped = grammar.map((side, X) => {
    if (X === grammar.length - 1) return side;
    return side.slice(isIn(right, side[0]) ? 1 : 0, isIn(left, side.at(-1)) ? -1 : undefined);
  });
  return withoutEmptyVariables(popped);
}

/** A run of one letter, or a variable. */
type Part = readonly [letter: number, count: bigint] | Exclude<Item, number>;

/**
 * Lemma 21. The paper uncrosses blocks "in a similar way" to pairs. Here every variable but the
 * start gives its first and its last block, of any length, to the rules that name it.
 */
function bcomp(grammar: WorkingGrammar, letters: Letters): WorkingGrammar {
  const replacements: Part[][] = [];
  const uncrossed = grammar.map((side, X) => {
    const parts = mergeBlocks(
      side.flatMap((item): Part[] => (isLetter(item) ? [[item, 1n]] : replacements[item.variable])),
    );
    if (X === grammar.length - 1) return parts;
    const [first, last] = [parts.splice(0, 1), parts.splice(-1)];
    replacements[X] = [...first, ...(parts.length > 0 ? [{ variable: X }] : []), ...last];
    return parts;
  });
  const pieces = uncrossed.map((parts) =>
    parts.map((part): Piece => (isRightSide(part) && part[1] === 1n ? part[0] : part)),
  );
  const blocks = pieces.flat().filter(isRightSide);
  const repeated = new Set(ascending(blocks.map(([letter]) => letter)));
  return replace(pieces, letters, withWord(grammar, { kind: 'bcomp', repeated }));
}

function mergeBlocks(parts: readonly Part[]): Part[] {
  const merged: Part[] = [];
  for (const part of parts) {
    const last = merged.at(-1);
    if (last && isRightSide(last) && isRightSide(part) && last[0] === part[0]) {
      merged[merged.length - 1] = [part[0], last[1] + part[1]];
    } else {
      merged.push(part);
    }
  }
  return merged;
}

/** An item that stays, or what a fresh letter replaces. */
type Piece = Item | RightSide;

function replace(pieces: readonly Piece[][], letters: Letters, level: Level): WorkingGrammar {
  const freshLetter = letters.addLevel(level, pieces.flat().filter(isRightSide));
  return pieces.map((side) =>
    side.map((piece) => (isRightSide(piece) ? freshLetter(piece) : piece)),
  );
}

function withWord<Sets extends Omit<Level, 'word'>>(
  grammar: WorkingGrammar,
  sets: Sets,
): Sets & Pick<Level, 'word'> {
  return {
    ...sets,
    get word() {
      return derivedWord(grammar);
    },
  };
}

function isRightSide(piece: Piece): piece is RightSide {
  return Array.isArray(piece);
}

function isIn(set: ReadonlySet<number>, item: Item | undefined): item is number {
  return isLetter(item) && set.has(item);
}
