import { parseOf } from '../model/expansion.js';
import type { Input } from '../model/input.js';
import { phraseLength } from '../model/phrase.js';
import { Oracle } from './oracle.js';

/**
 * The phrases of some parse of a text, up to `most`. An SLP spells one long copy in about lg N
 * rules. So each copy, longest first, is stretched both ways for as long as it matches its source,
 * and those that it covers are dropped.
 */
export function stretchedParseSize(input: Input, most: number, seed?: string): number {
  const oracle = new Oracle(input, { seed });
  let position = 0n;
  const pieces = parseOf(input).map((phrase) => {
    const [start, end] = [position, (position += phraseLength(phrase))];
    return { start, end, source: phrase.kind === 'copy' ? phrase.source : undefined };
  });
  pieces.sort((one, other) => Number(other.end - other.start - (one.end - one.start)));

  const kept: { start: bigint; end: bigint }[] = [];
  for (const { start, end, source } of pieces) {
    if (kept.length >= most) break;
    if (kept.some((longer) => longer.start <= start && end <= longer.end)) continue;
    if (source === undefined) kept.push({ start, end });
    else
      kept.push({
        start: start - oracle.lceBackward(source, start),
        end: start + oracle.lce(source, start),
      });
  }
  return kept.length;
}
