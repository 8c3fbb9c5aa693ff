import type { Grammar, Rule } from '../../model/grammar.js';
import { asGrammar } from '../convert/kinds.js';
import { asUtf8 } from '../encoding.js';
import type { Format } from '../format.js';
import { MAX_TYPED_BYTES } from '../limits.js';
import { isVisible } from '../printable.js';
import { parseTypedGrammar } from './typed-grammar-parser.js';

const CHUNK_CHARACTERS = 2 ** 16;

/** Rules such as `S -> B^3 "xyz" 10`, for people to type. What is written reads back rule for rule. */
export const typedGrammar: Format = {
  kind: 'slp',
  extensions: ['.grammar'],
  parts: [''],
  limit: { bytes: MAX_TYPED_BYTES, count: MAX_TYPED_BYTES, things: 'bytes in a typed grammar' },
  typicalStart: /^(\s*#.*\n)*\s*(start: *\w+\s+)?\w+ *(->|→)( +(\w+|"[^"\n]*")(\^\d+)?)+ *(#|\n|$)/,
  read: (bytes) => ({ kind: 'slp', grammar: parseTypedGrammar(asUtf8(bytes)) }),
  write: (input, converters) => [writeLines(asGrammar(input, converters))],
};

function* writeLines(grammar: Grammar): Generator<Uint8Array> {
  let lines = grammar.size === 0 ? 'R0 -> ""\n' : `start: R${grammar.size - 1}\n`;
  for (let id = 0; id < grammar.size; id++) {
    lines += `R${id} -> ${rightHandSide(grammar.rule(id))}\n`;
    if (lines.length < CHUNK_CHARACTERS) continue;
    yield Buffer.from(lines);
    lines = '';
  }
  yield Buffer.from(lines);
}

function rightHandSide(rule: Rule): string {
  switch (rule.kind) {
    case 'terminal':
      return isVisible(rule.symbol)
        ? JSON.stringify(String.fromCharCode(rule.symbol))
        : String(rule.symbol);
    case 'pair':
      return `R${rule.left} R${rule.right}`;
    case 'run':
      return `R${rule.base}^${rule.count}`;
    case 'sequence':
      return rule.items.map((item) => `R${item}`).join(' ') || '""';
  }
}
