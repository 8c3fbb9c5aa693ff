import { InputError } from '../../model/errors.js';
import { type Integer, narrowed } from '../../model/integer.js';
import { isSymbol, notASymbol } from '../../model/text.js';
import { MAX_DIGITS, pastLimit } from '../limits.js';
import { quoted } from '../printable.js';

/** One item of a right-hand side: a name or some symbols, and perhaps a count. */
export interface Item {
  readonly body: string | ArrayLike<number>;
  readonly count: Integer | undefined;
}

/** A line that says something: `start: NAME`, or `NAME -> rest`. */
export interface Statement {
  readonly line: number;
  readonly name: string;
  readonly rest: string | undefined;
}

const NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_']*`;
const RULE = new RegExp(String.raw`^(${NAME})\s*(?:->|=|→)`, 'u');
const START = new RegExp(String.raw`^start\s*:\s*(${NAME})\s*(?:#|$)`, 'iu');
const WORD = new RegExp(String.raw`${NAME}|\d+(?![\p{L}\d_.])`, 'uy');
const COUNT = /\s*\^\s*(\d+(?![\p{L}\d_.^]))?/uy;
const NEXT_ITEM = /\S/g;
const ESCAPE = /\\(x[\da-fA-F]{2}|u\{[\da-fA-F]{1,6}\}|.)/su;
const ESCAPED: Record<string, string> = { n: '\n', r: '\r', t: '\t', '0': '\0' };

export function* statements(source: string): Generator<Statement> {
  for (let from = 0, line = 1; from < source.length; line++) {
    const end = source.indexOf('\n', from) + 1 || source.length;
    const text = source.slice(from, end).trim();
    from = end;
    if (text === '' || text.startsWith('#')) continue;
    const rule = RULE.exec(text);
    const name = (rule ?? START.exec(text))?.[1];
    if (!name) throw unexpected(line, '"NAME -> ITEMS" or "start: NAME"', text);
    yield { line, name, rest: rule ? text.slice(rule[0].length) : undefined };
  }
}

export function* itemsOf(rest: string, line: number): Generator<Item> {
  for (let at = 0; ;) {
    at = matchAt(NEXT_ITEM, rest, at)?.index ?? -1;
    if (at < 0 || rest[at] === '#') return;
    const isQuoted = rest[at] === '"' || rest[at] === "'";
    const token = isQuoted ? quotedToken(rest, at, line) : matchAt(WORD, rest, at)?.[0];
    if (!token) throw unexpected(line, 'a name, a quoted string or a symbol', rest.slice(at));
    at += token.length;
    const count = matchAt(COUNT, rest, at);
    if (count && !count[1]) throw unexpected(line, 'a decimal count after ^', rest.slice(at));
    at += count?.[0].length ?? 0;
    yield {
      body: isQuoted ? bytesOf(token.slice(1, -1), line) : nameOrSymbol(token, line),
      count: count ? countOf(count[1], line) : undefined,
    };
  }
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function quotedToken(text: string, start: number, line: number): string {
  for (let at = start + 1; at < text.length; at += text[at] === '\\' ? 2 : 1) {
    if (text[at] === text[start]) return text.slice(start, at + 1);
  }
  throw new InputError(
    `line ${line}: a string has no closing quote: ${quoted(text.slice(start + 1))}`,
  );
}

function bytesOf(content: string, line: number): Uint8Array {
  if (content.includes('\ufffd')) throw badEncoding(line);
  // Splitting on a group leaves the escapes at the odd places.
  const pieces = content.split(ESCAPE);
  return Buffer.concat(
    pieces.map((piece, index) => (index % 2 ? escapedBytes(piece, line) : Buffer.from(piece))),
  );
}

function escapedBytes(escape: string, line: number): Uint8Array {
  if (/^x../.test(escape)) return Buffer.from(escape.slice(1), 'hex');
  const codePoint = escape.startsWith('u{') ? parseInt(escape.slice(2), 16) : Infinity;
  const isSurrogate = codePoint >= 0xd800 && codePoint <= 0xdfff;
  if (codePoint <= 0x10ffff && !isSurrogate) return Buffer.from(String.fromCodePoint(codePoint));
  if (/^[nrt0\\"']$/.test(escape)) return Buffer.from(ESCAPED[escape] ?? escape);
  const known = `\\n \\r \\t \\0 \\\\ \\" \\' \\xHH or \\u{H...}`;
  throw unexpected(line, `one of the escapes ${known}`, `\\${escape}`);
}

function nameOrSymbol(word: string, line: number): string | number[] {
  if (!/^\d/.test(word)) return word;
  if (isSymbol(Number(word))) return [Number(word)];
  throw new InputError(`line ${line}: ${notASymbol(quoted(word))}`);
}

function countOf(digits: string, line: number): Integer {
  if (digits.length > MAX_DIGITS) throw pastLimit(MAX_DIGITS, 'digits in a count', `line ${line}`);
  const count = narrowed(BigInt(digits));
  if (count === 0) throw new InputError(`line ${line}: a count must be 1 or more, but is 0`);
  return count;
}

function unexpected(line: number, expected: string, found: string): InputError {
  if (found.includes('\ufffd')) return badEncoding(line);
  return new InputError(`line ${line}: expected ${expected}, but found ${quoted(found.trim())}`);
}

function badEncoding(line: number): InputError {
  return new InputError(
    `line ${line}: it is not valid UTF-8 or UTF-16; save the file as UTF-8, or write bytes as \\xHH`,
  );
}
