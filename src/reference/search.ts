import type { Symbols } from './lce.js';

/** The starts of all occurrences of a pattern, overlapping ones too, in ascending order. */
export function locate(text: Symbols, pattern: Symbols): number[] {
  if (pattern.length === 0) throw new RangeError('a pattern must have at least one symbol');
  const starts: number[] = [];
  for (let start = 0; start + pattern.length <= text.length; start++) {
    if (occursAt(text, pattern, start)) starts.push(start);
  }
  return starts;
}

export function count(text: Symbols, pattern: Symbols): number {
  return locate(text, pattern).length;
}

/** The first occurrence that starts at `from` or later, or -1. */
export function indexOf(text: Symbols, pattern: Symbols, from = 0): number {
  return locate(text, pattern).find((start) => start >= from) ?? -1;
}

function occursAt(text: Symbols, pattern: Symbols, start: number): boolean {
  for (let at = 0; at < pattern.length; at++) {
    if (symbolAt(text, start + at) !== symbolAt(pattern, at)) return false;
  }
  return true;
}

const symbolAt = (symbols: Symbols, at: number): number =>
  typeof symbols === 'string' ? symbols.charCodeAt(at) : symbols[at];
