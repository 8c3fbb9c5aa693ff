import { knownFailuresOf, type Report } from '../../verify/gate/report.js';
import { html as xml, type Markup } from '../html.js';
import { plainLine } from '../words.js';
import { failureFinding, type Finding, findingsOf, rowLines } from './findings.js';
import { checkRows, headlineOf, sectionsOf, settingsOf } from './summary.js';

interface TestCase {
  readonly name: string;
  readonly outcome?: 'failure' | 'error' | 'skipped';
  readonly finding?: Pick<Finding, 'message' | 'kind' | 'rows'>;
}

/** A test for each check that holds and for each finding. Known failures and gaps are skipped. */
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
  const findings = findingsOf(report);
  const skipped = (name: string, finding: TestCase['finding']): TestCase => ({
    name,
    outcome: 'skipped',
    finding,
  });
  const holdsBaseline = report.baseline && !findings.some(({ id }) => id === 'baseline');
  return [
    ...checkRows(report).flatMap(({ name, status }) => (status === 'pass' ? { name } : [])),
    ...(holdsBaseline && report.cases > 0 ? [{ name: 'baseline' }] : []),
    ...findings.map((finding): TestCase => ({ name: finding.id, outcome, finding })),
    ...knownFailuresOf(report)
      .map(failureFinding)
      .map((finding) => skipped(finding.id, { ...finding, message: `Known: ${finding.message}` })),
    ...report.untested.map(({ what, why }) => skipped(what, { message: why, kind: '', rows: [] })),
  ];
}

function testElement({ name, outcome, finding }: TestCase, suite: string): Markup {
  const opening = xml`    <testcase classname="${suite}" name="${plainLine(name)}"`;
  if (!finding) return xml`${opening}/>\n`;
  const type = outcome !== 'skipped' && xml` type="${finding.kind}"`;
  const details = rowLines(finding.rows).join('\n');
  return xml`${opening}>
      <${outcome} message="${plainLine(finding.message)}"${type}>${details}</${outcome}>
    </testcase>\n`;
}
