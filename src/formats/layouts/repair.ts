import { allocateColumns } from '../../model/columns.js';
import { InputError, LimitError } from '../../model/errors.js';
import { type Grammar, PAIR, SEQUENCE, TERMINAL } from '../../model/grammar.js';
import { needMemory } from '../../model/memory.js';
import { alphabetOf } from '../alphabet.js';
import { countRecords, truncated, viewOf } from '../bytes.js';
import { binaryGrammar } from '../convert/binary-grammar.js';
import { asGrammar } from '../convert/kinds.js';
import { prefixed } from '../files/file-errors.js';
import type { Format } from '../format.js';
import { MAX_RULES } from '../limits.js';
import { orderedGrammar } from '../ordering.js';
import { decodeWords, encodeWords } from './u32.js';

/** Navarro's `repair` and `irepair`: a text of bytes is written with a map. */
export const repair = layout(['.R', '.C'], true);
/** BigRePair, which never has a map. */
export const bigRepair = layout([], false);

/**
 *     NAME.R   A, perhaps a map of A bytes, then a pair of ids for each rule
 *     NAME.C   the ids whose expansions, joined, are the text
 *
 * A and the ids take 4 bytes. Ids under A are terminals, and rule k has the id A + k.
 */
function layout(extensions: string[], mapsBytes: boolean): Format {
  return {
    kind: 'slp',
    extensions,
    parts: ['.R', '.C'],
    limit: { bytes: 8 * MAX_RULES, count: MAX_RULES, things: 'rules' },
    read: (rules, sequence) => ({ kind: 'slp', grammar: readFiles(rules, sequence) }),
    write: (input, converters) =>
      writeFiles(binaryGrammar(asGrammar(input, converters), 'no runs'), mapsBytes),
  };
}

function readFiles(rules: Uint8Array, sequence: Uint8Array): Grammar {
  if (rules.length < 4) throw prefixed('.R file', truncated(0, rules.length, 4, 'the header'));
  const firstRule = viewOf(rules).getUint32(0, true);
  const map = mapOf(rules.subarray(4), firstRule);
  const offset = 4 + (map?.length ?? 0);
  const ruleCount = countIn('.R file', () => countRecords(rules, 8, 'a rule', offset));
  const itemCount = countIn('.C file', () => countRecords(sequence, 4, 'an id'));
  if (itemCount === 0 && ruleCount > 0) {
    throw new InputError(
      '.C file: byte 0: the file is truncated: it is empty, yet there are rules',
    );
  }

  needMemory(8 * (ruleCount + itemCount), `${ruleCount} rules`);
  const ids = new Uint32Array(2 * ruleCount + itemCount);
  decodeWords(rules.subarray(offset), ids.subarray(0, 2 * ruleCount));
  decodeWords(sequence, ids.subarray(2 * ruleCount));
  const placeOfId = (at: number): string =>
    at < 2 * ruleCount
      ? `.R file: byte ${offset + 4 * at}, rule ${firstRule + (at >> 1)}`
      : `.C file: byte ${4 * (at - 2 * ruleCount)}`;

  // Only the terminals that occur get a rule: A may be 2^31 in a file of a few bytes.
  const { symbols, rank } = alphabetOf(ids, firstRule);
  for (let at = 0; at < ids.length; at++) {
    if (ids[at] >= firstRule + ruleCount) {
      const last = firstRule + ruleCount - 1;
      throw new InputError(`${placeOfId(at)}: the id ${ids[at]} is undefined: the last is ${last}`);
    }
    ids[at] = ids[at] < firstRule ? rank(ids[at]) : ids[at] - firstRule + symbols.length;
  }

  const start = symbols.length + ruleCount;
  const columns = allocateColumns(start + 1, ids.slice(2 * ruleCount));
  columns.first.set(map ? symbols.map((id) => map[id]) : symbols);
  columns.kinds.fill(PAIR, symbols.length);
  for (let rule = 0; rule < ruleCount; rule++) {
    columns.first[symbols.length + rule] = ids[2 * rule];
    columns.second[symbols.length + rule] = ids[2 * rule + 1];
  }
  columns.kinds[start] = SEQUENCE;
  columns.second[start] = itemCount;
  return orderedGrammar(columns, start, {
    place: (id) => placeOfId(2 * (id - symbols.length)),
    name: (id) => String(id - symbols.length + firstRule),
  });
}

/**
 * A map holds distinct bytes, while the small ids of a first rule hold several zeros. Only one or
 * two bytes are too few to show that, and there the size tells.
 */
function mapOf(body: Uint8Array, size: number): Uint8Array | undefined {
  if (size > 256 || (size <= 2 && body.length % 8 === 0)) return undefined;
  const map = body.subarray(0, size);
  return new Set(map).size === size ? map : undefined;
}

function countIn(part: string, count: () => number): number {
  try {
    return count();
  } catch (error) {
    throw prefixed(part, error);
  }
}

function writeFiles(grammar: Grammar, mapsBytes: boolean): Uint8Array[][] {
  const { kinds, first, second } = grammar.columns;
  const terminals = first.filter((_, id) => kinds[id] === TERMINAL);
  const { symbols, rank } = alphabetOf(terminals);
  const largest = symbols.at(-1) ?? 0;
  const hasMap = mapsBytes && largest < 256;
  const firstRule = hasMap ? symbols.length : Math.max(256, largest + 1);
  needMemory(20 * grammar.size, 'writing the rules');
  const pairs = new Uint32Array(2 * (grammar.size - terminals.length));
  if (firstRule + Math.max(1, pairs.length / 2) > 2 ** 32) {
    throw new LimitError(
      `the format cannot hold the symbol ${largest}: the ids of its rules must follow it in 4 bytes`,
    );
  }

  const fileIds = new Uint32Array(grammar.size);
  for (let id = 0, rule = 0; id < grammar.size; id++) {
    if (kinds[id] === TERMINAL) {
      fileIds[id] = hasMap ? rank(first[id]) : first[id];
      continue;
    }
    pairs[2 * rule] = fileIds[first[id]];
    pairs[2 * rule + 1] = fileIds[second[id]];
    fileIds[id] = firstRule + rule++;
  }
  return [
    [encodeWords([firstRule]), new Uint8Array(hasMap ? symbols : []), encodeWords(pairs)],
    [encodeWords(fileIds.subarray(-1))],
  ];
}
