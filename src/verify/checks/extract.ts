import { type Check, listing, type QueryOf, wrong } from './check.js';

const CONTEXT = 8;

export const extract: Check<QueryOf<'extract'>> = {
  name: 'extract',
  summary: 'extracted symbols are those of the text',
  needs: ['extract'],
  queries: (subject) => subject.ranges.map((range) => ({ kind: 'extract', ...range })),
  async judge(query, exam) {
    const { start, length } = query;
    const actual = await exam.ask(query);
    const expected = exam.subject.extract(start, length);
    const compared = Math.max(1, length);
    let at = 0;
    while (at < length && expected[at] === actual[at]) at++;
    if (at === length && actual.length === length) return { compared };

    const from = Math.max(0, at - CONTEXT);
    const near = (symbols: ArrayLike<number>): string =>
      (from > 0 ? '... ' : '') + listing(Array.from(symbols).slice(from), String, ' ');
    const message = `extract(${start}, ${length}) is wrong at position ${start + BigInt(at)}`;
    return { compared, mismatches: [wrong(message, near(expected), near(actual))] };
  },
};
