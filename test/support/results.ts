import { judge } from '../../src/verify/gate/judge.js';
import { parseInlineCase } from '../../src/verify/gate/inline-case.js';

/** A failure with this id, as the runner gives one. */
export function failure(id, fields = {}, line = 'lce: text(97 98 97 98) lce(0 2)') {
  const [check, kind, traits] = id.split('/');
  return {
    ...parseInlineCase(line),
    ...{ id, check, kind, traits: traits?.split('+') ?? [] },
    ...{ message: 'lce(0, 2) is wrong', expected: '2', actual: '1' },
    ...{ log: [], alsoFails: [], reproducible: true },
    foundIn: { case: 'periodic/3', size: 40, part: 3 },
    ...fields,
  };
}

/** The result of a whole run that passed, but for `fields`. */
export function result(fields = {}) {
  const limits = ['min-symbol=0', 'max-symbol=255', 'min-length=0', 'max-length=1000'];
  return {
    ...{ version: 1, ok: true, seed: 7, profile: 'standard', cases: 1200, seconds: 1.25 },
    implementation: { name: 'sample', words: ['text', 'lce', 'grammar', ...limits] },
    checks: [
      { name: 'lce', summary: 'answers are right', cases: 1200, comparisons: 54321 },
      { name: 'grammar', summary: 'it derives the text', cases: 1100, comparisons: 9000 },
    ],
    coverage: { families: { unary: 200, periodic: 1000 }, inputs: { text: 1200 }, longest: '1000' },
    figures: [{ case: 'fibonacci', rules: 100, height: 20, querySteps: 50 }],
    ...{ failures: [], untested: [], warnings: [] },
    ...fields,
  };
}

/** The report of such a result. */
export function report(fields = {}, { run = {}, ...expectations } = {}) {
  const plainRun = { verifier: '0.1.0', command: ['./adapter'], files: [], only: [], savedIds: [] };
  return judge(result(fields), { ...plainRun, ...run }, { known: [], ...expectations }, ['lce']);
}
