// What the terminal and the page both say.
import type { Visit } from '../../bounds/walk.js';
import type { Cell, ExplainedQuery, Explanation, Panel } from '../../experiments/explanation.js';
import { isVisible } from '../../formats/printable.js';
import type { Rule } from '../../model/grammar.js';
import type { Block } from '../../model/recompression.js';
import { abridged, counted } from '../words.js';

export const ACTION_SIGNS = { open: '↓', match: '=', mismatch: '≠' };
export const POPPED_SIGN = '*';

const MOST_LISTED = 24;
const MOST_STEPS = 80;

export function marksOf({ visits }: Cell): { side: Visit['side']; text: string }[] {
  return visits.map(({ side, action }) => ({ side, text: side + ACTION_SIGNS[action] }));
}

export function answerOf({ i, j, answer }: ExplainedQuery): string {
  return `LCE(${i}, ${j}) = ${answer}`;
}

/** A character where it can be seen and is one column wide, and else the symbol's number. */
export function symbolLabel(symbol: number): string {
  if (symbol === 32) return '␣';
  return isVisible(symbol) ? String.fromCharCode(symbol) : `#${symbol}`;
}

export function blockLabel({ letter, count }: Block): string {
  return count > 1 ? `${letter}^${count}` : `${letter}`;
}

export function panelTitle({ start, symbols }: Panel): string {
  return `Positions ${start} to ${start + BigInt(symbols.length - 1)}`;
}

/** Says what the picture leaves out, if anything. */
export function caveatOf({ length, levels, algorithm }: Explanation): string | undefined {
  if (length === 0n) return 'The text is empty, so there is nothing to draw.';
  if (!levels) {
    return (
      'Only a part of the text is drawn, with the lowest levels that change it. ' +
      '--start moves the window, and --window widens it.'
    );
  }
  return algorithm === 'gtog'
    ? "With --algorithm ttog, each level's sets are listed too."
    : undefined;
}

export interface LevelWords {
  readonly step: string;
  readonly kind: string;
  readonly sets: string;
  readonly rules: string;
}

export function levelWords({ levels = [] }: Explanation): LevelWords[] {
  return levels.map(({ fresh, sets }, level) => ({
    step: `T${level} → T${level + 1}`,
    kind: level % 2 === 0 ? 'BComp' : 'PComp',
    sets: !sets
      ? ''
      : sets.kind === 'bcomp'
        ? `repeated ${setLabel(sets.repeated)}`
        : `left ${setLabel(sets.left)}, right ${setLabel(sets.right)}`,
    rules: listed(
      fresh.map(({ letter, rule }) => `${letter} → ${sideLabel(rule)}`),
      'rule',
    ),
  }));
}

export type StepWords = Readonly<Record<'step' | Visit['side'], string>>;

/** One row a step. The mismatch that ends a walk is not a step. A long walk loses its middle. */
export function stepWords({ visits }: ExplainedQuery): StepWords[] {
  const rows: Record<keyof StepWords, string>[] = [];
  for (const { side, action, node, count, position } of visits) {
    if (action === 'open' || side === 'i') {
      rows.push({ step: action === 'mismatch' ? '' : `${rows.length + 1}`, i: '', j: '' });
    }
    rows.at(-1)![side] = `${action} ${blockLabel({ letter: node, count })} at ${position}`;
  }
  if (rows.length <= MOST_STEPS + 1) return rows;
  const gap = { step: '', i: `... ${counted(rows.length - MOST_STEPS, 'more step')}`, j: '' };
  return [...rows.slice(0, MOST_STEPS / 2), gap, ...rows.slice(-MOST_STEPS / 2)];
}

/** The columns of its panel that a cell covers, and whether it begins there. */
export function placeOf(cell: Cell, panel: Panel): { from: number; to: number; begins: boolean } {
  const from = Number(cell.start - panel.start);
  const to = Number(cell.start + cell.length - panel.start);
  return { from: Math.max(0, from), to: Math.min(panel.symbols.length, to), begins: from >= 0 };
}

/** Whether a position lies in the common prefix, as seen from each side. */
export function matchSides(position: bigint, query?: ExplainedQuery): Visit['side'][] {
  return (['i', 'j'] as const).filter(
    (side) => query && query[side] <= position && position < query[side] + query.answer,
  );
}

function sideLabel(rule: Rule): string {
  if (rule.kind === 'run') return blockLabel({ letter: rule.base, count: rule.count });
  const { left, right } = rule as Extract<Rule, { kind: 'pair' }>;
  return `${left} ${right}`;
}

function setLabel(letters: ReadonlySet<number>): string {
  return `{${listed([...letters].map(String), 'letter')}}`;
}

function listed(items: readonly string[], noun: string): string {
  return abridged(MOST_LISTED, items, noun).join(', ');
}
