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

/** Where among the passes a candidate stood. */
export type Cursor = readonly [pass: number, place: number];

/** A large input that resists so many symbols, rules and phrases will not become readable. */
const MOST_EFFORT = 2 ** 21;
const FEWEST_TRIES = 80;
/** A success may free what was refused just before it. */
const STEPS_BACK = 8;

/** Every candidate once, from the place of the last success on, since those before it have failed. */
export function* candidatesOf<Value, Candidate extends { readonly input: Input }>(
  passes: readonly Pass<Value, Candidate>[],
  value: Value,
  [firstPass, lastPlace]: Cursor = [0, 0],
): Iterable<[Candidate, Cursor]> {
  const resumed = Math.max(0, lastPlace - STEPS_BACK);
  let effort = 0;
  for (let turn = 0; turn <= passes.length; turn++) {
    const pass = (firstPass + turn) % passes.length;
    let place = -1;
    for (const make of passes[pass](value)) {
      if (++place < resumed && turn === 0) continue;
      if (place >= resumed && turn === passes.length) return;
      const candidate = make();
      yield [candidate, [pass, place]];
      effort += Math.min(inputSize(candidate.input), MOST_EFFORT / FEWEST_TRIES);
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
