import { min, narrowed } from '../../model/integer.js';
import type { Phrase } from '../../model/phrase.js';
import { drawSymbol, type Family, HUGE } from '../family.js';

/** Random phrases, so far from greedy: literals repeat, and copies stop short. */
export function parse({ overlapping }: { overlapping: boolean }): Family {
  return {
    summary: `a random LZ77 parse whose copies ${overlapping ? 'may' : 'never'} overlap themselves`,
    kind: 'lz77',
    maxLength: HUGE,
    variesWith: ['seed', 'alphabet'],
    make(recipe) {
      const { random } = recipe;
      const phrases: Phrase[] = [];
      for (let position = 0n; position < recipe.length;) {
        if (position === 0n || random.below(4) > (position < 6n ? 0 : 2)) {
          phrases.push({ kind: 'literal', symbol: drawSymbol(recipe) });
          position++;
          continue;
        }
        const source = random.oneIn(3)
          ? position - 1n - random.anyScaleBelow(position)
          : random.bigBelow(position);
        const longest = overlapping ? 2n * position : position - source;
        const spared = random.oneIn(3)
          ? longest - 1n - random.anyScaleBelow(longest)
          : random.bigBelow(longest);
        const length = min(longest - spared, recipe.length - position);
        phrases.push({ kind: 'copy', source: narrowed(source), length: narrowed(length) });
        position += length;
      }
      return { kind: 'lz77', phrases };
    },
  };
}
