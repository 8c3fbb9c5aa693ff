import { InputError } from '../../model/errors.js';
import { compare } from './compare.js';
import { count } from './count.js';
import { extract } from './extract.js';
import { factorize } from './factorize.js';
import { grammar } from './grammar.js';
import { lce } from './lce.js';
import { lceBackward } from './lce-backward.js';
import { lcpArray } from './lcp-array.js';
import { length } from './length.js';
import { levels } from './levels.js';
import { locate } from './locate.js';
import type { Operation } from './operation.js';
import { poppedSequence } from './popped-sequence.js';
import { extractSteps, lceSteps } from './steps.js';
import { suffixArray } from './suffix-array.js';

/** Every operation, in the order in which they run and are reported. */
const table = {
  lce,
  length,
  extract,
  grammar,
  factorize,
  lceBackward,
  compare,
  suffixArray,
  lcpArray,
  count,
  locate,
  poppedSequence,
  lceSteps,
  extractSteps,
  levels,
};

export type OperationName = keyof typeof table;

type Types = {
  [Name in OperationName]: (typeof table)[Name] extends Operation<
    Name,
    infer Args,
    infer Data,
    infer Value
  >
    ? { query: { readonly kind: Name } & Args; data: { kind: Name } & Data; answer: Value }
    : never;
};

/** An operation with its arguments. */
export type Query = Types[OperationName]['query'];
/** A query as plain data. */
export type QueryData = Types[OperationName]['data'];
export type AnswerTo<Asked extends Query> = Types[Asked['kind']]['answer'];

export const operations = Object.values(table) as readonly Operation<OperationName>[];

export function isOperation(word: string): word is OperationName {
  return Object.hasOwn(table, word);
}

/** Throws an `InputError` for a kind that came from a file, and is none. */
export function operationOf(query: { readonly kind: string }): Operation<OperationName> {
  if (isOperation(query?.kind)) return table[query.kind];
  throw new InputError(`${JSON.stringify(query?.kind)} is no kind of query`);
}

export function queryOf({ name }: Pick<Operation, 'name'>, args: object): Query {
  return { kind: name, ...args } as Query;
}

export function queryToData(query: Query): QueryData {
  return { kind: query.kind, ...operationOf(query).arguments.toData(query) } as QueryData;
}

export function queryFromData(data: QueryData): Query {
  const operation = operationOf(data);
  return queryOf(operation, operation.arguments.fromData(data));
}

/** Whether a query keeps the protocol's promise on a text of length N. */
export function inRange(query: Query, N: bigint, flags: ReadonlySet<string>): boolean {
  const operation = operationOf(query);
  return operation.inRange?.(query, N, flags) ?? operation.arguments.inRange(query, N);
}

/** The calls of a batch, each as a query. Any other query is one call. */
export function callsOf(query: Query): Query[] {
  const operation = operationOf(query);
  return operation.arguments.batch?.split(query).map((call) => queryOf(operation, call)) ?? [query];
}

/** Calls of one operation as one query, or as none. */
export function joinCalls(calls: readonly Query[]): Query[] {
  const operation = calls[0] && operationOf(calls[0]);
  const batch = operation?.arguments.batch;
  return batch ? [queryOf(operation, batch.join(calls))] : [...calls];
}
