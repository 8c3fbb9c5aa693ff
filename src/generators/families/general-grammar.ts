import { GrammarBuilder } from '../../model/grammar.js';
import { min } from '../../model/integer.js';
import { drawSymbol, type Family, HUGE } from '../family.js';

interface Item {
  readonly id: number;
  readonly length: bigint;
}

export const generalGrammar: Family = {
  summary: 'run rules, and right-hand sides of any length, 0 and 1 included',
  kind: 'slp',
  maxLength: HUGE,
  variesWith: ['seed', 'alphabet'],
  make(recipe) {
    const { random } = recipe;
    const rules = new GrammarBuilder();
    // The rules so far, by increasing length.
    const pool = [{ id: rules.terminal(drawSymbol(recipe)), length: 1n }];

    const itemWithin = (room: bigint): Item => {
      if (random.oneIn(8)) return { id: rules.sequence([]), length: 0n };
      if (random.oneIn(4)) return { id: rules.terminal(drawSymbol(recipe)), length: 1n };
      const longest = pool.findLastIndex(({ length }) => length <= room);
      const base = pool[Math.max(0, longest - random.below(3))];
      if (!random.oneIn(3)) return base;
      const count = 1n + random.anyScaleBelow(min(room / base.length, 2n + base.length));
      return { id: rules.run(base.id, count), length: base.length * count };
    };

    while (pool.at(-1)!.length < recipe.length || pool.length === 1) {
      const previous = pool.at(-1)!;
      const items = [previous.id];
      let { length } = previous;
      for (let added = random.between(1, 5); added > 0 && length < recipe.length; added--) {
        const item = itemWithin(recipe.length - length);
        items.splice(random.below(items.length + 1), 0, item.id);
        length += item.length;
      }
      pool.push({ id: rules.sequence(items), length });
    }
    return { kind: 'slp', grammar: rules.build() };
  },
};
