import { GrammarBuilder } from '../../model/grammar.js';
import { drawSymbol, type Family } from '../family.js';

/** As deep as an SLP can be: each rule adds one symbol to the last. */
export function comb(side: 'left' | 'right'): Family {
  return {
    summary: `an SLP of height N - 1 that leans ${side}`,
    kind: 'slp',
    maxLength: 2n ** 24n,
    variesWith: ['seed', 'alphabet'],
    make(recipe) {
      const rules = new GrammarBuilder();
      const terminals = new Map<number, number>();
      const drawTooth = (): number => {
        const symbol = drawSymbol(recipe);
        if (!terminals.has(symbol)) terminals.set(symbol, rules.terminal(symbol));
        return terminals.get(symbol)!;
      };
      // Rare changes of the tooth leave long matches to ask about.
      const odds = recipe.random.pick([1, 4, 64]);
      let tooth = drawTooth();
      let top = tooth;
      for (let missing = Number(recipe.length) - 1; missing > 0; missing--) {
        if (recipe.random.oneIn(odds)) tooth = drawTooth();
        top = side === 'left' ? rules.pair(top, tooth) : rules.pair(tooth, top);
      }
      return { kind: 'slp', grammar: rules.build() };
    },
  };
}
