import { lengthWords } from '../../formats/printable.js';
import { knownFailuresOf, type KnownOutcome, type Report } from '../../verify/index.js';
import { counted } from '../words.js';
import { changeLines, STOPPED } from './problems.js';

export interface CheckRow {
  readonly name: string;
  readonly summary: string;
  readonly status: 'pass' | 'fail' | 'known';
  readonly cases: number;
  readonly comparisons: number;
}

/** A list that follows the problems. It never changes the verdict. */
export interface Section {
  readonly title: string;
  readonly lines: readonly string[];
}

export const VERDICT_WORDS = { pass: 'PASSED', fail: 'FAILED', inconclusive: 'INCONCLUSIVE' };

export function headlineOf(report: Report): string {
  const { verdict, cases, failures, known, baseline } = report;
  if (verdict === 'inconclusive') {
    return cases > 0 ? `stopped after ${counted(cases, 'case')}` : 'nothing was checked';
  }
  const countOf = (wanted: KnownOutcome['status']): number =>
    known.filter(({ status }) => status === wanted).length;
  const [failing, passing] = [countOf('failing'), countOf('passing')];
  const fault = failing > 0 ? 'new fault' : 'fault';
  const regressions = baseline?.changes.filter(({ status }) => status === 'worse').length;
  const faults = `${failures.length > 0 ? counted(failures.length, fault) : `no ${fault}`} in ${counted(cases, 'case')}`;
  // Whatever fails the run comes first.
  const parts = [
    failures.length > 0 && faults,
    regressions && `${counted(regressions, 'regression')} against the baseline`,
    passing > 0 && `${counted(passing, 'known failure')} now passing`,
    failures.length === 0 && faults,
    failing > 0 && counted(failing, 'known failure'),
  ];
  return parts.filter(Boolean).join(', ');
}

/** What makes the run repeatable, and how long it took. */
export function settingsOf({ seed, profile, shard, run, seconds }: Report): string {
  const parts = [
    `seed ${seed}`,
    run.replay === undefined ? `profile ${profile}` : 'replay',
    shard && `shard ${shard.index}/${shard.count}`,
    run.only.length > 0 && `only ${run.only.join(' ')}`,
    `${seconds.toFixed(1)} s`,
  ];
  return parts.filter(Boolean).join(', ');
}

export function checkRows(report: Report): CheckRow[] {
  return report.checks.map((tally) => {
    const [fails, isKnown] = [report.failures, knownFailuresOf(report)].map((list) =>
      list.some(({ check, alsoFails }) => [check, ...alsoFails].includes(tally.name)),
    );
    return { ...tally, status: fails ? 'fail' : isKnown ? 'known' : 'pass' };
  });
}

export function sectionsOf(report: Report): Section[] {
  const { stopped, verdict, untested, warnings } = report;
  const stop = stopped && verdict === 'fail' ? [STOPPED[stopped]] : [];
  const sections = [
    { title: 'Covered', lines: coverageLines(report) },
    {
      title: 'Not tested',
      lines: [...stop, ...untested.map(({ what, why }) => `${what}: ${why}`)],
    },
    { title: 'Known', lines: report.known.flatMap(knownLine) },
    { title: 'Baseline', lines: baselineLines(report) },
    { title: 'Warnings', lines: warnings },
  ];
  return sections.filter(({ lines }) => lines.length > 0);
}

function coverageLines({ cases, coverage, run }: Report): string[] {
  if (cases === 0) return [];
  const nouns = { text: 'text', slp: 'SLP', lz77: 'LZ77 parse' };
  const inputs = Object.entries(nouns).flatMap(([kind, noun]) => {
    const count = coverage.inputs[kind as keyof typeof nouns];
    return count ? counted(count, noun) : [];
  });
  const families = Object.keys(coverage.families).length;
  const spread = families > 1 ? ` from ${families} families` : '';
  return [
    `${inputs.join(', ')}${spread}; N up to ${lengthWords(coverage.longest)}`,
    ...(run.files.length > 0 ? [`your files: ${run.files.join(', ')}`] : []),
  ];
}

function knownLine({ id, status, note }: KnownOutcome): string | never[] {
  if (status === 'passing') return [];
  const state =
    status === 'failing' ? 'still fails' : 'did not occur, but this run may not reach it';
  return `${id} ${state}${note ? ` (${note})` : ''}`;
}

function baselineLines({ baseline }: Report): string[] {
  if (!baseline) return [];
  const { file, expected, compared, changes, updated } = baseline;
  const content = `what is covered${compared > 0 ? ` and ${counted(compared, 'figure')}` : ''}`;
  if (updated) return [`wrote ${content} to ${file}`];
  const moved = changes.filter(({ status }) => status !== 'worse');
  const [better, tolerated] = ['better', 'tolerated'].map((wanted) =>
    changeLines(moved.filter(({ status }) => status === wanted)),
  );
  const outcome = changes.length === 0 ? ', and nothing moved' : '';
  return [
    `compared ${content} with ${file}${outcome}`,
    ...tolerated.map((line) => `within ${expected.tolerance}%: ${line}`),
    ...better.map((line) => `better: ${line}`),
    ...(better.length > 0 ? ['add --update-baseline to keep these gains'] : []),
  ];
}
