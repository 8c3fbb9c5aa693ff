import { reduceSlp } from '../../generators/convert.js';
import { symbolsOf } from '../../generators/symbols.js';
import { usedRules } from '../../model/columns.js';
import { type Grammar, PAIR, TERMINAL } from '../../model/grammar.js';
import { type Precondition, ruledOut } from './precondition.js';

/** Narrowest first. Only an implementation in this process can take run and sequence rules. */
const SHAPES = ['reduced', 'any', 'general'];

export const slpShape: Precondition<{ slpShape: string }> = {
  about: 'form',
  words: {
    'slp-shape': {
      narrows: (before = 'any', after = 'any') => SHAPES.indexOf(after) < SHAPES.indexOf(before),
    },
  },
  read(values, warn) {
    const shape = values.get('slp-shape') ?? 'any';
    if (SHAPES.includes(shape)) return { slpShape: shape };
    warn(`the greeting word "slp-shape=${shape}" is unknown, and was ignored`);
    return { slpShape: 'any' };
  },
  holds(input, { slpShape }) {
    if (input.kind !== 'slp' || slpShape === 'general') return true;
    const { grammar } = input;
    if (grammar.columns.kinds.some((kind) => kind > PAIR)) return false;
    return slpShape === 'any' || !(hasUnusedRule(grammar) || hasRepeatedTerminal(grammar));
  },
  repair: (input) =>
    input.kind === 'slp' ? { ...input, grammar: reduceSlp(input.grammar) } : input,
  untested: ({ slpShape }, inputs) =>
    slpShape === 'reduced' && inputs.includes('slp')
      ? [ruledOut('SLPs with unused rules or repeated terminals', 'slp-shape=reduced')]
      : [],
  suggest: (_, traits) =>
    traits.includes('unused-rule') || traits.includes('repeated-terminal')
      ? 'slp-shape=reduced'
      : undefined,
};

export function hasUnusedRule(grammar: Grammar): boolean {
  return usedRules(grammar.columns).includes(0);
}

export function hasRepeatedTerminal(grammar: Grammar): boolean {
  const terminals = grammar.columns.kinds.filter((kind) => kind === TERMINAL).length;
  return symbolsOf({ kind: 'slp', grammar }).length < terminals;
}
