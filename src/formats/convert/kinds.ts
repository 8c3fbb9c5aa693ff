import { allocateColumns } from '../../model/columns.js';
import { parseOf, textOf } from '../../model/expansion.js';
import { Grammar, SEQUENCE } from '../../model/grammar.js';
import type { Input } from '../../model/input.js';
import { type Parse, parseIn, asParse } from '../../model/parse.js';
import type { Text } from '../../model/text.js';
import { alphabetOf } from '../alphabet.js';
import type { Converters } from '../format.js';
import { MAX_PHRASES, pastLimit } from '../limits.js';

export function asGrammar(input: Input, { toGrammar }: Converters): Grammar {
  if (input.kind === 'slp') return input.grammar;
  return toGrammar ? toGrammar(input) : listingGrammar(textOf(input));
}

export function parseFor(input: Input, { factorize }: Converters): Parse {
  if (input.kind === 'lz77') return parseIn(input);
  if (input.kind === 'text' && factorize) return asParse(factorize(input.text));
  if (input.kind === 'text' && input.text.length > MAX_PHRASES) {
    throw pastLimit(MAX_PHRASES, 'phrases');
  }
  return asParse(parseOf(input));
}

function listingGrammar(text: Text): Grammar {
  const { symbols, rank } = alphabetOf(text);
  const start = symbols.length;
  const columns = allocateColumns(start + 1, new Uint32Array(text).map(rank));
  columns.first.set(symbols);
  columns.kinds[start] = SEQUENCE;
  columns.second[start] = text.length;
  return new Grammar(columns);
}
