import { A, B, type Family } from '../family.js';

export const deBruijn: Family = {
  summary: 'a binary de Bruijn sequence, in which no lg N symbols repeat',
  kind: 'text',
  maxLength: 2n ** 30n,
  variesWith: [],
  make(recipe) {
    const text = new Uint8Array(Number(recipe.length));
    const order = Math.max(1, 32 - Math.clz32(text.length - 1));
    // The Lyndon words whose length divides the order, in increasing order (Duval's algorithm).
    const word = [A];
    for (let position = 0; position < text.length;) {
      const period = word.length;
      if (order % period === 0) {
        for (let at = 0; at < period && position < text.length; at++) text[position++] = word[at];
      }
      while (word.length < order) word.push(word[word.length - period]);
      while (word.at(-1) === B) word.pop();
      word.pop();
      word.push(B);
    }
    return { kind: 'text', text };
  },
};
