// How much work a request may cost a plain but right implementation, and how long that may take.
// A unit of work is one symbol read or compared.
import { Derivation } from '../../bounds/derivation.js';
import { textLength } from '../../model/expansion.js';
import { type Input, inputSize } from '../../model/input.js';
import { LONGEST_TIMER_MS } from '../implementations/time.js';
import { callsOf, joinCalls, operationOf, type Query, queryOf } from '../operations/index.js';
import { SHORT, type TestCase } from '../test-case.js';
import { isWrittenOut } from '../values/input.js';

/** The work of one batch, and the work that earns a request one more timeout. */
const BATCH = 2 ** 16;
/** Any implementation must manage this much, given time. More is asked only while it stays quick. */
export const REQUIRED_WORK = 2 ** 21;
const LONGEST_EXPANDED = 2 ** 28;

export function timeoutFor(work: number, baseMs: number): number {
  return Math.min(Math.ceil(baseMs * (1 + work / BATCH)), LONGEST_TIMER_MS);
}

/** An implementation may expand a grammar or a parse, as long as that is possible at all. */
export function loadWork(input: Input, N: bigint): number {
  if (input.kind === 'text') return input.text.length;
  // A timeout for each 2^24 symbols is still about 20 minutes at 2^32.
  if (isWrittenOut(input)) return Math.min(Number(N), 2 ** 20) + Number(N) / 256;
  return 8 * inputSize(input) + (N > LONGEST_EXPANDED ? BATCH : Math.min(Number(N), REQUIRED_WORK));
}

/** The work of reading one symbol by a walk from the top of a grammar or parse. */
export function accessWork(testCase: TestCase, input: Input): number {
  if (input.kind === 'text' || inputSize(input) <= SHORT) return 1;
  const depth =
    input.kind === 'slp'
      ? testCase.remember(input, () => new Derivation(input.grammar).height)
      : input.phrases.length;
  return Math.ceil(depth / SHORT);
}

export function queryWork(testCase: TestCase, query: Query, access: number): number {
  return operationOf(query).cost?.(query, testCase, access) ?? 0;
}

/** Splits a costly batch by the work of its calls, with the costliest last and in increasing order. */
export function batches(testCase: TestCase, query: Query, access: number): Query[] {
  const operation = operationOf(query);
  if (!operation.arguments.batch || queryWork(testCase, query, access) <= BATCH) return [query];
  const warmUps = operation.warmUps?.(query, testCase);
  const costed = [...callsOf(query), ...(warmUps ? callsOf(queryOf(operation, warmUps)) : [])]
    .map((call) => ({ call, work: queryWork(testCase, call, access) }))
    .sort((one, other) => Math.max(one.work, 1024) - Math.max(other.work, 1024));
  const groups: Query[][] = [];
  let room = 0;
  for (const { call, work } of costed) {
    if (work > room) {
      groups.push([]);
      room = work > 2 ** 64 ? Infinity : Math.max(BATCH, 3 * work);
    }
    groups.at(-1)!.push(call);
    room -= work;
  }
  return groups.flatMap(joinCalls);
}

/** The time for a request whose work is not known, such as one that is only sent again. */
export function ampleTimeout(input: Input, baseMs: number): number {
  return timeoutFor(2 * loadWork(input, textLength(input)), baseMs);
}

/** What a request beyond the required work may take: little, since the one before it was quick. */
export function allowedWork(work: number): number {
  return work > REQUIRED_WORK ? 2 * BATCH : work;
}
