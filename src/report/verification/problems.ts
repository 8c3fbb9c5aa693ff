import { clipped } from '../../formats/printable.js';
import {
  type BaselineChange,
  type BaselineOutcome,
  knownFailuresOf,
  type KnownOutcome,
  type Report,
  type ReportedFailure,
} from '../../verify/index.js';
import { abridged, counted, grouped, plainLine } from '../words.js';
import { earlierLines, inputLines, queryLines } from './requests.js';

/** One reason why a run did not pass. Every report lists the same ones. */
export interface Problem {
  /** A failure's id, or a word in its place. */
  readonly id: string;
  readonly kind: string;
  readonly message: string;
  readonly rows: readonly Row[];
}

export interface Row {
  readonly label: string;
  readonly lines: readonly string[];
  /** Its lines may be wrapped, and need no fixed-width type. */
  readonly isProse?: boolean;
}

export const LABEL_WIDTH = 12;
const LOG_LINES = 10;
const LONGEST_LINE = 400;

/** There are none exactly if the verdict is `pass`. */
export function problemsOf(report: Report): Problem[] {
  // An inconclusive run has a failure only if it could not start, which is reason enough.
  const lacksReason = report.verdict === 'inconclusive' && report.failures.length === 0;
  return [
    ...report.failures.map(failureProblem),
    ...report.known.filter(({ status }) => status === 'passing').map(passingProblem),
    ...(report.baseline ? baselineProblems(report.baseline) : []),
    ...(lacksReason ? [inconclusiveProblem(report)] : []),
  ];
}

export function failureProblem(failure: ReportedFailure): Problem {
  const { id, check, kind, input, query, foundIn } = failure;
  const [message, ...moreOfMessage] = failure.message.split('\n');
  const hasInput = check !== 'start';
  const shrunk = foundIn.size > input.size ? `, shrunk from size ${grouped(foundIn.size)}` : '';
  const notes = [
    failure.earlier.length > 0 && 'It fails only after the earlier requests.',
    !failure.reproducible && chanceNote(failure),
    failure.unfinished && 'Shrinking ran out of time, so a smaller input may fail too.',
    failure.hint && `If that is by design, add ${failure.hint} to the greeting or to --declare.`,
  ];
  const log = [...moreOfMessage, ...failure.log]
    .filter((line) => line.trim())
    .slice(-LOG_LINES)
    .map((line) => `| ${line}`);
  const rows = [
    prose('built by', failure.configuration),
    verbatim('earlier', ...earlierLines(failure.earlier)),
    verbatim('input', ...(hasInput ? inputLines(input) : [])),
    verbatim('query', ...(query ? queryLines(query, input) : [])),
    verbatim('expected', ...(failure.expected?.split('\n') ?? [])),
    verbatim('actual', ...(failure.actual?.split('\n') ?? [])),
    prose('note', ...notes),
    verbatim('log', ...log),
    prose('also fails', failure.alsoFails.join(', ')),
    prose('found in', hasInput && foundIn.case + shrunk),
    // A path and a command are never clipped.
    { label: 'saved as', lines: failure.savedAs ? [failure.savedAs] : [] },
    { label: 'replay', lines: [failure.replay] },
    { label: 'to shrink', lines: failure.shrinkFurther ? [failure.shrinkFurther] : [] },
  ];
  return { id, kind, message: clipped(message, LONGEST_LINE), rows: rows.filter(hasLines) };
}

function chanceNote({ recurrence, tries }: ReportedFailure): string {
  if (!recurrence?.failed) {
    const count = recurrence ? ` in ${grouped(recurrence.tries)} tries` : '';
    return `It is flaky: a fresh instance did not fail again${count}, so a replay may pass.`;
  }
  const rate = `${grouped(recurrence.failed)} of ${grouped(recurrence.tries)} tries`;
  const each = recurrence.repeats ? `, each with ${grouped(recurrence.repeats)} such queries` : '';
  return `It is flaky: it recurred in ${rate}${each}. The replay tries up to ${grouped(tries ?? 1)} times.`;
}

function verbatim(label: string, ...lines: (string | false | undefined)[]): Row {
  return { label, lines: lines.flatMap((line) => (line ? clipped(line, LONGEST_LINE) : [])) };
}

function prose(label: string, ...lines: (string | false | undefined)[]): Row {
  return { ...verbatim(label, ...lines), isProse: true };
}

function hasLines({ lines }: Row): boolean {
  return lines.length > 0;
}

function passingProblem({ id, note }: KnownOutcome): Problem {
  return {
    id,
    kind: 'now-passing',
    message: 'This known failure no longer occurs.',
    rows: [
      prose('note', note),
      prose('to accept', 'remove its line from the known failures, or add --update-known-failures'),
    ].filter(hasLines),
  };
}

function baselineProblems({ file, expected, changes }: BaselineOutcome): Problem[] {
  const worse = changes.filter(({ status }) => status === 'worse');
  if (worse.length === 0) return [];
  const problem: Problem = {
    id: 'baseline',
    kind: 'regression',
    message: `${counted(worse.length, 'regression')} against ${file}, at a tolerance of ${expected.tolerance}%.`,
    rows: [
      prose('worse', ...changeLines(worse)),
      prose('to accept', 'add --update-baseline, and commit the file'),
    ],
  };
  return [problem];
}

/** What is no longer covered comes first, and then the figures that moved most. */
export function changeLines(changes: readonly BaselineChange[]): string[] {
  const weight = (change: BaselineChange): number =>
    isFigure(change) ? Math.min(Math.abs(percentOf(change)), 1e9) : 2e9;
  const sorted = changes.toSorted((one, other) => weight(other) - weight(one));
  return abridged(20, sorted.map(showChange), 'change');
}

const FIGURES: Record<string, string> = {
  rules: 'rules',
  height: 'height',
  querySteps: 'query steps',
};

function isFigure({ measure }: BaselineChange): boolean {
  return measure in FIGURES;
}

function percentOf({ before, after }: BaselineChange): number {
  return (100 * (Number(after) - Number(before))) / Number(before);
}

function showChange(change: BaselineChange): string {
  const { subject, measure, before, after } = change;
  const now = after === 'yes' ? 'now' : 'no longer';
  if (measure === 'word') return `it ${now} declares ${subject}`;
  if (measure === 'check') return `the check ${subject} ${now} runs`;
  if (measure === 'request') return `it now answers "unsupported" to ${subject}`;
  if (measure === 'figures') return `the case ${subject} is ${now} measured`;
  const move = `${grouped(before)} -> ${grouped(after)}`;
  if (measure === 'limit') return `its ${subject} ${move}`;
  const percent = percentOf(change);
  const share = Number.isFinite(percent)
    ? ` (${percent > 0 ? '+' : ''}${percent.toFixed(1)}%)`
    : '';
  return `${FIGURES[measure]} of ${subject}: ${move}${share}`;
}

export const STOPPED = {
  bail: 'It stopped at the first failure, as --bail asks.',
  aborted: 'It was interrupted before the end of its plan.',
  restarts: 'It stopped early, since the implementation had to be restarted too often.',
};

function inconclusiveProblem(report: Report): Problem {
  const id = report.cases > 0 ? 'incomplete' : 'nothing-checked';
  return { id, kind: id, message: whyInconclusive(report), rows: [] };
}

function whyInconclusive(report: Report): string {
  const { cases, stopped, run, shard } = report;
  if (cases > 0 || stopped === 'aborted') return STOPPED[stopped ?? 'aborted'];
  if (knownFailuresOf(report).length > 0) {
    return 'A known failure kept every case from being checked.';
  }
  if (run.replay !== undefined) return 'The case lies outside what the implementation declares.';
  const causes = [
    'No check applies to the inputs and queries that the implementation declares',
    run.only.length > 0 && 'or --only chose none that does',
    run.case !== undefined && 'or the plan has no case of the name given to --case',
    shard && 'or this shard holds no case',
  ];
  return `${causes.filter(Boolean).join(', ')}.`;
}

/** A problem's rows as aligned lines of plain text. */
export function rowLines(rows: readonly Row[]): string[] {
  return rows.flatMap(({ label, lines }) =>
    lines.map((line, at) => (at === 0 ? label : '').padEnd(LABEL_WIDTH) + plainLine(line)),
  );
}
