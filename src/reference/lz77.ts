import type { Phrase } from '../model/phrase.js';
import { type TextLike, toText } from '../model/text.js';
import { lce } from './lce.js';

/**
 * The LZ77 factorization by its definition, trying every source: quadratic time or worse. Each
 * copy names its leftmost source. The paper's z is the number of phrases without self-reference.
 */
export function lz77(input: TextLike, { selfReference = false } = {}): Phrase[] {
  const text = toText(input);
  const phrases: Phrase[] = [];
  for (let position = 0; position < text.length;) {
    let best = { source: 0, length: 0 };
    for (let source = 0; source < position; source++) {
      const match = lce(text, source, position);
      const length = selfReference ? match : Math.min(match, position - source);
      if (length > best.length) best = { source, length };
    }
    phrases.push(
      best.length === 0 ? { kind: 'literal', symbol: text[position] } : { kind: 'copy', ...best },
    );
    position += Math.max(1, best.length);
  }
  return phrases;
}
