import { printable } from '../formats/printable.js';

export const ALGORITHM_NAMES = { ttog: 'TtoG', simttog: 'SimTtoG', gtog: 'GtoG' };

/** `1234567` as `1,234,567`. */
export function grouped(value: number | bigint | string): string {
  return BigInt(value).toLocaleString('en-US');
}

export function counted(count: number | bigint | string, noun: string): string {
  return `${grouped(count)} ${noun}${BigInt(count) === 1n ? '' : 's'}`;
}

/** The first items, then a line that counts the rest. */
export function abridged(most: number, lines: readonly string[], noun: string): string[] {
  if (lines.length <= most + 1) return [...lines];
  return [...lines.slice(0, most), `... and ${counted(lines.length - most, `more ${noun}`)}`];
}

/**
 * A user's text as one line that no terminal acts on, and no CI runner either: GitHub's takes a
 * leading `::`, and `##[` anywhere, for a command.
 */
export function plainLine(text: string): string {
  return printable(text.replaceAll('\t', '  '))
    .replaceAll('##[', '##\\x5b')
    .replace(/^(\s*):(?=:)/, '$1\\x3a');
}

/** Breaks prose at spaces into lines of at most `width`. A longer word stays whole. */
export function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.at(-1);
    if (last === undefined || last.length + 1 + word.length > width) lines.push(word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines;
}
