// Runs each file of properties against a wrong engine. A test here passes if its property fails.
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, vi } from 'vitest';
import * as engine from 'lce-recompression';
import './setup.js';

// What is asserted of the counterexamples holds for the default seed and runs.
vi.hoisted(() => ['LCE_SEED', 'LCE_RUNS'].forEach((name) => vi.stubEnv(name, '')));
vi.mock('lce-recompression', async (original) => ({ ...(await original()) }));
const { Grammar, LceIndex } = engine;

/** Replaces a function by one that is given the right function, and then its arguments. */
function plant(owner, name, wrong) {
  const right = owner[name];
  vi.spyOn(owner, name).mockImplementation(function (...given) {
    return wrong(right.bind(this), ...given);
  });
}

const stopsAtThree = (right, i, j) =>
  right(i, j) > 3 ? (typeof i === 'bigint' ? 3n : 3) : right(i, j);

const runsOfTwo = (right) =>
  Grammar.from([...right()].map((rule) => (rule.kind === 'run' ? { ...rule, count: 2 } : rule)));

const faults = {
  lce: () => plant(LceIndex.prototype, 'lce', stopsAtThree),
  queries() {
    plant(LceIndex.prototype, 'lceBackward', stopsAtThree);
    plant(LceIndex.prototype, 'lceBatch', (right, ...pairs) => right(...pairs).reverse());
  },
  extract: () =>
    plant(LceIndex.prototype, 'extract', (right, ...range) => right(...range).reverse()),
  'popped-sequence': () =>
    plant(LceIndex.prototype, 'poppedSequence', (right, ...range) => right(...range).slice(0, 2)),
  ttog: () => plant(LceIndex.prototype, 'grammar', runsOfTwo),
  simttog: () => plant(LceIndex.prototype, 'grammar', runsOfTwo),
  // Without its second partition, GtoG is SimTtoG.
  gtog: () =>
    plant(LceIndex, 'fromSlp', (right, rules, options) =>
      right(rules, { ...options, algorithm: 'simttog' }),
    ),
  lz77() {
    plant(engine, 'factorize', (right, text) => right(text).filter(({ length }) => length !== 2));
    plant(LceIndex.prototype, 'grammar', runsOfTwo);
    plant(LceIndex, 'fromLz77', (right, phrases, options) => {
      const isDecoded = options.tuning.decodeBelow?.() === Infinity;
      return right(isDecoded ? phrases.slice(0, -1) : phrases, options);
    });
  },
  measures: () =>
    plant(engine, 'measures', (right, text) => ({ ...right(text), r: right(text).z + 1 })),
  // As if no two nodes shared a rule.
  'size-bounds': () =>
    vi.spyOn(LceIndex.prototype, 'rules', 'get').mockImplementation(function () {
      return Number(this.bigLength) - 1;
    }),
};

/** The most symbols, rules or phrases of a shrunk input. Two of the faults need a long text. */
const mostItems = (file) => ({ 'size-bounds': 16, gtog: 16 })[file] ?? 6;

const settings = fc.readConfigureGlobal();
let failure;
fc.configureGlobal({
  ...settings,
  reporter(details) {
    try {
      settings.reporter(details);
    } catch ({ message }) {
      failure = { input: details.counterexample[0], message };
    }
  },
});

describe.each(Object.entries(faults))(
  'a wrong engine fails %s.test.ts',
  async (file, plantFault) => {
    beforeEach(() => {
      failure = undefined;
      plantFault();
    });
    afterEach(() => {
      vi.restoreAllMocks();
      expect(failure?.message).toMatch(/Counterexample: [^]*Replay: LCE_SEED=\d+ LCE_RUNS=\d+ npx/);
      const { text, grammar, phrases } = failure.input;
      expect(grammar?.size ?? (text ?? phrases).length).toBeLessThanOrEqual(mostItems(file));
    });
    await import(`./${file}.test.ts`);
  },
);
