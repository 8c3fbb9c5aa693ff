import { knownFailuresOf, type Report } from '../../verify/index.js';
import { html as xml, type Markup } from '../html.js';
import { plainLine } from '../words.js';
import { failureProblem, type Problem, problemsOf, rowLines } from './problems.js';
import { checkRows, headlineOf, sectionsOf, settingsOf } from './summary.js';

interface TestCase {
  readonly name: string;
  readonly outcome?: 'failure' | 'error' | 'skipped';
  readonly problem?: Pick<Problem, 'message' | 'kind' | 'rows'>;
}

/** A test for each check that holds and for each problem. Known failures and gaps are skipped. */
export function junitReport(report: Report): string {
  const tests = testCases(report);
  const countOf = (wanted: string): number =>
    tests.filter(({ outcome }) => outcome === wanted).length;
  const { seed, profile, shard, implementation, seconds } = report;
  const name = plainLine(implementation.name);
  const totals = xml`tests="${tests.length}" failures="${countOf('failure')}" errors="${countOf('error')}"`;
  const time = seconds.toFixed(3);
  const properties = Object.entries({
    seed,
    profile,
    ...(shard && { shard: `${shard.index}/${shard.count}` }),
  }).map(([key, value]) => xml`      <property name="${key}" value="${value}"/>\n`);
  const output = [
    `${headlineOf(report)} (${settingsOf(report)})`,
    ...sectionsOf(report).flatMap(({ title, lines }) => lines.map((line) => `${title}: ${line}`)),
  ];
  const document = xml`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="lce verify" ${totals} time="${time}">
  <testsuite name="${name}" ${totals} skipped="${countOf('skipped')}" time="${time}">
    <properties>
${properties}    </properties>
${tests.map((test) => testElement(test, name))}    <system-out>${output.map(plainLine).join('\n')}</system-out>
  </testsuite>
</testsuites>
`;
  // XML 1.0 has no way to write these two.
  return document.toString().replace(/[\ufffe\uffff]/g, '\ufffd');
}

function testCases(report: Report): TestCase[] {
  const outcome = report.verdict === 'inconclusive' ? 'error' : 'failure';
  const problems = problemsOf(report);
  const skipped = (name: string, problem: TestCase['problem']): TestCase => ({
    name,
    outcome: 'skipped',
    problem,
  });
  const holdsBaseline = report.baseline && !problems.some(({ id }) => id === 'baseline');
  return [
    ...checkRows(report).flatMap(({ name, status }) => (status === 'pass' ? { name } : [])),
    ...(holdsBaseline && report.cases > 0 ? [{ name: 'baseline' }] : []),
    ...problems.map((problem): TestCase => ({ name: problem.id, outcome, problem })),
    ...knownFailuresOf(report)
      .map(failureProblem)
      .map((problem) => skipped(problem.id, { ...problem, message: `Known: ${problem.message}` })),
    ...report.untested.map(({ what, why }) => skipped(what, { message: why, kind: '', rows: [] })),
  ];
}

function testElement({ name, outcome, problem }: TestCase, suite: string): Markup {
  const opening = xml`    <testcase classname="${suite}" name="${plainLine(name)}"`;
  if (!problem) return xml`${opening}/>\n`;
  const type = outcome !== 'skipped' && xml` type="${problem.kind}"`;
  // Some viewers show the body alone, so the cause stands there too.
  const details = [plainLine(problem.message), ...rowLines(problem.rows)].join('\n');
  return xml`${opening}>
      <${outcome} message="${plainLine(problem.message)}"${type}>${details}</${outcome}>
    </testcase>\n`;
}
