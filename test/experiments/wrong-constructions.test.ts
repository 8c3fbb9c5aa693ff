import { describe, expect, test } from 'vitest';
import { Derivation } from '../../src/bounds/derivation.js';
import { theorems } from '../../src/bounds/theorems.js';
import { countExtractSteps, walkLce } from '../../src/bounds/walk.js';
import { grammarSize } from '../../src/bounds/construction.js';
import { collect } from '../../src/experiments/collect.js';
import { givenCase } from '../../src/experiments/plan.js';
import { Runner } from '../../src/experiments/runner.js';
import { generate } from '../../src/generators/index.js';
import { LceIndex, lz77ToSlp } from '../../src/index.js';
import { decodeParse, expand } from '../../src/model/expansion.js';
import { GrammarBuilder } from '../../src/model/grammar.js';
import { paperTuning } from '../../src/optimized/tuning.js';
import { poppedSequence } from '../../src/reference/index.js';
import { partition } from '../../src/reference/ttog.js';
import { objectImplementation } from '../../src/verify/index.js';
import { recompress } from '../support/constructions.js';

function traced(build, source, options) {
  const traces = [];
  const onLevel = (trace) => traces.push(trace);
  return { traces, index: LceIndex[build](source, { tuning: paperTuning, onLevel, ...options }) };
}

const right = {
  fromText: (text) => traced('fromText', text),
  fromSlp: (grammar, algorithm) => traced('fromSlp', grammar, { algorithm }),
  toSlp: lz77ToSlp,
};

/** An implementation that tells its counts as the engine does, made of these parts. */
function engineOf(algorithm, { fromText, fromSlp, toSlp }) {
  const functions = {
    fromText,
    fromSlp: (grammar) => fromSlp(grammar, algorithm),
    fromLz77(phrases) {
      const grammar = toSlp(phrases);
      const conversion = { n: grammarSize(grammar), work: grammar.size };
      return { ...fromSlp(grammar, algorithm), conversion };
    },
    levels: ({ index: { rules, height }, ...told }) => ({ rules, height, ...told }),
  };
  for (const query of ['lce', 'lceSteps', 'extractSteps', 'poppedSequence']) {
    functions[query] = ({ index }, ...given) => index[query](...given);
  }
  return objectImplementation({ ...functions, bigint: true }, { trusted: true });
}

/** TtoG with one part replaced. It counts a single step for each letter of each level. */
function faultyTtog(fault) {
  const fromText = (text) => {
    const built = recompress(text, { partition: (word) => partition(word).left, ...fault });
    const tree = new Derivation(built.grammar);
    const index = {
      rules: tree.rules,
      height: tree.height,
      lce: (i, j) => walkLce(tree, i, j).answer,
      lceSteps: (i, j) => walkLce(tree, i, j).steps,
      extractSteps: (start, length) => countExtractSteps(tree, start, length),
      poppedSequence: (start, length) => poppedSequence(built, Number(start), Number(length)),
    };
    const traces = built.levels.map(({ kind, word }, level) => ({
      partition: kind === 'pcomp' ? 'text' : undefined,
      lengthBefore: BigInt(word.length),
      lengthAfter: BigInt(built.lengths[level + 1]),
      work: word.length,
    }));
    return { index, traces };
  };
  return { fromText };
}

const wrong = {
  'shares no rule': faultyTtog({ share: false }),
  'has no BComp': faultyTtog({ blocks: false }),
  'puts one letter in the left set': faultyTtog({ partition: (word) => new Set([word[0]]) }),
  'expands its input': { fromSlp: (grammar) => right.fromText(expand(grammar)) },
  'lacks the second partition': { fromSlp: (grammar) => right.fromSlp(grammar, 'simttog') },
  'sorts every block by comparison': {
    fromSlp(grammar, algorithm) {
      return traced('fromSlp', grammar, {
        algorithm,
        tuning: { ...paperTuning, shortBlock: () => 1 },
      });
    },
  },
  'spells out each copy': {
    toSlp(phrases) {
      const rules = new GrammarBuilder();
      const symbols = Array.from(decodeParse(phrases), (symbol) => rules.terminal(symbol));
      symbols.reduce((prefix, symbol) => rules.pair(prefix, symbol));
      return rules.build();
    },
  },
};

const member = (family, length) => () => generate(family, { length, as: 'slp' });
const distinctTwice = () => ({
  kind: 'text',
  text: Uint16Array.from({ length: 600 }, (_, at) => at % 300),
});

// prettier-ignore
const cases = [
  ['rules', 'ttog', 'shares no rule', member('fibonacci', 2 ** 13)],
  ['height', 'ttog', 'puts one letter in the left set', distinctTwice],
  ['levels', 'ttog', 'puts one letter in the left set', distinctTwice],
  ['shrinkage', 'ttog', 'puts one letter in the left set', distinctTwice],
  ['popped-blocks', 'ttog', 'puts one letter in the left set', distinctTwice],
  ['lce-steps', 'ttog', 'has no BComp', member('unary', 2 ** 11)],
  ['extract-steps', 'ttog', 'puts one letter in the left set', distinctTwice],
  ['ttog-work', 'ttog', 'puts one letter in the left set', distinctTwice],
  ['simttog-work', 'simttog', 'expands its input', member('thue-morse', 2 ** 22)],
  ['simttog-size', 'simttog', 'expands its input', member('thue-morse', 2 ** 16)],
  ['gtog-work', 'gtog', 'expands its input', member('thue-morse', 2 ** 22)],
  ['gtog-size', 'gtog', 'lacks the second partition', member('stuck-pairs', 2n ** 170n)],
  ['long-blocks', 'gtog', 'sorts every block by comparison', member('mutated-copies', 2 ** 10)],
  ['all-long-blocks', 'gtog', 'sorts every block by comparison', member('mutated-copies', 2 ** 10)],
  ['lz77-slp', 'lz77', 'spells out each copy', member('fibonacci', 2 ** 16)],
  ['lz77-work', 'lz77', 'expands its input', member('unary', 2 ** 22)],
];

async function measure(bound, build, input, parts) {
  const scope = { bounds: [bound], builds: [build] };
  const [simttog, gtog] = ['simttog', 'gtog'].map((name) => engineOf(name, { ...right, ...parts }));
  const runner = await Runner.ofEngine(scope, parts && { simttog, gtog });
  const result = await runner.run({ ...givenCase('input', input, 1), measuresDelta: false });
  expect(result.faults).toEqual([]);
  return collect(runner, [result], { seeds: [1], gates: true });
}

test('every bound has a wrong construction', () => {
  expect(cases.map(([bound]) => bound)).toEqual(Object.keys(theorems));
});

test.each(cases)('%s: %s exceeds both lines if it %s', async (bound, build, fault, make) => {
  const input = make();
  expect(await measure(bound, build, input)).toMatchObject({ ok: true });
  const { ok, bounds } = await measure(bound, build, input, wrong[fault]);
  expect([ok, bounds[0].verdict]).toEqual([false, 'broken']);
  expect(bounds[0].highest).toBeGreaterThan(bounds[0].envelope);
});

describe('the regression limit catches what the proved line is too loose for', () => {
  // prettier-ignore
  test.each([
    ['rules', 'ttog', 'shares no rule', member('fibonacci', 2 ** 8)],
    ['lce-steps', 'ttog', 'has no BComp', member('unary', 2 ** 7)],
    ['gtog-size', 'gtog', 'lacks the second partition', member('stuck-pairs', 2n ** 64n)],
    ['gtog-work', 'gtog', 'expands its input', member('thue-morse', 2 ** 14)],
  ])('%s: %s %s', async (bound, build, fault, make) => {
    const { ok, bounds } = await measure(bound, build, make(), wrong[fault]);
    expect([ok, bounds[0].verdict]).toEqual([false, 'above-envelope']);
  });
});
