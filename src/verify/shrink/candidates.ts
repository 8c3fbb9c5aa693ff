// Trials that are a little simpler than a given one.
import { max, min } from '../../model/integer.js';
import type { Limits } from '../capabilities.js';
import { checkNamed } from '../checks/index.js';
import { inRange } from '../data.js';
import type { AnyQuery, PositionPair } from '../implementation.js';
import { Subject } from '../subject.js';
import type { Episode } from '../target.js';
import type { Trial } from '../trial.js';
import { respelled, shortened, type Span, type Variant } from './inputs.js';
import { shorter } from './sequence.js';

/** A trial, and further queries to try on its input if its own passes. */
export interface Candidate {
  readonly trial: Trial;
  readonly others?: () => readonly AnyQuery[];
}

export function* lessHistory(trial: Trial): Iterable<Candidate> {
  const { before, prelude } = trial;
  for (const fewer of shorter(before)) yield { trial: { ...trial, before: fewer } };
  for (const fewer of fewerQueries(prelude)) yield { trial: { ...trial, prelude: fewer } };
  for (const [at, { input, queries }] of before.entries()) {
    for (const fewer of fewerQueries(queries)) {
      yield { trial: { ...trial, before: before.with(at, { input, queries: fewer }) } };
    }
  }
}

function* fewerQueries(queries: readonly AnyQuery[]): Iterable<AnyQuery[]> {
  yield* shorter(queries);
  for (const [at, query] of queries.entries()) {
    for (const smaller of fewerPairs(query)) yield queries.with(at, smaller);
  }
}

function* fewerPairs(query: AnyQuery): Iterable<AnyQuery> {
  if (!('pairs' in query)) return;
  for (const pairs of shorter(query.pairs)) if (pairs.length > 0) yield { ...query, pairs };
}

export function* simplerHistory(trial: Trial, limits: Limits): Iterable<Candidate> {
  for (const [at, { input, queries }] of trial.before.entries()) {
    const subject = new Subject(input);
    for (const variants of [shortened(subject, input, []), respelled(input, limits)]) {
      for (const variant of variants) {
        const episode: Episode = { input: variant.input, queries: carried(queries, variant) };
        yield { trial: { ...trial, before: trial.before.with(at, episode) } };
      }
    }
  }
}

export function* simplerQueries(trial: Trial, focus?: AnyQuery): Iterable<Candidate> {
  const { query } = trial;
  const asking = (simpler: AnyQuery): Candidate => ({ trial: { ...trial, query: simpler } });
  if (focus) yield asking(focus);
  if (query && 'start' in query) {
    const { start, length } = query;
    for (let cut = length; cut > 0; cut >>= 1) {
      yield asking({ ...query, length: length - cut });
      yield asking({ ...query, start: start + BigInt(cut), length: length - cut });
    }
    for (let cut = start; cut > 0n; cut /= 2n) yield asking({ ...query, start: start - cut });
  } else if (query && 'pairs' in query && query.pairs.length > 1) {
    for (const fewer of fewerPairs(query)) yield asking(fewer);
  } else if (query && 'pairs' in query) {
    const [[i, j]] = query.pairs;
    const nearer: PositionPair[] = [
      [0n, j],
      [i, 0n],
      [0n, max(i, j) - min(i, j)],
      [i / 2n, j / 2n],
    ];
    for (const pair of [[j, i] as const, ...nearer]) yield asking({ ...query, pairs: [pair] });
  }
}

export function* withInputs(trial: Trial, variants: Iterable<Variant>): Iterable<Candidate> {
  for (const variant of variants) {
    const { input } = variant;
    const subject = new Subject(input, {
      aimed: trial.subject.text ? 12 : 3,
      even: trial.subject.aim.even,
    });
    const query = trial.query && moved(trial.query, variant.removed);
    const prelude = carried(trial.prelude, variant);
    const others = (): readonly AnyQuery[] =>
      (query && checkNamed(trial.check)?.queries(subject)) ?? [];
    yield { trial: { ...trial, subject, input, query, prelude }, others };
  }
}

/** The places that a query is about: its positions first, and then where its answer ends. */
export function marksOf(subject: Subject, query?: AnyQuery): bigint[] {
  if (query && 'start' in query) return [query.start, query.start + BigInt(query.length)];
  if (!query || !('pairs' in query)) return [];
  const [pair] = query.pairs;
  return [...pair, ...subject.endOfMatch(pair, 0n)];
}

/** The queries that still make sense on a variant. */
function carried(queries: readonly AnyQuery[], { input, removed }: Variant): AnyQuery[] {
  if (queries.length === 0) return [];
  const { length } = new Subject(input);
  return queries.map((query) => moved(query, removed)).filter((query) => inRange(query, length));
}

function moved(query: AnyQuery, removed: readonly Span[] = []): AnyQuery {
  const move = (position: bigint): bigint =>
    removed.reduce((now, [start, end]) => now - max(0n, min(position, end) - start), position);
  if ('pairs' in query) return { ...query, pairs: query.pairs.map(([i, j]) => [move(i), move(j)]) };
  if (!('start' in query)) return query;
  const [start, end] = [query.start, query.start + BigInt(query.length)].map(move);
  return { ...query, start, length: Number(end - start) };
}
