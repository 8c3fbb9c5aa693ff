// The search's moves. Each returns a neighbour of a text or an SLP, and changes nothing in place.
import { reduceSlp } from '../generators/convert.js';
import { A } from '../generators/family.js';
import type { Random } from '../generators/random.js';
import type { Rule } from '../model/grammar.js';
import type { InputOf } from '../model/input.js';

/** The letters from a to z. */
const ALPHABET = 26;

export function mutate(input: InputOf<'text' | 'slp'>, random: Random): typeof input {
  if (input.kind === 'text') {
    const symbols = [...input.text];
    do changeText(symbols, random);
    while (random.oneIn(3));
    return { kind: 'text', text: Uint8Array.from(symbols) };
  }
  const rules = [...input.grammar];
  do changeRules(rules, random);
  while (random.oneIn(3));
  return { kind: 'slp', grammar: reduceSlp(rules) };
}

function changeText(symbols: number[], random: Random): void {
  if (symbols.length === 0) return;
  const place = (): number => random.below(symbols.length);
  const span = (): number => 1 + Number(random.anyScaleBelow(BigInt(symbols.length)));
  const symbol = (): number => (random.oneIn(4) ? A + random.below(ALPHABET) : symbols[place()]);
  const piece = (from: number): number[] => symbols.slice(from, from + span());
  random.pick<() => unknown>([
    () => (symbols[place()] = symbol()),
    () => symbols.splice(place(), 0, symbol()),
    () => symbols.splice(place(), span()),
    () => symbols.splice(place(), 0, ...piece(place())),
    () => symbols.push(...piece(place())),
    () => {
      const copy = piece(place());
      symbols.splice(place(), copy.length, ...copy);
    },
    // The order of the letters decides Algorithm 1's partition.
    () => {
      const [one, other] = [symbol(), symbol()];
      symbols.forEach((old, at) => (symbols[at] = old === one ? other : old === other ? one : old));
    },
  ])();
}

function changeRules(rules: Rule[], random: Random): void {
  const id = random.below(rules.length);
  const rule = rules[id];
  const before = (end: number): number => end - 1 - Number(random.anyScaleBelow(BigInt(end)));
  const around = (kept: number, end: number): Rule => {
    const [left, right] = random.oneIn(2) ? [kept, before(end)] : [before(end), kept];
    return { kind: 'pair', left, right };
  };
  const terminal = (): Rule => ({ kind: 'terminal', symbol: A + random.below(ALPHABET) });
  /** Puts a new rule after `id`. Each later use of `id` turns to it, or only about half of them. */
  const insert = (added: Rule, odds: number): void => {
    const moved = (child: number): number =>
      child > id || (child === id && random.oneIn(odds)) ? child + 1 : child;
    rules.forEach((old, at) => {
      if (at > id && old.kind === 'pair') {
        rules[at] = { kind: 'pair', left: moved(old.left), right: moved(old.right) };
      }
    });
    rules.splice(id + 1, 0, added);
  };
  random.pick<() => unknown>([
    () => insert(around(id, id + 1), random.between(1, 2)),
    () => rules.push(around(rules.length - 1, rules.length)),
    () => (rule.kind === 'pair' ? (rules[id] = around(rule.left, id)) : insert(terminal(), 2)),
    () => (rules[id] = rule.kind === 'pair' ? around(rule.right, id) : terminal()),
    () =>
      (rules[id] = rule.kind === 'pair' ? { kind: 'sequence', items: [rule.left] } : terminal()),
  ])();
}
