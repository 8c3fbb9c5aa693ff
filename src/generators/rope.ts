// Texts as shared binary trees, from which the families cut and join SLPs of any length.
import { type Grammar, GrammarBuilder } from '../model/grammar.js';
import type { InputOf } from '../model/input.js';

export interface Rope {
  readonly length: bigint;
  readonly height: number;
  /** A leaf has a symbol, and an inner node two halves, neither of them empty. */
  readonly symbol?: number;
  readonly left?: Rope;
  readonly right?: Rope;
}

type Join = (left: Rope, right: Rope) => Rope;

export const EMPTY: Rope = { length: 0n, height: 0 };

export function leaf(symbol: number): Rope {
  return { length: 1n, height: 0, symbol };
}

export function join(left: Rope, right: Rope): Rope {
  if (left === EMPTY) return right;
  if (right === EMPTY) return left;
  const height = Math.max(left.height, right.height) + 1;
  return { length: left.length + right.length, height, left, right };
}

export function concat(parts: readonly Rope[], glue: Join = join): Rope {
  if (parts.length < 2) return parts[0] ?? EMPTY;
  const middle = parts.length >>> 1;
  return glue(concat(parts.slice(0, middle), glue), concat(parts.slice(middle), glue));
}

export function repeat(rope: Rope, count: bigint, glue: Join = join): Rope {
  let result = EMPTY;
  for (const digit of count.toString(2)) {
    result = glue(result, result);
    if (digit === '1') result = glue(result, rope);
  }
  return result;
}

/** The part from `start` up to `end`. It recurses on the height, so it is not for combs. */
export function slice(rope: Rope, start: bigint, end: bigint, glue: Join = join): Rope {
  if (start >= end || start >= rope.length || end <= 0n) return EMPTY;
  if (start <= 0n && end >= rope.length) return rope;
  const middle = rope.left!.length;
  return glue(
    slice(rope.left!, start, end, glue),
    slice(rope.right!, start - middle, end - middle, glue),
  );
}

/** The first `length` symbols of endless copies of a word. */
export function cycle(word: Rope, length: bigint, glue: Join = join): Rope {
  const rest = slice(word, 0n, length % word.length, glue);
  return glue(repeat(word, length / word.length, glue), rest);
}

/** Replaces the one symbol at a position. */
export function edit(rope: Rope, position: bigint, replace: (old: Rope) => Rope): Rope {
  const { left, right } = rope;
  if (!left || !right) return replace(rope);
  return position < left.length
    ? join(edit(left, position, replace), right)
    : join(left, edit(right, position - left.length, replace));
}

/** A grammar's text, in the shape that `glue` gives its rules. */
export function ropeOf(grammar: Grammar, glue: Join = join): Rope {
  const ropes: Rope[] = [];
  const named = (id: number): Rope => ropes[id];
  for (const rule of grammar) {
    if (rule.kind === 'terminal') ropes.push(leaf(rule.symbol));
    else if (rule.kind === 'pair') ropes.push(glue(ropes[rule.left], ropes[rule.right]));
    else if (rule.kind === 'run') ropes.push(repeat(ropes[rule.base], BigInt(rule.count), glue));
    else ropes.push(concat(rule.items.map(named), glue));
  }
  return ropes.at(-1) ?? EMPTY;
}

/** An SLP with no unused rule and one rule for each symbol. */
export function toGrammar(root: Rope): Grammar {
  const rules = new GrammarBuilder();
  const ids = new Map<Rope | number, number>();
  const keyOf = (rope: Rope): Rope | number => rope.symbol ?? rope;
  const pending = root === EMPTY ? [] : [root];
  while (pending.length > 0) {
    const rope = pending.pop()!;
    if (ids.has(keyOf(rope))) continue;
    if (rope.symbol !== undefined) {
      ids.set(rope.symbol, rules.terminal(rope.symbol));
      continue;
    }
    const [left, right] = [ids.get(keyOf(rope.left!)), ids.get(keyOf(rope.right!))];
    if (left === undefined || right === undefined) pending.push(rope, rope.right!, rope.left!);
    else ids.set(rope, rules.pair(left, right));
  }
  return rules.build();
}

/** The SLP of a rope's first `length` symbols. */
export function slpOf(rope: Rope, length = rope.length): InputOf<'slp'> {
  return { kind: 'slp', grammar: toGrammar(slice(rope, 0n, length)) };
}
