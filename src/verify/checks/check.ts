import type { Exam } from '../exam.js';
import type { AnyQuery } from '../implementation.js';
import type { Figure } from '../result.js';
import type { Subject } from '../subject.js';

/** One property. It must be able to judge any query of its kind, since shrinking invents them. */
export interface Check<Asked extends AnyQuery = AnyQuery> {
  /** A check that judges the plain answer to a query has that query's name. */
  readonly name: string;
  readonly summary: string;
  /** The greeting words that it needs. `a|b` is either. */
  readonly needs: readonly string[];
  /** The protocol has no such query, so that its absence is not worth a word. */
  readonly isLocal?: boolean;
  /** Its evidence is a time, so its query is neither split nor shrunk. */
  readonly timed?: boolean;
  queries(subject: Subject): readonly Asked[];
  judge(query: Asked, exam: Exam): Promise<Verdict>;
}

export type QueryOf<Kind extends AnyQuery['kind']> = AnyQuery & { readonly kind: Kind };

export interface Verdict {
  /** How many answers, symbols, rules or inequalities were judged. */
  readonly compared: number;
  readonly mismatches?: Iterable<Mismatch>;
  readonly figure?: Omit<Figure, 'case'>;
}

export interface Mismatch {
  readonly kind: 'wrong-answer' | 'bound';
  readonly message: string;
  readonly expected?: string;
  readonly actual?: string;
  /** The part of the query that shows it. */
  readonly focus?: AnyQuery;
}

type Shown = string | number | bigint;

export function wrong(message: string, expected?: Shown, actual?: Shown): Mismatch {
  return {
    kind: 'wrong-answer',
    message,
    expected: expected?.toString(),
    actual: actual?.toString(),
  };
}

/** No mismatch, or one if `measured` passes `limit`. */
export function atMost(
  what: string,
  measured: number | bigint,
  limit: number | bigint,
): Mismatch[] {
  if (measured <= limit) return [];
  const [expected, actual] = [`at most ${limit}`, String(measured)];
  return [{ kind: 'bound', message: `the bound on ${what} is broken`, expected, actual }];
}

const LISTED = 40;

/** The first items of a list, for a report. */
export function listing<Item>(
  items: Iterable<Item>,
  words: (item: Item) => string = String,
  separator = ', ',
): string {
  const shown: string[] = [];
  for (const item of items) {
    if (shown.length === LISTED) return [...shown, '...'].join(separator);
    shown.push(words(item));
  }
  return shown.join(separator) || 'nothing';
}
