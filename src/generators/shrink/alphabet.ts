import { toText } from '../../model/text.js';
import { renamed, symbolsOf } from '../symbols.js';
import { cuts } from './sequence.js';
import type { Shrinkable, Variant } from './variant.js';

/** Fewer and plainer symbols. */
export function* respelled({ input, plain }: Shrinkable): Iterable<() => Variant> {
  const symbols = symbolsOf(input);
  const rename = (changes: [number, number][]) => (): Variant => {
    const names = new Map(changes);
    return { input: renamed(input, names), names };
  };
  for (const size of [1, 2, plain.length]) {
    yield rename(symbols.map((symbol, at) => [symbol, plain[at % Math.min(size, plain.length)]]));
  }
  for (const [start, end] of cuts(symbols.length)) {
    yield rename(symbols.slice(start, end).map((symbol) => [symbol, plain[0]]));
  }
  for (const symbol of symbols.slice(0, 32)) {
    const fresh = plain.find((name) => !symbols.includes(name));
    const roundest = symbol > 0 ? [2 ** (31 - Math.clz32(symbol)), symbol >>> 1] : [];
    for (const name of [...symbols.slice(0, 3), fresh ?? symbol, ...roundest]) {
      if (name !== symbol) yield rename([[symbol, name]]);
    }
  }
  if (input.kind !== 'text') return;
  for (const [start, end] of cuts(input.text.length)) {
    if (input.text.length / (end - start) > 64) break;
    const filled = (): number[] => Array.from(input.text).fill(plain[0], start, end);
    yield () => ({ input: { kind: 'text', text: toText(filled()) } });
  }
}
