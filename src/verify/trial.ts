// A failure's requests, replayed from a clean state.
import { isDeepStrictEqual } from 'node:util';
import type { Input } from '../model/input.js';
import { checkNamed } from './checks/index.js';
import { inputFromData, inputToData, queryFromData, queryToData } from './data.js';
import { ampleTimeout, Exam, type Finding, findingOf, type Outcome } from './exam.js';
import { type AnyQuery, asFault } from './implementation.js';
import type { Counterexample, RequestData } from './result.js';
import { Subject } from './subject.js';
import type { Episode, Instance, Target } from './target.js';

export interface Trial {
  /** One of the table's checks, or `load` or `exit`. */
  readonly check: string;
  readonly before: readonly Episode[];
  readonly subject: Subject;
  readonly input: Input;
  /** The queries on `input` that go before `query`. */
  readonly prelude: readonly AnyQuery[];
  readonly query?: AnyQuery;
}

/** The trial of a finding, with all that its instance was sent before. */
export function trialOf({ check, query }: Finding, subject: Subject, instance: Instance): Trial {
  const { input, queries } = instance.history.at(-1)!;
  const asked = query ? queries.lastIndexOf(query) : -1;
  const prelude = queries.slice(0, asked < 0 ? queries.length : asked);
  return { check, before: instance.history.slice(0, -1), subject, input, prelude, query };
}

/** Sends a trial. With several `queries`, it goes on until one of them has a wanted finding. */
export async function attempt(
  target: Target,
  instance: Instance,
  trial: Trial,
  {
    timeoutMs = target.timeoutMs,
    queries = trial.query ? [trial.query] : [],
    wanted = () => true,
  }: Attempt,
): Promise<{ finding?: Finding } & Omit<Outcome, 'findings'>> {
  for (const { input, queries } of trial.before) {
    await instance.load(input, ampleTimeout(input, timeoutMs)).catch(asFault);
    if (!(await resend(instance, input, queries, timeoutMs))) return { compared: 0 };
  }
  const exam = Object.assign(new Exam(target, instance, trial.subject, trial.input), { timeoutMs });
  const load = await exam.load();
  const failed = first(load.findings, wanted);
  if (failed || !load.loaded) return { finding: failed, compared: 0, untested: load.untested };
  if (!(await resend(instance, trial.input, trial.prelude, timeoutMs))) return { compared: 0 };

  if (trial.check === 'exit') {
    const fault = await instance.close(ampleTimeout(trial.input, timeoutMs));
    return { finding: first(fault ? [findingOf('exit', fault)] : [], wanted), compared: 1 };
  }
  const check = checkNamed(trial.check);
  let last: Omit<Outcome, 'findings'> = { compared: check ? 0 : 1 };
  for (const query of check ? queries.flatMap((query) => exam.batches(check, query)) : []) {
    if (!instance.alive) break;
    const { findings, ...rest } = await exam.pose(check!, query);
    const finding = first(findings, wanted);
    if (finding) return { finding, ...rest };
    last = rest;
  }
  return last;
}

interface Attempt {
  readonly timeoutMs?: number;
  readonly queries?: readonly AnyQuery[];
  readonly wanted?: (finding: Finding) => boolean;
}

function first(
  findings: Iterable<Finding>,
  wanted: (finding: Finding) => boolean,
): Finding | undefined {
  for (const finding of findings) if (wanted(finding)) return finding;
  return undefined;
}

/** Sends queries for their effect alone. False if the instance does not survive them. */
async function resend(
  instance: Instance,
  input: Input,
  queries: readonly AnyQuery[],
  baseMs: number,
): Promise<boolean> {
  const timeoutMs = queries.length > 0 ? 2 * ampleTimeout(input, baseMs) : 0;
  for (const query of queries) {
    if (instance.alive) await instance.ask(query, timeoutMs).catch(asFault);
  }
  return instance.alive;
}

/** If the last load among the earlier requests is the input itself, it is not loaded again. */
export function encodeTrial({ check, before, input, prelude, query }: Trial): Counterexample {
  const requests = ({ input, queries }: Episode): RequestData[] => [
    { load: inputToData(input) },
    ...queries.map((query) => ({ ask: queryToData(query) })),
  ];
  const [data, earlier] = [inputToData(input), before.flatMap(requests)];
  const repeated = isDeepStrictEqual(earlier.findLast((request) => 'load' in request)?.load, data);
  const own = prelude.length > 0 || repeated ? requests({ input, queries: prelude }) : [];
  return { check, input: data, query: query && queryToData(query), earlier: [...earlier, ...own] };
}

export function decodeTrial({ check, input: data, query, earlier }: Counterexample): Trial {
  const before: { input: Input; queries: AnyQuery[] }[] = [];
  for (const request of earlier) {
    if ('load' in request) before.push({ input: inputFromData(request.load), queries: [] });
    else before.at(-1)!.queries.push(queryFromData(request.ask));
  }
  const input = inputFromData(data);
  const prelude = isDeepStrictEqual(before.at(-1)?.input, input) ? before.pop()!.queries : [];
  const subject = new Subject(input, { even: true });
  return { check, before, subject, input, prelude, query: query && queryFromData(query) };
}
