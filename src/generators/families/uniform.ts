import { allocateText } from '../../model/text.js';
import { drawSymbol, type Family } from '../family.js';

export const uniform: Family = {
  summary: 'independent random symbols',
  kind: 'text',
  maxLength: 2n ** 30n,
  variesWith: ['seed', 'alphabet'],
  make(recipe) {
    const text = allocateText(Number(recipe.length), recipe.alphabet - 1);
    for (let position = 0; position < text.length; position++) text[position] = drawSymbol(recipe);
    return { kind: 'text', text };
  },
};
