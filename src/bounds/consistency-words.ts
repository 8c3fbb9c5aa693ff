import type { ConflictLetter } from './consistency-conflict.js';
import type { Inconsistency } from './consistency.js';

/** Why a grammar is no recompression: what is wrong, then one line for each of the two places. */
export function describeInconsistency(cause: Inconsistency): string[] {
  if (cause.kind === 'long-rule') {
    return [`rule ${cause.rule} has ${cause.items} items, and is neither a pair nor a run`];
  }
  const { kind, letters, places } = cause;
  const [left, right] = [spelled(letters[0], 'last'), spelled(letters[1], 'first')];
  const [one, other] = places.map(({ position }) => `at position ${position}`);
  const [joining, second] = places.map(({ rule }) => `rule ${rule}`);
  if (kind === 'split-run') {
    return [
      `a run of ${left} is split`,
      `${one} it is repeated by ${joining}`,
      `${other} it stands twice, in different halves of ${second}`,
    ];
  }
  const isRun = letters[0].rule === letters[1].rule;
  const subject = isRun ? `a run of ${left}` : `the pair of ${left} and ${right}`;
  return [
    `${subject} ${kind === 'two-names' ? 'has two names' : 'is not replaced everywhere'}`,
    `${one} it is ${joining}`,
    kind === 'two-names'
      ? `${other} it is ${second}`
      : `${other} its letters are in different halves of ${second}`,
  ];
}

function spelled({ rule, length, symbols }: ConflictLetter, shown: 'first' | 'last'): string {
  const characters = String.fromCharCode(...symbols.map((symbol) => Math.min(symbol, 127)));
  const text = /^[a-z ]+$/i.test(characters) ? `"${characters}"` : symbols.join(' ');
  if (length <= symbols.length) return `rule ${rule} (${text})`;
  return `rule ${rule} (${length} symbols that ${shown === 'first' ? 'start' : 'end'} with ${text})`;
}
