import { binaryGrammar } from '../../formats/convert/binary-grammar.js';
import { InputError } from '../../model/errors.js';
import { Grammar, GrammarBuilder, type GrammarLike, type Rule } from '../../model/grammar.js';
import { narrowed } from '../../model/integer.js';
import { misplaced, type TokenReader, type TokenWriter } from './tokens.js';
import { type Answer, natural } from './value.js';

/** The bytes of the grammar or parse that is made from an input of `inputBytes`. */
export function largestOutput(inputBytes: number): number {
  return 2 ** 26 + 32 * inputBytes;
}

export const grammarAnswer: Answer<Grammar> = {
  from: (result) => Grammar.from(result as GrammarLike),
  write: (line, grammar) => writeGrammar(line, binaryGrammar(grammar, 'keep runs')),
  read: readGrammar,
  longest: (_, inputBytes) => largestOutput(inputBytes),
};

export function writeGrammar(line: TokenWriter, grammar: Grammar): void {
  line.put(grammar.size);
  for (const rule of grammar) line.put(...tokensOf(rule));
}

export function readGrammar(line: TokenReader): Grammar {
  const builder = new GrammarBuilder();
  const earlier = (): number => line.small('the number of a rule');
  line.list(line.count('rules'), 'rules', () => {
    const kind = line.word('a rule');
    if (kind === 't') return builder.terminal(line.small('a symbol'));
    if (kind === 'p') return builder.pair(earlier(), earlier());
    if (kind === 'r') return builder.run(earlier(), line.natural('a count'));
    throw misplaced(kind, 't, p or r');
  });
  return builder.build();
}

function tokensOf(rule: Rule): (string | number | bigint)[] {
  if (rule.kind === 'terminal') return ['t', rule.symbol];
  if (rule.kind === 'pair') return ['p', rule.left, rule.right];
  return rule.kind === 'run' ? ['r', rule.base, rule.count] : ['s', ...rule.items];
}

export function ruleToWords(rule: Rule): string {
  return tokensOf(rule).join(' ');
}

export function ruleFromWords(words: string, id: number): Rule {
  const [letter, ...rest] = String(words).trim().split(/\s+/);
  const numbers = rest.map((word) => narrowed(natural(word)));
  const [first, second] = numbers.map(Number);
  if (letter === 's') return { kind: 'sequence', items: numbers.map(Number) };
  if (letter === 't' && rest.length === 1) return { kind: 'terminal', symbol: first };
  if (letter === 'p' && rest.length === 2) return { kind: 'pair', left: first, right: second };
  if (letter === 'r' && rest.length === 2) return { kind: 'run', base: first, count: numbers[1] };
  throw new InputError(`rule ${id}: ${JSON.stringify(words)} is not a rule`);
}

/** For a reader: `X2 -> X0 X1`. */
export function describeRule(
  rule: Rule,
  id: number,
  show: (symbol: number) => string = String,
): string {
  if (rule.kind === 'terminal') return `X${id} -> ${show(rule.symbol)}`;
  if (rule.kind === 'run') return `X${id} -> X${rule.base}^${rule.count}`;
  const items = rule.kind === 'pair' ? [rule.left, rule.right] : rule.items;
  return `X${id} -> ${items.map((item) => `X${item}`).join(' ') || 'nothing'}`;
}
