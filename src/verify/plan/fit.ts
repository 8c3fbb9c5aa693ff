// Brings a case within an implementation's limits, where that leaves it worth running.
import { convert } from '../../generators/convert.js';
import { join, leaf, repeat, slice, slpOf } from '../../generators/rope.js';
import { textLength } from '../../model/expansion.js';
import { GrammarBuilder } from '../../model/grammar.js';
import type { Input } from '../../model/input.js';
import { min, narrowed } from '../../model/integer.js';
import type { Case } from '../case.js';
import { balancedRope, withinAlphabet, withinLimits } from '../forms.js';
import type { Untested } from '../result.js';
import { allPairs, SHORT, Subject } from '../subject.js';
import type { Scope } from './scope.js';

const LONGEST_FACTORIZED = 2 ** 22;

/** A text that is too short gets a run of its first symbol in front, and so keeps both its ends. */
export function fitted(made: Case | undefined, scope: Scope): Case | undefined {
  if (!made) return undefined;
  const { limits } = scope.capabilities;
  const input = withinAlphabet(made.input, limits);
  const subject = new Subject(input);
  const lack = limits.minLength - subject.length;
  if (lack <= 0n) return withinLimits(subject, limits) ? { ...made, input } : undefined;
  if (limits.minLength <= 4 || limits.minLength > scope.longest || made.timed) return undefined;

  // An unused rule must fit as well.
  if (!withinLimits(subject, { ...limits, minLength: 0n })) return undefined;

  const first = subject.length > 0n ? subject.extract(0n, 1)[0] : scope.letters[0];
  const pairs = subject.length <= SHORT ? allPairs(Number(subject.length)) : made.pairs;
  return {
    ...made,
    input: afterRun(first, lack, input),
    pairs: pairs?.map(([i, j]) => [i + lack, j + lack]),
    ranges: made.ranges?.map(({ start, length }) => ({ start: start + lack, length })),
    aimed: 0,
  };
}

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

/** A user's own input: as much of it as the limits allow. */
export function fileCase(
  name: string,
  whole: Input,
  scope: Scope,
  leftOut: (gap: Untested) => void,
): Case | undefined {
  const { limits, inputs, flags } = scope.capabilities;
  const N = textLength(whole);
  const longest =
    whole.kind === 'text' || inputs.some((kind) => kind !== 'text')
      ? limits.maxLength
      : scope.longest;
  const length = min(N, longest);
  if (N < limits.minLength) return void leftOut({ what: name, why: 'it is below min-length' });
  if (length < N) {
    const why =
      longest < limits.maxLength ? 'its text is too long to send' : 'it passes max-length';
    leftOut({ what: `${name} after its first ${length} symbols`, why });
  }
  const prefix = length < N ? prefixOf(whole, length) : whole;
  const input = withinAlphabet(prefix, limits);
  if (input !== prefix) {
    leftOut({ what: `the symbols of ${name}`, why: 'they were moved into the declared alphabet' });
  }
  const skipsParse = length > LONGEST_FACTORIZED && flags.has('factorize') && flags.has('lce');
  if (skipsParse) leftOut({ what: `factorize on ${name}`, why: 'it would take most of the time' });
  // The oracle takes milliseconds for an answer, and a scan mostly far less.
  const aimed = new Subject(input).text ? 4096 : 128;
  return {
    input,
    ownForm: true,
    seed: String(scope.seed),
    aimed,
    except: skipsParse ? 'factorize' : undefined,
  };
}

function prefixOf(input: Input, length: bigint): Input {
  if (input.kind === 'text') return { kind: 'text', text: input.text.subarray(0, Number(length)) };
  return convert(slpOf(slice(balancedRope(input), 0n, length)), input.kind);
}
