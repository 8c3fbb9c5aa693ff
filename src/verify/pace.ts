// How much work a request may cost a plain but right implementation, and how long that may take.
// A unit of work is one symbol read or compared.
import { Derivation } from '../bounds/derivation.js';
import { type Input, inputSize } from '../model/input.js';
import type { AnyQuery, PositionPair } from './implementation.js';
import { SHORT, type Subject } from './subject.js';
import { LONGEST_TIMER_MS } from './time.js';

/** The work of one batch, and the work that earns a request one more timeout. */
const BATCH = 2 ** 16;
/** Any implementation must manage this much, given time. More is asked only while it stays quick. */
export const REQUIRED_WORK = 2 ** 21;
/** Below this, a slow answer says more about the machine than about the implementation. */
const NEGLIGIBLE_WORK = 2 ** 13;
const LONGEST_EXPANDED = 2 ** 28;

export function timeoutFor(work: number, baseMs: number): number {
  return Math.min(Math.ceil(baseMs * (1 + work / BATCH)), LONGEST_TIMER_MS);
}

/** An implementation may expand a grammar or a parse, as long as that is possible at all. */
export function loadWork(input: Input, N: bigint): number {
  if (input.kind === 'text') return input.text.length;
  return 8 * inputSize(input) + (N > LONGEST_EXPANDED ? BATCH : Math.min(Number(N), REQUIRED_WORK));
}

/** The work of reading one symbol by a walk from the top of a grammar or parse. */
export function accessWork(subject: Subject, input: Input): number {
  if (input.kind === 'text' || inputSize(input) <= SHORT) return 1;
  const depth =
    input.kind === 'slp'
      ? subject.remember(input, () => new Derivation(input.grammar).height)
      : input.phrases.length;
  return Math.ceil(depth / SHORT);
}

export function queryWork(subject: Subject, query: AnyQuery, access: number): number {
  const N = Number(subject.length);
  if (query.kind === 'factorize') return (N * N) / 64;
  if (query.kind === 'extract') return (query.length + 1) * access;
  if (!('pairs' in query)) return 0;
  if (N <= SHORT) return query.pairs.length;
  const matches = subject.answers(query.kind === 'lceBackward' ? query.kind : 'lce', query.pairs);
  return matches.reduce((sum, match) => sum + (Number(match) + 1) * access, 0);
}

/**
 * Splits pairs into batches by the sum of their answers, with the long matches last and in
 * increasing order. Shorter parts of a very long match go before it, so that an implementation
 * which compares symbol by symbol shows itself slow before it is asked for 2^60 steps.
 */
export function batches(subject: Subject, query: AnyQuery, access: number): AnyQuery[] {
  if (!('pairs' in query) || queryWork(subject, query, access) <= BATCH) return [query];
  const pairs = query.kind === 'lce' ? withSteppingStones(subject, query.pairs) : query.pairs;
  const kind = query.kind === 'lceBackward' ? query.kind : 'lce';
  const costed = pairs
    .map((pair) => ({ pair, work: (Number(subject.answer(kind, ...pair)) + 1) * access }))
    .sort((one, other) => Math.max(one.work, 1024) - Math.max(other.work, 1024));
  const groups: PositionPair[][] = [];
  let room = 0;
  for (const { pair, work } of costed) {
    if (work > room) {
      groups.push([]);
      room = work > 2 ** 64 ? Infinity : Math.max(BATCH, 3 * work);
    }
    groups.at(-1)!.push(pair);
    room -= work;
  }
  return groups.map((group) => ({ kind: query.kind, pairs: group }));
}

function withSteppingStones(subject: Subject, pairs: readonly PositionPair[]): PositionPair[] {
  const longestByDistance = new Map<bigint, { pair: PositionPair; match: bigint }>();
  for (const pair of pairs) {
    const [match, distance] = [subject.answer('lce', ...pair), pair[1] - pair[0]];
    if (match > (longestByDistance.get(distance)?.match ?? REQUIRED_WORK / 2)) {
      longestByDistance.set(distance, { pair, match });
    }
  }
  const stones: PositionPair[] = [];
  for (const { pair, match } of longestByDistance.values()) {
    for (let part = 2n ** 16n; part < match && part < 2 ** 64; part *= part < 2 ** 32 ? 4n : 16n) {
      stones.push(subject.endOfMatch(pair, part));
    }
  }
  return [...pairs, ...stones];
}

/** Remembers, for each sort of request, the work above which the implementation was too slow. */
export class Pace {
  private readonly ceilings = new Map<string, number>();

  constructor(private readonly timeoutMs: number) {}

  allows(sort: string, work: number): boolean {
    return work <= (this.ceilings.get(sort) ?? Infinity);
  }

  isSlow(work: number, elapsedMs: number): boolean {
    const patience = Math.max(this.timeoutMs / 5, work > REQUIRED_WORK ? 0 : 1000);
    return work > NEGLIGIBLE_WORK && elapsedMs > patience;
  }

  lower(sort: string, work: number): void {
    this.ceilings.set(sort, work > REQUIRED_WORK ? REQUIRED_WORK : work / 4);
  }
}

/** What a request beyond the required work may take: little, since the one before it was quick. */
export function allowedWork(work: number): number {
  return work > REQUIRED_WORK ? 2 * BATCH : work;
}
