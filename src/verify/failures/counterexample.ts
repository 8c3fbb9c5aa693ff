// A scenario as the plain data of results and saved cases, and back.
import { isDeepStrictEqual } from 'node:util';
import { quoted } from '../../formats/printable.js';
import { InputError } from '../../model/errors.js';
import { textLength } from '../../model/expansion.js';
import type { Input } from '../../model/input.js';
import { operationWords } from '../capabilities.js';
import type { Step } from '../execution/supervisor.js';
import { inRange, type Query, queryFromData, queryToData } from '../operations/index.js';
import { checkNames } from '../properties/index.js';
import type { Counterexample, RequestData } from '../result.js';
import { TestCase } from '../test-case.js';
import { inputFromData, inputToData } from '../values/input.js';
import { listed } from '../values/value.js';
import type { Scenario } from './scenario.js';

/** If the last load among the earlier requests is the input itself, it is not loaded again. */
export function toCounterexample({
  check,
  before,
  input,
  prelude,
  query,
}: Scenario): Counterexample {
  const requests = ({ input, queries }: Step): RequestData[] => [
    { load: inputToData(input) },
    ...queries.map((query) => ({ ask: queryToData(query) })),
  ];
  const [data, earlier] = [inputToData(input), before.flatMap(requests)];
  const repeated = isDeepStrictEqual(earlier.findLast((request) => 'load' in request)?.load, data);
  const own = prelude.length > 0 || repeated ? requests({ input, queries: prelude }) : [];
  return { check, input: data, query: query && queryToData(query), earlier: [...earlier, ...own] };
}

export function fromCounterexample({
  check,
  input: data,
  query,
  earlier,
}: Counterexample): Scenario {
  const before: { input: Input; queries: Query[] }[] = [];
  for (const request of earlier) {
    if ('load' in request) before.push({ input: inputFromData(request.load), queries: [] });
    else before.at(-1)!.queries.push(queryFromData(request.ask));
  }
  const input = inputFromData(data);
  const prelude = isDeepStrictEqual(before.at(-1)?.input, input) ? before.pop()!.queries : [];
  const testCase = new TestCase(input, { even: true });
  return { check, before, testCase, input, prelude, query: query && queryFromData(query) };
}

/** Checks what was read from a file or a command. Throws an `InputError` that names the cause. */
export function checkCounterexample(value: unknown): Counterexample {
  const {
    check,
    configuration,
    input,
    query,
    earlier = [],
    tries,
  } = (value ?? {}) as Counterexample;
  if (typeof check !== 'string') throw new InputError('"check" must be the name of a check');
  if (configuration !== undefined && typeof configuration !== 'string') {
    throw new InputError('"configuration" must be a name');
  }
  if (tries !== undefined && !(Number.isSafeInteger(tries) && tries > 0)) {
    throw new InputError('"tries" must be a whole number of 1 or more');
  }
  // Whether the implementation has declared them is known only once it runs.
  const everyWord = new Set(operationWords.keys());
  let N: bigint | undefined;
  const last = [{ load: input }, ...(query === undefined ? [] : [{ ask: query }])];
  for (const request of [...listed(earlier, 'earlier'), ...last]) {
    if (typeof request !== 'object' || request === null) {
      throw new InputError('an earlier request must hold "load" or "ask"');
    }
    if ('load' in request) N = textLength(inputFromData(request.load));
    else if (N === undefined) throw new InputError('a query comes before any input');
    else if (!inRange(queryFromData(request.ask), N, everyWord)) {
      throw new InputError(`a query is out of range for a text of length ${N}`);
    }
  }
  // A case with a mistyped check would never run, and so never fail.
  const names = [...checkNames, 'load', 'exit'];
  if (!names.includes(check)) {
    throw new InputError(`the check ${quoted(check)} is none of ${names.join(', ')}`);
  }
  return { check, configuration, input: inputToData(inputFromData(input)), query, earlier, tries };
}
