import { type Check, type QueryOf, wrong } from './check.js';

export const length: Check<QueryOf<'length'>> = {
  name: 'length',
  summary: 'the length is that of the text',
  needs: ['length'],
  queries: () => [{ kind: 'length' }],
  async judge(query, exam) {
    const [expected, actual] = [exam.subject.length, await exam.ask(query)];
    if (actual === expected) return { compared: 1 };
    return { compared: 1, mismatches: [wrong('the length is wrong', expected, actual)] };
  },
};
