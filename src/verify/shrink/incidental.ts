import { Grammar, type Rule } from '../../model/grammar.js';
import type { Input } from '../../model/input.js';
import { toText } from '../../model/text.js';
import { MATCH_TO_END, traitsOfTrial } from '../cause.js';
import { isTaken, plainSymbols, symbolsOf } from '../forms.js';
import { Subject } from '../subject.js';
import type { Trial } from '../trial.js';
import type { Lab } from './lab.js';

/**
 * The traits that a failure needs. In a tiny text most matches reach the end, so that trait counts
 * only if one more symbol, which ends the match instead, makes the failure go away.
 */
export async function neededTraits(lab: Lab, trial: Trial): Promise<string[]> {
  const { capabilities } = lab.target;
  const traits = traitsOfTrial(trial, capabilities.limits);
  if (!traits.includes(MATCH_TO_END)) return traits;
  const symbols = symbolsOf(trial.input);
  const fresh = plainSymbols(capabilities.limits).find((symbol) => !symbols.includes(symbol));
  if (fresh === undefined) return traits;

  const input = appended(trial.input, fresh);
  const longer = { ...trial, input, subject: new Subject(input, trial.subject.aim) };
  const fewer = traitsOfTrial(longer, capabilities.limits);
  const isFair =
    isTaken(input, capabilities) &&
    !fewer.includes(MATCH_TO_END) &&
    fewer.every((trait) => traits.includes(trait));
  return isFair && (await lab.confirm(longer)) ? fewer : traits;
}

function appended(input: Input, symbol: number): Input {
  if (input.kind === 'text') return { kind: 'text', text: toText([...input.text, symbol]) };
  if (input.kind === 'lz77') {
    return { kind: 'lz77', phrases: [...input.phrases, { kind: 'literal', symbol }] };
  }
  const { size } = input.grammar;
  const more: Rule[] = [
    { kind: 'terminal', symbol },
    { kind: 'pair', left: size - 1, right: size },
  ];
  return { kind: 'slp', grammar: Grammar.from([...input.grammar, ...more]) };
}
