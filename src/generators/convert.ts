// One text in other forms. Only a conversion to a text expands anything.
import { parseOf, slpToParse, textOf } from '../model/expansion.js';
import { Grammar, GrammarBuilder, type GrammarLike } from '../model/grammar.js';
import type { Input, InputOf } from '../model/input.js';
import { checkParse, type Phrase } from '../model/phrase.js';
import type { Text } from '../model/text.js';
import { joinBalanced } from './join-balanced.js';
import { createRandom, type Seed } from './random.js';
import { cycle, EMPTY, join, leaf, type Rope, ropeOf, slice, slpOf, toGrammar } from './rope.js';

/** The same text as another kind of input. A parse made here is valid, but seldom greedy. */
export function convert<Kind extends Input['kind']>(input: Input, kind: Kind): InputOf<Kind>;
export function convert(input: Input, kind: Input['kind']): Input {
  if (input.kind === kind) return input;
  if (kind === 'text') return { kind, text: textOf(input) };
  let grammar: Grammar;
  if (input.kind === 'slp') grammar = input.grammar;
  else grammar = input.kind === 'text' ? textToSlp(input.text) : parseToSlp(input.phrases);
  return kind === 'slp' ? { kind, grammar } : { kind, phrases: slpToParse(grammar) };
}

/** A balanced, reduced SLP: neighbours are paired level by level, and equal pairs share a rule. */
function textToSlp(text: Text): Grammar {
  const rules = new GrammarBuilder();
  const ids = new Map<number, number>();
  const shared = (key: number, add: () => number): number =>
    ids.get(key) ?? ids.set(key, add()).get(key)!;
  let word = Uint32Array.from(text).map((symbol) => shared(symbol, () => rules.terminal(symbol)));
  while (word.length > 1) {
    ids.clear();
    const [below, known] = [word, rules.size];
    word = new Uint32Array(Math.ceil(below.length / 2)).map((_, at) => {
      const [left, right] = [below[2 * at], below.at(2 * at + 1)];
      if (right === undefined) return left;
      return shared(left * known + right, () => rules.pair(left, right));
    });
  }
  return rules.build();
}

/** A reduced SLP of a parse's text, kept balanced so that each phrase costs O(lg N) rules. */
export function parseToSlp(phrases: readonly Phrase[]): Grammar {
  checkParse(phrases);
  let text = EMPTY;
  for (const phrase of phrases) {
    if (phrase.kind === 'literal') {
      text = joinBalanced(text, leaf(phrase.symbol));
    } else {
      const [source, length] = [BigInt(phrase.source), BigInt(phrase.length)];
      const period = slice(text, source, source + length, joinBalanced);
      text = joinBalanced(text, cycle(period, length, joinBalanced));
    }
  }
  return toGrammar(text);
}

/** The same text from terminals and pairs alone, with no unused rule and one rule a symbol. */
export function reduceSlp(grammar: GrammarLike): Grammar {
  return toGrammar(ropeOf(Grammar.from(grammar)));
}

/** Another reduced SLP of the same text, in which (AB)C has become A(BC), or back, at random. */
export function reassociate(grammar: GrammarLike, seed: Seed): Grammar {
  const random = createRandom(seed);
  const rope = ropeOf(Grammar.from(grammar), (left, right) => {
    const turn = random.below(3);
    if (turn === 1 && left.left) return join(left.left, join(left.right!, right));
    if (turn === 2 && right.left) return join(join(left, right.left), right.right!);
    return join(left, right);
  });
  return toGrammar(rope);
}

/** An input's text as a rope low enough to be cut, which a comb's own is not. */
export function balancedRope(input: Input): Rope {
  return ropeOf(input.kind === 'text' ? textToSlp(input.text) : parseToSlp(parseOf(input)));
}

/** The first symbols of an input, in the same form. */
export function prefixOf(input: Input, length: bigint): Input {
  if (input.kind === 'text') return { kind: 'text', text: input.text.subarray(0, Number(length)) };
  return convert(slpOf(slice(balancedRope(input), 0n, length)), input.kind);
}
