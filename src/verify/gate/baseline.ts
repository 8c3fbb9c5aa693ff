import { writeFileAtomically } from '../../formats/files/atomic-file.js';
import { keyAndValue, operationWords } from '../capabilities.js';
import { limitWords } from '../preconditions/index.js';
import type { VerifyResult } from '../result.js';
import { readableJson } from './readable-json.js';
import {
  type Baseline,
  type BaselineChange,
  type BaselineOutcome,
  isAtLeast,
  isWhole,
  type Measure,
  type Run,
} from './report.js';
import { conforming, readStored } from './stored-files.js';

export const DEFAULT_TOLERANCE = 2;

const MEASURES: readonly Measure[] = ['rules', 'height', 'querySteps'];

export function readBaseline(path: string): Promise<Baseline> {
  return readStored(path, 'a baseline', (value) => conforming<Baseline>(value, 'baseline'));
}

export function writeBaseline(path: string, baseline: Baseline): Promise<void> {
  return writeFileAtomically(path, readableJson(baseline));
}

export function baselineOf(result: VerifyResult, tolerance: number): Baseline {
  const figures = result.figures.map(
    ({ case: name, rules, height, querySteps }) => [name, { rules, height, querySteps }] as const,
  );
  const unsupported = result.untested.flatMap((gap) => gap.unsupported ?? []);
  return {
    version: 1,
    tolerance,
    covered: {
      profile: result.profile,
      words: result.implementation.words,
      checks: result.checks.flatMap(({ name, cases }) => (cases > 0 ? name : [])).sort(),
      unsupported: [...new Set(unsupported)].sort(),
    },
    figures: Object.fromEntries(figures),
  };
}

/** What a run saw is always compared. What it did not see counts only if it was sure to see it. */
export function compareWithBaseline(
  file: string,
  expected: Baseline,
  result: VerifyResult,
  run: Run,
): BaselineOutcome {
  const actual = baselineOf(result, expected.tolerance);
  const [before, after] = [expected.covered, actual.covered];
  const isDue = (check: string): boolean =>
    isWhole(result, run) && (run.only.length === 0 || run.only.includes(check));
  const wentAsFar = isAtLeast(after.profile, before.profile);
  const wentNoFurther = isAtLeast(before.profile, after.profile);
  const [casesBefore, casesAfter] = [expected.figures, actual.figures].map(Object.keys);
  const shared = casesAfter.filter((name) => casesBefore.includes(name));

  const changes = [
    // An implementation that never greeted has a failure, and no words to compare.
    ...(after.words.length > 0 ? wordChanges(before.words, after.words) : []),
    ...lacking(before.checks, after.checks)
      .filter((check) => isDue(check) && wentAsFar)
      .map(lost('check')),
    ...lacking(after.unsupported, before.unsupported)
      .filter(() => wentNoFurther)
      .map(lost('request')),
    ...lacking(casesBefore, casesAfter)
      .filter(() => isDue('figures'))
      .map(lost('figures')),
    ...lacking(casesAfter, casesBefore).map(gained('figures')),
    ...shared.flatMap((name) => figureChanges(name, expected, actual)),
  ];
  return { file, expected, compared: shared.length * MEASURES.length, changes };
}

function figureChanges(subject: string, expected: Baseline, actual: Baseline): BaselineChange[] {
  return MEASURES.flatMap((measure) => {
    const [before, after] = [expected, actual].map(({ figures }) => figures[subject][measure]);
    if (before === after) return [];
    const isSmall = 100 * Math.abs(after - before) <= expected.tolerance * before;
    const status = isSmall ? 'tolerated' : after > before ? 'worse' : 'better';
    return { status, subject, measure, before: String(before), after: String(after) };
  });
}

function wordChanges(before: readonly string[], after: readonly string[]): BaselineChange[] {
  const [flagsBefore, flagsAfter] = [before, after].map((words) =>
    words.filter((word) => !limitWords.has(keyAndValue(word)[0])),
  );
  const flags = [
    ...lacking(flagsBefore, flagsAfter).map(lost('word')),
    ...lacking(flagsAfter, flagsBefore).map(gained('word')),
  ];
  for (const change of flags.filter(({ subject }) => operationWords.get(subject) === 'narrows')) {
    change.status = change.status === 'worse' ? 'better' : 'worse';
  }
  const limits = [...limitWords].flatMap(([key, word]): BaselineChange[] => {
    const [old, now] = [before, after].map((words) =>
      new Map(words.map(keyAndValue) as [string, string][]).get(key),
    );
    const narrows = word.narrows(old, now);
    // A run always spells out a limit that has a default, so a file without it does not gate it.
    if (old === undefined && word.default !== undefined) return [];
    if (!narrows && !word.narrows(now, old)) return [];
    const status = narrows ? 'worse' : 'better';
    if (/^\d+ \d+$/.test(`${old} ${now}`)) {
      return [{ status, subject: key, measure: 'limit', before: old!, after: now! }];
    }
    const change =
      now === undefined ? lost('word')(`${key}=${old}`) : gained('word')(`${key}=${now}`);
    return [{ ...change, status }];
  });
  return [...flags, ...limits];
}

function lacking(items: readonly string[], among: readonly string[]): string[] {
  return items.filter((item) => !among.includes(item));
}

function lost(measure: BaselineChange['measure']): (subject: string) => BaselineChange {
  return (subject) => ({ status: 'worse', subject, measure, before: 'yes', after: 'no' });
}

function gained(measure: BaselineChange['measure']): (subject: string) => BaselineChange {
  return (subject) => ({ status: 'better', subject, measure, before: 'no', after: 'yes' });
}
