import { balancedRope, convert } from '../../generators/convert.js';
import { A } from '../../generators/family.js';
import { join, leaf, repeat, slpOf } from '../../generators/rope.js';
import { ruleLengths, textLength } from '../../model/expansion.js';
import { GrammarBuilder } from '../../model/grammar.js';
import type { Input } from '../../model/input.js';
import { narrowed } from '../../model/integer.js';
import { TestCase } from '../test-case.js';
import { interval, lowerLimit, type Precondition, ruledOut, upperLimit } from './precondition.js';
import { hasUnusedRule } from './slp-shape.js';

const [LEAST, MOST] = ['0', '1048576'];
/** Below this min-length, the short texts that remain cover what a lengthened one would. */
const WORTH_LENGTHENING = 5;

export const length: Precondition<{ minLength: bigint; maxLength: bigint }> = {
  about: 'text',
  words: { 'min-length': lowerLimit(LEAST), 'max-length': upperLimit(MOST) },
  read(values) {
    const [least, most] = [values.get('min-length') ?? LEAST, values.get('max-length') ?? MOST];
    const [minLength, maxLength] = interval('length', least, most);
    return { minLength, maxLength };
  },
  holds(input, { minLength, maxLength }) {
    // An unused rule counts too, since an implementation may work out the text of every rule.
    const isUntidy = input.kind === 'slp' && hasUnusedRule(input.grammar);
    const lengths = isUntidy ? ruleLengths(input.grammar) : [textLength(input)];
    return (lengths.at(-1) ?? 0n) >= minLength && lengths.every((own) => own <= maxLength);
  },
  // A text that is too short gets a run of its first symbol in front, and so keeps both its ends.
  repair(input, { minLength }) {
    const testCase = new TestCase(input);
    if (testCase.length >= minLength || minLength < WORTH_LENGTHENING) return undefined;
    const first = testCase.length > 0n ? testCase.extract(0n, 1)[0] : A;
    return afterRun(first, minLength - testCase.length, input);
  },
  // The plan says how far up it goes.
  untested: ({ minLength }) =>
    minLength > 0 ? [ruledOut(`N below ${minLength}`, `min-length=${minLength}`)] : [],
  suggest(input, traits) {
    if (traits.includes('empty')) return 'min-length=1';
    if (traits.includes('one-symbol')) return 'min-length=2';
    return traits.includes('length-2^15') ? `max-length=${textLength(input) - 1n}` : undefined;
  },
};

/** The input's own rules or phrases are kept, since their shape may be the point of the case. */
function afterRun(symbol: number, count: bigint, input: Input): Input {
  const run = repeat(leaf(symbol), count);
  if (input.kind === 'text' || textLength(input) === 0n) {
    return slpOf(join(run, balancedRope(input)));
  }
  if (input.kind === 'lz77') {
    const moved = input.phrases.map((phrase) =>
      phrase.kind === 'copy'
        ? { ...phrase, source: narrowed(BigInt(phrase.source) + count) }
        : phrase,
    );
    return { kind: 'lz77', phrases: [...convert(slpOf(run), 'lz77').phrases, ...moved] };
  }
  const [own, rules] = [[...input.grammar], new GrammarBuilder()];
  for (const rule of own) rules.add(rule);
  let start = own.length - 1;
  let power = own.findIndex((rule) => rule.kind === 'terminal' && rule.symbol === symbol);
  for (let rest = count; rest > 0n; rest /= 2n) {
    if (rest % 2n === 1n) start = rules.pair(power, start);
    if (rest > 1n) power = rules.pair(power, power);
  }
  return { kind: 'slp', grammar: rules.build() };
}
