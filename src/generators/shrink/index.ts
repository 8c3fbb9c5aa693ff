// The one shrinker of inputs. The arbitraries hand its candidates to fast-check, and the verifier
// tries them on a program, along with the failing query.
import { textLength } from '../../model/expansion.js';
import { type Input, inputSize } from '../../model/input.js';
import { bitLength } from '../../model/integer.js';
import { symbolsOf } from '../symbols.js';
import { respelled } from './alphabet.js';
import { excerpts, plainest, shortened, shorterRuns } from './length.js';
import { restructured } from './structure.js';
import type { Shrinkable, Variant } from './variant.js';

export { WIDTHS } from './length.js';
export { cuts, shorter } from './sequence.js';
export type { Shrinkable, Span, Variant } from './variant.js';

/** One way to simplify a value. A candidate is made only when it is called. */
export type Pass<Value, Candidate> = (value: Value) => Iterable<() => Candidate>;

/** Boldest first. */
export const inputPasses: readonly Pass<Shrinkable, Variant>[] = [
  plainest,
  excerpts,
  restructured,
  shortened,
  shorterRuns,
  respelled,
];

/** Where among the passes to go on after a candidate, and the size of its input. */
export type Cursor = readonly [pass: number, place: number, size?: number];

/** A large input that resists so many symbols, rules and phrases will not become readable. */
const MOST_EFFORT = 2 ** 21;
const FEWEST_TRIES = 48;
/** A success may free what was refused just before it. */
const STEPS_BACK = 8;
const SMALL = 256;

/** Every candidate once, from the place of the last success on, since those before it have failed. */
export function* candidatesOf<Value, Candidate extends { readonly input: Input }>(
  passes: readonly Pass<Value, Candidate>[],
  value: Value,
  [firstPass, resumed, size = Infinity]: Cursor = [0, 0],
): Iterable<[Candidate, Cursor]> {
  let effort = 0;
  for (let turn = 0; turn <= passes.length; turn++) {
    const pass = (firstPass + turn) % passes.length;
    let place = -1;
    for (const make of passes[pass](value)) {
      if (++place < resumed && turn === 0) continue;
      if (place >= resumed && turn === passes.length) return;
      const candidate = make();
      const own = inputSize(candidate.input);
      // A step that takes little from a large input might be taken again for ever, ahead of bolder ones.
      const creeps = own > SMALL && own < size && own > 0.98 * size;
      yield [candidate, [pass, creeps ? place + 1 : Math.max(0, place - STEPS_BACK), own]];
      effort += Math.min(own, MOST_EFFORT / FEWEST_TRIES);
      if (effort > MOST_EFFORT) return;
    }
  }
}

/** A candidate counts only if it weighs less, so that shrinking ends. */
export function weightOf(input: Input, plain: readonly number[]): bigint[] {
  const symbols = symbolsOf(input);
  const oddness = (symbol: number): number =>
    plain.includes(symbol) ? plain.indexOf(symbol) : plain.length + symbol;
  const bySymbol = new Map(symbols.map((symbol) => [symbol, oddness(symbol)]));
  const text = input.kind === 'text' ? input.text : [];
  let ofText = 0;
  for (let at = 0, own = 0; at < text.length; at++) {
    if (text[at] !== text[at - 1]) own = bySymbol.get(text[at])!;
    ofText += own;
  }
  const ofSymbols = [...bySymbol.values()].reduce((sum, own) => sum + own, 0);
  return [inputSize(input), rough(textLength(input)), symbols.length, ofSymbols, ofText].map(
    BigInt,
  );
}

/** Only the leading bits of a large number count, or shrinking could creep down it for ever. */
export function rough(value: bigint): bigint {
  const dropped = value < 2 ** 12 ? 0n : BigInt(bitLength(value) - 2);
  return (value >> dropped) << dropped;
}

/** Weights are compared from the left. */
export function isLighter(one: readonly bigint[], other: readonly bigint[]): boolean {
  const at = one.findIndex((value, index) => value !== other[index]);
  return at >= 0 && one[at] < other[at];
}
