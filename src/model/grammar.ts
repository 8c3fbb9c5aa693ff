import { InputError } from './errors.js';
import { type Integer, isNatural, narrowed } from './integer.js';
import { needMemory } from './memory.js';
import { isSymbol, notASymbol } from './text.js';
import { WordList } from './word-list.js';

/** One rule, as plain data. Rules are numbered from 0 and name earlier rules only. */
export type Rule =
  | { readonly kind: 'terminal'; readonly symbol: number }
  | { readonly kind: 'pair'; readonly left: number; readonly right: number }
  | { readonly kind: 'run'; readonly base: number; readonly count: Integer }
  | { readonly kind: 'sequence'; readonly items: readonly number[] };

export type GrammarLike = Grammar | readonly Rule[];

export const TERMINAL = 0;
export const PAIR = 1;
export const RUN = 2;
export const SEQUENCE = 3;

/**
 * The flat form of a grammar, one slot a rule:
 *
 *     kinds      first              second
 *     TERMINAL   symbol             0
 *     PAIR       left               right
 *     RUN        base               count, or 0 when it is in `largeCounts`
 *     SEQUENCE   offset in `items`  number of items
 */
export interface GrammarColumns {
  readonly kinds: Uint8Array;
  readonly first: Uint32Array;
  readonly second: Uint32Array;
  readonly items: Uint32Array;
  /** The counts of 2^32 or more, by rule. */
  readonly largeCounts: ReadonlyMap<number, Integer>;
}

export const MAX_SMALL_COUNT = 2 ** 32 - 1;

/**
 * A grammar of one text: an SLP, a run-length SLP, or one with longer right-hand sides. The last
 * rule is the start, and no rule at all is the empty text. Rules may be unused or repeated.
 */
export class Grammar implements Iterable<Rule> {
  /** Trusts its columns. `Grammar.from` and `GrammarBuilder` check their input. */
  constructor(readonly columns: GrammarColumns) {}

  static from(rules: GrammarLike): Grammar {
    if (rules instanceof Grammar) return rules;
    if (!Array.isArray(rules)) {
      throw new InputError('a grammar must be a Grammar or an array of rules');
    }
    const builder = new GrammarBuilder();
    for (const rule of rules as readonly Rule[]) builder.add(rule);
    return builder.build();
  }

  /** The number of rules, terminals included. */
  get size(): number {
    return this.columns.kinds.length;
  }

  rule(id: number): Rule {
    const { kinds, first, second, items } = this.columns;
    switch (kinds[id]) {
      case TERMINAL:
        return { kind: 'terminal', symbol: first[id] };
      case PAIR:
        return { kind: 'pair', left: first[id], right: second[id] };
      case RUN:
        return { kind: 'run', base: first[id], count: this.runCount(id) };
      case SEQUENCE:
        return { kind: 'sequence', items: [...items.subarray(first[id], first[id] + second[id])] };
      default:
        throw new RangeError(`there is no rule ${id} in a grammar of ${this.size} rules`);
    }
  }

  /** The count of a run rule: a `number` wherever that is exact. */
  runCount(id: number): Integer {
    return this.columns.second[id] || this.columns.largeCounts.get(id)!;
  }

  *[Symbol.iterator](): Iterator<Rule> {
    for (let id = 0; id < this.size; id++) yield this.rule(id);
  }
}

/** Collects rules, checking each. Every method returns the new rule's number. */
export class GrammarBuilder {
  private kinds = new Uint8Array(16);
  private first = new Uint32Array(16);
  private second = new Uint32Array(16);
  private readonly items = new WordList();
  private readonly largeCounts = new Map<number, Integer>();
  private count = 0;

  get size(): number {
    return this.count;
  }

  terminal(symbol: number): number {
    if (!isSymbol(symbol)) this.reject(notASymbol(symbol));
    return this.push(TERMINAL, symbol, 0);
  }

  pair(left: number, right: number): number {
    return this.push(PAIR, this.earlier(left), this.earlier(right));
  }

  run(base: number, count: Integer): number {
    this.earlier(base);
    if (!isNatural(count) || count < 1) {
      this.reject(`a count must be a safe integer or bigint of 1 or more, but is ${String(count)}`);
    }
    if (count <= MAX_SMALL_COUNT) return this.push(RUN, base, Number(count));
    this.largeCounts.set(this.count, narrowed(count));
    return this.push(RUN, base, 0);
  }

  /** Any number of items; none at all is the empty string. */
  sequence(items: ArrayLike<number>): number {
    const offset = this.items.length;
    for (let at = 0; at < items.length; at++) this.items.push(this.earlier(items[at]));
    return this.push(SEQUENCE, offset, items.length);
  }

  add(rule: Rule): number {
    switch (rule?.kind) {
      case 'terminal':
        return this.terminal(rule.symbol);
      case 'pair':
        return this.pair(rule.left, rule.right);
      case 'run':
        return this.run(rule.base, rule.count);
      case 'sequence':
        if (!Array.isArray(rule.items)) this.reject('its items must be an array');
        return this.sequence(rule.items);
      default:
        return this.reject('its kind must be "terminal", "pair", "run" or "sequence"');
    }
  }

  build(): Grammar {
    return new Grammar({
      kinds: this.kinds.subarray(0, this.count),
      first: this.first.subarray(0, this.count),
      second: this.second.subarray(0, this.count),
      items: this.items.view().slice(),
      largeCounts: new Map(this.largeCounts),
    });
  }

  private earlier(id: number): number {
    if (typeof id !== 'number' || id >>> 0 !== id || id >= this.count) {
      this.reject(`it names ${String(id)}, which is not an earlier rule`);
    }
    return id;
  }

  private reject(cause: string): never {
    throw new InputError(`rule ${this.count}: ${cause}`);
  }

  private push(kind: number, first: number, second: number): number {
    if (this.count === this.kinds.length) {
      needMemory(18 * this.count, 'the rules');
      this.kinds = copyInto(new Uint8Array(2 * this.count), this.kinds);
      this.first = copyInto(new Uint32Array(2 * this.count), this.first);
      this.second = copyInto(new Uint32Array(2 * this.count), this.second);
    }
    this.kinds[this.count] = kind;
    this.first[this.count] = first;
    this.second[this.count] = second;
    return this.count++;
  }
}

export function copyInto<Column extends Uint8Array | Uint32Array>(
  larger: Column,
  old: Column,
): Column {
  larger.set(old);
  return larger;
}
