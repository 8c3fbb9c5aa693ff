import { convert } from '../generators/convert.js';
import type { Input } from '../model/input.js';
import { lz77 } from '../reference/index.js';
import { inRange, operationOf, operations, type Query } from './operations/index.js';
import type { Declared } from './operations/operation.js';
import { fitted, limitWords, readLimits, withinLimits } from './preconditions/index.js';
import { properties } from './properties/index.js';
import { SHORT, type TestCase } from './test-case.js';
import { INPUT_KINDS, isWrittenOut, sentAs, type WrittenOut } from './values/input.js';

/** The words that vary an operation's meaning, and whether each lets more or less be tested. */
export const operationWords: ReadonlyMap<string, 'widens' | 'narrows'> = new Map(
  operations.flatMap(({ words = {} }) => Object.entries(words)),
);

/** The words that are there or not: inputs, operations, their variants, and claims. */
const FLAGS = new Set([
  ...INPUT_KINDS,
  ...operations.map(({ name }) => name),
  ...operationWords.keys(),
  ...properties.flatMap(({ needs }) => needs.flatMap((need) => need.split('|'))),
]);

/** A greeting, understood. */
export interface Capabilities extends Declared {
  readonly name?: string;
  readonly inputs: readonly Input['kind'][];
  /** The words in force, with every limit spelled out. */
  readonly words: readonly string[];
  readonly warnings: readonly string[];
}

export function splitWords(line = ''): string[] {
  return line.split(/\s+/).filter(Boolean);
}

/** `KEY=VALUE` as its two parts. */
export function keyAndValue(word: string): [key: string, value?: string] {
  const [, key = word, value] = /^([^=]*)=(.*)$/.exec(word) ?? [];
  return [key, value];
}

/** Reads greeting words. A later value overrules an earlier one, so declared words go last. */
export function parseCapabilities(words: readonly string[]): Capabilities {
  const flags = new Set<string>();
  const values = new Map<string, string>();
  const warnings = new Set<string>();
  let name: string | undefined;
  for (const word of words) {
    const [key, value] = keyAndValue(word);
    if (operationWords.has(word)) flags.add(key);
    if (FLAGS.has(word)) flags.add(word);
    else if (value !== undefined && key === 'name') name = value || name;
    else if (value !== undefined && limitWords.has(key)) values.set(key, value);
    else warnings.add(`the greeting word "${word}" is unknown, and was ignored`);
  }
  const limits = readLimits(values, (warning) => warnings.add(warning));
  const spelledOut = [...limitWords].flatMap(([key, word]) => {
    const value = values.get(key) ?? word.default;
    return value === undefined ? [] : `${key}=${value}`;
  });
  return {
    name,
    flags,
    limits,
    inputs: INPUT_KINDS.filter((kind) => flags.has(kind)),
    words: [...[...FLAGS].filter((flag) => flags.has(flag)), ...spelledOut],
    warnings: [...warnings],
  };
}

/** Whether an implementation has declared that it takes an input just as it is. */
export function takesInput(input: Input, { inputs, limits }: Capabilities): boolean {
  if (!inputs.includes(sentAs(input))) return false;
  return isWrittenOut(input)
    ? fitted(input, limits, 'text') === input
    : withinLimits(input, limits);
}

export function takesQuery(query: Query, N: bigint, { flags, limits }: Declared): boolean {
  const symbols = operationOf(query).arguments.symbols?.(query) ?? [];
  return inRange(query, N, flags) && [...symbols].every(limits.alphabet.has);
}

/** A test case as one kind of input, in a shape that the implementation takes, if there is one. */
export function formOf(
  testCase: TestCase,
  kind: Input['kind'],
  { limits }: Declared,
): Input | undefined {
  const { source, length } = testCase;
  if (testCase.aim.writtenOut) return { ...convert(source, 'slp'), writtenOut: true } as WrittenOut;
  const form = testCase.remember(`as ${kind}`, (): Input => {
    if (kind !== 'lz77' || source.kind !== 'text' || length > SHORT) return convert(source, kind);
    return { kind, phrases: lz77(source.text, { selfReference: length % 2n === 0n }) };
  });
  return fitted(form, limits, 'form');
}
