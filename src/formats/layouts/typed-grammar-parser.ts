import { InputError } from '../../model/errors.js';
import {
  type Grammar,
  MAX_SMALL_COUNT,
  PAIR,
  RUN,
  SEQUENCE,
  TERMINAL,
} from '../../model/grammar.js';
import type { Integer } from '../../model/integer.js';
import { MAX_TYPED_ITEMS, MAX_TYPED_RULES, pastLimit } from '../limits.js';
import { orderedGrammar } from '../ordering.js';
import { quoted } from '../printable.js';
import { type Item, itemsOf, type Statement, statements } from './typed-grammar-lines.js';

const STARTS_SHOWN = 4;

export function parseTypedGrammar(source: string): Grammar {
  return new Parser().parse(source);
}

/** The named rules are numbered first, in the file's order. Those that their items need follow. */
class Parser {
  private readonly ids = new Map<string, number>();
  private readonly terminals = new Map<number, number>();
  private readonly lines: number[] = [];
  private readonly kinds: number[] = [];
  private readonly first: number[] = [];
  private readonly second: number[] = [];
  private readonly items: number[] = [];
  private readonly largeCounts = new Map<number, Integer>();
  private isUsed = new Uint8Array(0);
  private line = 1;

  parse(source: string): Grammar {
    const { rightHandSides, declaredStart } = this.declare(source);
    this.isUsed = new Uint8Array(rightHandSides.length);
    rightHandSides.forEach((rest, id) => this.define(id, rest));
    const names = [...this.ids.keys()];
    const columns = {
      kinds: new Uint8Array(this.kinds),
      first: new Uint32Array(this.first),
      second: new Uint32Array(this.second),
      items: new Uint32Array(this.items),
      largeCounts: this.largeCounts,
    };
    // If every rule is used there is no start, but a cycle, which the ordering reports.
    const starts = declaredStart ? [declaredStart] : names.filter((_, id) => !this.isUsed[id]);
    const grammar = orderedGrammar(columns, this.ids.get(starts[0]) ?? 0, {
      place: (id) => `line ${this.lines[id]}`,
      name: (id) => names[id],
    });
    if (starts.length > 1) this.rejectStarts(starts);
    return grammar;
  }

  private declare(source: string): { rightHandSides: string[]; declaredStart?: string } {
    const rightHandSides: string[] = [];
    let start: Statement | undefined;
    for (const statement of statements(source)) {
      const { line, name, rest } = statement;
      this.line = line;
      if (rest === undefined) {
        if (start) this.reject(`the start is already named on line ${start.line}`);
        start = statement;
      } else if (this.ids.has(name)) {
        this.reject(`${quoted(name)} is already defined on line ${this.lines[this.idOf(name)]}`);
      } else {
        this.ids.set(name, this.newRule());
        rightHandSides.push(rest);
      }
    }
    if (rightHandSides.length === 0) this.reject('there is no rule; the empty text is S -> ""');
    if (start) {
      this.line = start.line;
      this.idOf(start.name);
    }
    return { rightHandSides, declaredStart: start?.name };
  }

  private define(id: number, rest: string): void {
    this.line = this.lines[id];
    const children: number[] = [];
    // The last item is held back, as a lone terminal or run becomes this rule itself.
    let last: Item | undefined;
    let isLone = true;
    for (const item of itemsOf(rest, this.line)) {
      if (last) this.append(children, last);
      isLone = last === undefined;
      last = item;
    }
    if (last && isLone && last.count !== undefined) {
      this.setRun(id, last.body, last.count);
    } else if (last && isLone && typeof last.body !== 'string' && last.body.length === 1) {
      this.set(id, TERMINAL, last.body[0], 0);
    } else {
      if (last) this.append(children, last);
      this.setSequence(id, children);
    }
  }

  private append(children: number[], { body, count }: Item): void {
    const added = typeof body === 'string' ? 1 : body.length;
    if (this.items.length + children.length + added > MAX_TYPED_ITEMS) {
      throw pastLimit(MAX_TYPED_ITEMS, 'items in a typed grammar', `line ${this.line}`);
    }
    if (count !== undefined) {
      children.push(this.setRun(this.newRule(), body, count));
    } else if (typeof body === 'string') {
      const id = this.idOf(body);
      this.isUsed[id] = 1;
      children.push(id);
    } else {
      for (let at = 0; at < body.length; at++) children.push(this.terminal(body[at]));
    }
  }

  private setRun(id: number, body: Item['body'], count: Integer): number {
    const children: number[] = [];
    this.append(children, { body, count: undefined });
    const base = children.length === 1 ? children[0] : this.setSequence(this.newRule(), children);
    if (count <= MAX_SMALL_COUNT) return this.set(id, RUN, base, Number(count));
    this.largeCounts.set(id, count);
    return this.set(id, RUN, base, 0);
  }

  private setSequence(id: number, children: number[]): number {
    if (children.length === 2) return this.set(id, PAIR, children[0], children[1]);
    const offset = this.items.length;
    for (const child of children) this.items.push(child);
    return this.set(id, SEQUENCE, offset, children.length);
  }

  private terminal(symbol: number): number {
    if (!this.terminals.has(symbol)) {
      this.terminals.set(symbol, this.set(this.newRule(), TERMINAL, symbol, 0));
    }
    return this.terminals.get(symbol)!;
  }

  private newRule(): number {
    if (this.lines.length === MAX_TYPED_RULES) {
      throw pastLimit(MAX_TYPED_RULES, 'rules in a typed grammar', `line ${this.line}`);
    }
    return this.set(this.lines.push(this.line) - 1, TERMINAL, 0, 0);
  }

  private set(id: number, kind: number, first: number, second: number): number {
    this.kinds[id] = kind;
    this.first[id] = first;
    this.second[id] = second;
    return id;
  }

  private idOf(name: string): number {
    return this.ids.get(name) ?? this.reject(`the name ${quoted(name)} is undefined`);
  }

  private rejectStarts(starts: string[]): never {
    const shown = starts.slice(0, STARTS_SHOWN).map(quoted).join(', ');
    const more = starts.length > STARTS_SHOWN ? ` and ${starts.length - STARTS_SHOWN} more` : '';
    this.line = this.lines[this.idOf(starts[1])];
    this.reject(
      `the start is ambiguous, since no rule uses ${shown}${more}; a line "start: NAME" settles it`,
    );
  }

  private reject(cause: string): never {
    throw new InputError(`line ${this.line}: ${cause}`);
  }
}
