import {
  type Grammar,
  MAX_SMALL_COUNT,
  PAIR,
  RUN,
  SEQUENCE,
  TERMINAL,
} from '../../model/grammar.js';
import type { Integer } from '../../model/integer.js';
import { BYTES_PER_MAP_ENTRY, MemoryMeter } from '../../model/memory.js';
import { WordList } from '../../model/word-list.js';
import { MAX_TYPED_ITEMS, MAX_TYPED_RULES, pastLimit } from '../limits.js';
import { orderedGrammar } from '../ordering.js';
import { quoted } from '../printable.js';
import { NameTable } from './typed-grammar-names.js';
import { Scanner } from './typed-grammar-scanner.js';

const ARROWS = ['->', '=', '→'].map((arrow) => Buffer.from(arrow));
const COLON = Buffer.from(':');
const STARTS_SHOWN = 4;

/** An item without its count: a rule's number, or some symbols. */
type Body = number | ArrayLike<number>;

export function parseTypedGrammar(utf8: Uint8Array): Grammar {
  return new Parser(Buffer.from(utf8.buffer, utf8.byteOffset, utf8.length)).parse();
}

/** The named rules are numbered first, in the file's order. Those that their items need follow. */
class Parser {
  private readonly scanner: Scanner;
  private readonly names: NameTable;
  private readonly terminals = new Map<number, number>();
  private readonly lines = new WordList();
  private readonly kinds = new WordList();
  /** Until a named rule is defined, this is where its right-hand side starts in the file. */
  private readonly first = new WordList();
  private readonly second = new WordList();
  private readonly items = new WordList();
  /** Those of the rules that are being defined. */
  private readonly children = new WordList();
  private readonly largeCounts = new Map<number, Integer>();
  private readonly maps = new MemoryMeter('the symbols and counts', 'heap');
  private isUsed = new Uint8Array(0);
  private declaredStart?: { line: number; start: number };

  constructor(bytes: Buffer) {
    this.scanner = new Scanner(bytes);
    this.names = new NameTable(bytes);
  }

  parse(): Grammar {
    const { scanner, names } = this;
    do if (scanner.hasWord()) this.declare();
    while (scanner.nextLine());
    if (names.size === 0) {
      scanner.line = this.declaredStart?.line ?? 1;
      scanner.reject('there is no rule; the empty text is S -> ""');
    }
    const declared = this.declaredStartId();
    this.isUsed = new Uint8Array(names.size);
    for (let id = 0; id < names.size; id++) this.define(id);

    const columns = {
      kinds: new Uint8Array(this.kinds.view()),
      first: this.first.view(),
      second: this.second.view(),
      items: this.items.view(),
      largeCounts: this.largeCounts,
    };
    // If every rule is used there is no start, but a cycle, which the ordering reports.
    const start = declared ?? Math.max(0, this.isUsed.indexOf(0));
    const grammar = orderedGrammar(columns, start, {
      place: (id) => `line ${this.lines.words[id]}`,
      name: (id) => names.nameOf(id),
    });
    if (declared === undefined && this.isUsed.includes(0, start + 1)) this.rejectStarts();
    return grammar;
  }

  private declare(): void {
    const { scanner, names } = this;
    const start = scanner.at;
    const end = scanner.skipName() ? scanner.at : start;
    if (end > start && ARROWS.some((arrow) => scanner.skip(arrow))) {
      const id = names.add(start, end);
      if (id < this.lines.length) {
        scanner.reject(
          `${quoted(names.nameOf(id)!)} is already defined on line ${this.lines.words[id]}`,
        );
      }
      this.set(this.newRule(), TERMINAL, scanner.at, 0);
      return;
    }
    const isStart = scanner.textOf(start, end).toLowerCase() === 'start' && scanner.skip(COLON);
    const name = scanner.hasWord() && scanner.at;
    if (!isStart || !name || !scanner.skipName() || scanner.hasWord()) {
      return scanner.unexpected('"NAME -> ITEMS" or "start: NAME"', start);
    }
    if (this.declaredStart) {
      scanner.reject(`the start is already named on line ${this.declaredStart.line}`);
    }
    this.declaredStart = { line: scanner.line, start: name };
  }

  private declaredStartId(): number | undefined {
    if (!this.declaredStart) return undefined;
    const { line, start } = this.declaredStart;
    this.scanner.line = line;
    return this.idOf(start, this.scanner.nameEnd(start));
  }

  private define(id: number): void {
    const { scanner } = this;
    scanner.at = this.first.words[id];
    scanner.line = this.lines.words[id];
    for (let isFirst = true; scanner.hasWord(); isFirst = false) {
      const start = scanner.at;
      const body = scanner.skipName()
        ? this.idOf(start, scanner.at)
        : (scanner.string() ?? [scanner.symbol()]);
      const count = scanner.count();
      // A lone run or terminal becomes this rule itself.
      const isLone = isFirst && !scanner.hasWord();
      if (count !== undefined) {
        const run = this.setRun(isLone ? id : this.newRule(), body, count);
        if (isLone) return;
        this.children.push(run);
      } else if (isLone && typeof body !== 'number' && body.length === 1) {
        this.set(id, TERMINAL, body[0], 0);
        return;
      } else {
        this.append(body);
      }
    }
    this.setSequence(id, 0);
  }

  private append(body: Body): void {
    const { children } = this;
    const added = typeof body === 'number' ? 1 : body.length;
    if (this.items.length + children.length + added > MAX_TYPED_ITEMS) {
      throw pastLimit(MAX_TYPED_ITEMS, 'items in a typed grammar', `line ${this.scanner.line}`);
    }
    if (typeof body === 'number') {
      this.isUsed[body] = 1;
      children.push(body);
    } else {
      for (let at = 0; at < body.length; at++) children.push(this.terminal(body[at]));
    }
  }

  private setRun(id: number, body: Body, count: Integer): number {
    const { children } = this;
    const from = children.length;
    this.append(body);
    const base =
      children.length === from + 1
        ? children.words[--children.length]
        : this.setSequence(this.newRule(), from);
    if (count <= MAX_SMALL_COUNT) return this.set(id, RUN, base, Number(count));
    this.maps.add(BYTES_PER_MAP_ENTRY + count.toString(16).length / 2);
    this.largeCounts.set(id, count);
    return this.set(id, RUN, base, 0);
  }

  /** Takes the children from `from` on. */
  private setSequence(id: number, from: number): number {
    const { children, items } = this;
    const count = children.length - from;
    children.length = from;
    if (count === 2) return this.set(id, PAIR, children.words[from], children.words[from + 1]);
    for (let at = from; at < from + count; at++) items.push(children.words[at]);
    return this.set(id, SEQUENCE, items.length - count, count);
  }

  private terminal(symbol: number): number {
    let id = this.terminals.get(symbol);
    if (id === undefined) {
      this.maps.add(BYTES_PER_MAP_ENTRY);
      this.terminals.set(symbol, (id = this.set(this.newRule(), TERMINAL, symbol, 0)));
    }
    return id;
  }

  private newRule(): number {
    if (this.lines.length === MAX_TYPED_RULES) {
      throw pastLimit(MAX_TYPED_RULES, 'rules in a typed grammar', `line ${this.scanner.line}`);
    }
    this.lines.push(this.scanner.line);
    for (const column of [this.kinds, this.first, this.second]) column.push(0);
    return this.lines.length - 1;
  }

  private set(id: number, kind: number, first: number, second: number): number {
    this.kinds.words[id] = kind;
    this.first.words[id] = first;
    this.second.words[id] = second;
    return id;
  }

  private idOf(start: number, end: number): number {
    const id = this.names.find(start, end);
    if (id >= 0) return id;
    return this.scanner.reject(`the name ${quoted(this.scanner.textOf(start, end))} is undefined`);
  }

  private rejectStarts(): never {
    const starts: number[] = [];
    let count = 0;
    this.isUsed.forEach((isUsed, id) => {
      if (!isUsed && count++ < STARTS_SHOWN) starts.push(id);
    });
    const shown = starts.map((id) => quoted(this.names.nameOf(id)!)).join(', ');
    const more = count > STARTS_SHOWN ? ` and ${count - STARTS_SHOWN} more` : '';
    this.scanner.line = this.lines.words[starts[1]];
    return this.scanner.reject(
      `the start is ambiguous, since no rule uses ${shown}${more}; a line "start: NAME" settles it`,
    );
  }
}
