import { InputError } from '../model/errors.js';
import type { Input } from '../model/input.js';
import type { Algorithm } from '../model/recompression.js';
import { MAX_SYMBOL } from '../model/text.js';
import { LOCAL_QUERIES, PROTOCOL_QUERIES } from './implementation.js';

export const INPUT_KINDS: readonly Input['kind'][] = ['text', 'slp', 'lz77'];

/** The words that stand alone, or take one of a few values. */
const FLAGS = new Set([
  ...INPUT_KINDS,
  ...PROTOCOL_QUERIES,
  'slp-shape=reduced',
  'factorize=self-reference',
  'claim=ttog',
  'claim=recompression',
  'claim=log-time',
  // Only an implementation in this process can answer these, or take run and sequence rules.
  ...LOCAL_QUERIES,
  'slp-shape=general',
]);

/** The texts that an implementation supports. */
export interface Limits {
  readonly minSymbol: number;
  readonly maxSymbol: number;
  readonly minLength: bigint;
  readonly maxLength: bigint;
}

/** A greeting, understood. */
export interface Capabilities {
  readonly name?: string;
  /** Its inputs, queries, claims and shapes, each as its word. */
  readonly flags: ReadonlySet<string>;
  readonly inputs: readonly Input['kind'][];
  readonly limits: Limits;
  /** The words in force, with every limit spelled out. */
  readonly words: readonly string[];
  readonly warnings: readonly string[];
}

export function splitWords(line = ''): string[] {
  return line.split(/\s+/).filter(Boolean);
}

/** Reads greeting words. A later value overrules an earlier one, so declared words go last. */
export function parseCapabilities(words: readonly string[]): Capabilities {
  const flags = new Set<string>();
  const values = new Map([
    ['min-symbol', '0'],
    ['max-symbol', '255'],
    ['min-length', '0'],
    ['max-length', '1048576'],
  ]);
  const warnings = new Set<string>();
  let name: string | undefined;
  for (const word of words) {
    const [, key = '', value] = /^([^=]*)=(.*)$/.exec(word) ?? [];
    if (FLAGS.has(word)) flags.add(word);
    else if (word === 'slp-shape=any') flags.delete('slp-shape=reduced');
    else if (key === 'name') name = value || name;
    else if (values.has(key)) values.set(key, value);
    else warnings.add(`the greeting word "${word}" is unknown, and was ignored`);
  }
  if (flags.has('factorize=self-reference')) flags.add('factorize');

  const [minSymbol, maxSymbol] = range(values, 'symbol');
  const [minLength, maxLength] = range(values, 'length');
  if (minSymbol > MAX_SYMBOL) throw new InputError(`min-symbol must be at most ${MAX_SYMBOL}`);
  if (maxSymbol > MAX_SYMBOL) warnings.add(`symbols above ${MAX_SYMBOL} are not tested`);
  return {
    name,
    flags,
    inputs: INPUT_KINDS.filter((kind) => flags.has(kind)),
    limits: {
      minSymbol: Number(minSymbol),
      maxSymbol: Math.min(Number(maxSymbol), MAX_SYMBOL),
      minLength,
      maxLength,
    },
    words: [
      ...[...FLAGS].filter((flag) => flags.has(flag)),
      ...[...values].map(([key, value]) => `${key}=${value}`),
    ],
    warnings: [...warnings],
  };
}

/** Whose constants apply. GtoG's admit every recompression in the paper. */
export function claimedAlgorithm({ flags }: Pick<Capabilities, 'flags'>): Algorithm {
  return flags.has('claim=ttog') ? 'ttog' : 'gtog';
}

function range(values: ReadonlyMap<string, string>, quantity: string): [bigint, bigint] {
  const [least, most] = [`min-${quantity}`, `max-${quantity}`].map((key) => {
    const value = values.get(key)!;
    if (/^\d+$/.test(value)) return BigInt(value);
    throw new InputError(`${key} must be a whole number in decimal, but is "${value}"`);
  });
  if (least <= most) return [least, most];
  throw new InputError(`min-${quantity}=${least} is above max-${quantity}=${most}`);
}
