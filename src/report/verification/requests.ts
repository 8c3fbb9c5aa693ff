import { usedRules } from '../../model/columns.js';
import { textOf } from '../../model/expansion.js';
import type { InputOf } from '../../model/input.js';
import {
  type InputData,
  callsOf,
  describeRule,
  inputFromData,
  operationOf,
  queryFromData,
  queryToData,
  type QueryData,
  type RequestData,
  describeSymbols,
  SPELLED_OUT,
} from '../../verify/index.js';
import { abridged, counted, grouped } from '../words.js';

const MOST_LINES = 16;
const UNITS = { text: 'symbol', slp: 'rule', lz77: 'phrase' };

/** The first line sums the input up; rules or phrases follow. */
export function inputLines(data: InputData): string[] {
  const size = counted(data.size, UNITS[data.kind]);
  if (data.kind === 'text') return [`text ${describeSymbols(data.symbols)}, ${size}`];
  const text = shortText(data);
  const derived = text ? describeSymbols(text) : `a text of ${counted(data.length, 'symbol')}`;
  if (data.kind === 'lz77') {
    return [`LZ77 parse of ${derived}, ${size}`, ...bothEnds(data.phrases).map(showPhrase)];
  }
  const { grammar } = inputFromData(data) as InputOf<'slp'>;
  const used = usedRules(grammar.columns);
  const rules = Array.from(grammar, (rule, id) => {
    const remark = id === data.size - 1 ? '  (start)' : used[id] ? '' : '  (unused)';
    return describeRule(rule, id, (symbol) => describeSymbols([symbol])) + remark;
  });
  return [
    'writtenOut' in data
      ? `${derived}, written out from these ${size}`
      : `SLP of ${derived}, ${size}`,
    ...bothEnds(rules),
  ];
}

function bothEnds(lines: readonly string[]): readonly string[] {
  if (lines.length <= MOST_LINES) return lines;
  return [...lines.slice(0, 5), `... ${grouped(lines.length - 10)} more`, ...lines.slice(-5)];
}

function showPhrase(phrase: string): string {
  const [kind, first, second] = phrase.split(' ');
  if (kind === 't') return `literal ${describeSymbols([Number(first)])}`;
  return kind === 'c' ? `copy ${counted(second, 'symbol')} from position ${first}` : phrase;
}

function shortText(data: InputData): number[] | undefined {
  return BigInt(data.length) <= SPELLED_OUT ? [...textOf(inputFromData(data))] : undefined;
}

/** A call that a batch repeats is shown once, with its count. */
function showQuery(query: QueryData): string {
  const args = operationOf(query).arguments;
  const counts = new Map<string, number>();
  for (const call of callsOf(queryFromData(query))) {
    const words = args.symbols
      ? describeSymbols([...args.symbols(call)])
      : args.toWords(queryToData(call)).replace(' ', ', ');
    const shown = words ? `${query.kind}(${words})` : query.kind;
    counts.set(shown, (counts.get(shown) ?? 0) + 1);
  }
  const calls = [...counts].map(([call, count]) => (count > 1 ? `${call} ${count} times` : call));
  return abridged(3, calls, 'pair').join(', ');
}

/** One LCE query on a short text gets its two suffixes, and a mark under what they share. */
export function queryLines(query: QueryData, input: InputData): string[] {
  const pair = query.kind === 'lce' && query.pairs.length === 1 && query.pairs[0];
  const text = pair && shortText(input);
  if (!pair || !text) return [showQuery(query)];
  const width = Math.max(...pair.map((position) => position.length));
  const suffixes = [...new Set(pair)].map(
    (position) =>
      `from ${position.padStart(width)}: ${describeSymbols(text.slice(Number(position)), text)}`,
  );
  const [i, j] = pair.map(Number);
  const match = text.slice(i).findIndex((symbol, at) => symbol !== text[j + at]);
  const common = describeSymbols(text.slice(i, match < 0 ? undefined : i + match), text);
  const underline = '^'.repeat(common.length - '""'.length);
  const margin = ' '.repeat('from : "'.length + width);
  return [showQuery(query), ...suffixes, underline && margin + underline];
}

export function earlierLines(requests: readonly RequestData[]): readonly string[] {
  return bothEnds(
    requests.map((request) =>
      'load' in request ? inputLines(request.load)[0] : showQuery(request.ask),
    ),
  );
}
