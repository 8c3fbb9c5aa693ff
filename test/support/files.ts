import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { GrammarBuilder } from '../../src/model/grammar.js';
import { textOf } from '../../src/model/expansion.js';
import { scratch } from './cli.js';

/** A scratch folder that holds these files, as a function from a name to its path. */
export function folderWith(files = {}) {
  const folder = scratch();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return (name = '') => join(folder, name);
}

/** Little-endian integers of `width` bytes. */
export function integers(width, ...values) {
  const byteOf = (value, at) => Number((BigInt(value) >> BigInt(8 * at)) & 255n);
  return Buffer.from(
    values.flatMap((value) => Array.from({ length: width }, (_, at) => byteOf(value, at))),
  );
}

export const spelled = (input) => Buffer.from(textOf(input)).toString();

const utf16 = (text) => Buffer.from(text, 'utf16le');

/** The ways in which people's editors save the same lines. */
export const savings = {
  'as it is': (text) => Buffer.from(text),
  'with a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'in UTF-16LE': (text) => utf16(`\ufeff${text}`),
  'in UTF-16BE': (text) => utf16(`\ufeff${text}`).swap16(),
  'in UTF-16LE without a mark': (text) => utf16(text),
  'in UTF-16BE without a mark': (text) => utf16(text).swap16(),
  'with CRLF': (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'with CR': (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'with tabs': (text) => Buffer.from(text.replaceAll(' ', '\t')),
  'with blank lines': (text) => Buffer.from(`\n${text.replaceAll('\n', ' \n\t\n')}`),
  'with comments': (text) => Buffer.from(`# café\n${text.replaceAll('\n', ' # so\n')}`, 'utf8'),
  'without a last newline': (text) => Buffer.from(text.trimEnd()),
};

/** Small grammars with every kind of rule: empty, unary, unused and repeated ones too. */
export function untidyGrammars(symbols) {
  const choices = fc.tuple(fc.nat(3), symbols, fc.array(fc.nat(3), { maxLength: 3 }), fc.nat(3));
  return fc.array(choices, { maxLength: 9 }).map((rules) => {
    const builder = new GrammarBuilder();
    for (const [kind, symbol, steps, extra] of rules) {
      const back = (step = 0) => Math.max(0, builder.size - 1 - step);
      if (kind === 0 || builder.size === 0) builder.terminal(symbol);
      else if (kind === 1) builder.pair(back(steps[0]), back(extra));
      else if (kind === 2) builder.run(back(steps[0]), 1 + extra);
      else builder.sequence(steps.map(back));
    }
    return builder.build();
  });
}
