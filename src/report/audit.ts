import { describeInconsistency } from '../bounds/consistency-words.js';
import { isVisible } from '../formats/printable.js';
import type { AuditResult, Finding, TextFinding } from '../audit/result.js';
import { painter } from './paint.js';
import { counted, grouped, plainLine } from './words.js';

export interface AuditNames {
  readonly file: string;
  readonly source?: string;
}

const NO_BOUNDS: readonly Finding['check'][] = ['form', 'text', 'consistent'];

/** One line a check, then the verdict. */
export function auditReport(result: AuditResult, names: AuditNames, colour: boolean): string {
  const paint = painter(colour);
  const lines = result.checks.flatMap((finding) => {
    const mark = finding.holds ? paint('green', '✓') : paint('red', '✗');
    const [first, ...rest] = describe(finding, result, names).map(plainLine);
    return [
      `  ${mark} ${finding.check.padEnd(11)}${first}`,
      ...rest.map((line) => ' '.repeat(15) + line),
    ];
  });
  for (const check of result.notTested ?? []) {
    lines.push(`  - ${check.padEnd(11)}not tested: the grammar is too high, and its text too long`);
  }
  const failed = result.checks.filter(({ holds }) => !holds).map(({ check }) => check);
  const untested = result.notTested ? `; not tested: ${result.notTested.join(', ')}` : '';
  const verdict = result.ok
    ? `${paint('green', 'PASS')}: ${counted(result.checks.length, 'check')} held${untested}`
    : `${paint('red', 'FAIL')}: ${failed.join(', ')}`;
  const title = paint('bold', `Auditing ${plainLine(names.file)}`);
  return [title, '', ...lines, '', verdict, ...advice(failed), ''].join('\n');
}

function describe(finding: Finding, result: AuditResult, names: AuditNames): string[] {
  if (finding.check === 'form') {
    if (finding.message !== undefined) return finding.message.split('\n');
    const symbols = counted(result.length!, 'symbol');
    if (result.phrases !== undefined)
      return [`${symbols} from ${counted(result.phrases, 'phrase')}`];
    const unused = result.unusedRules ? `, besides ${grouped(result.unusedRules)} unused` : '';
    return [`${symbols} from ${counted(result.rules!, 'rule')}${unused}`];
  }
  if (finding.check === 'text') return describeText(finding, result, names.source!);
  if (finding.check === 'consistent') {
    if (finding.cause) return describeInconsistency(finding.cause);
    return ['each step replaces every run of a letter, or every occurrence of a pair'];
  }
  const limit = `the limit is ${grouped(Math.floor(finding.limit))}`;
  const measured = grouped(finding.measured);
  if (finding.check === 'height') return [`${measured}; ${limit}`];
  if (finding.check === 'rules') {
    const z = grouped(result.z!);
    const known = result.zIsExact ? `z = ${z}` : `z <= ${z} (the exact z is past --z-budget)`;
    return [`${measured}; ${limit}, for ${known}`];
  }
  const query = `LCE(${finding.pair!.join(', ')})`;
  return [`${finding.holds ? 'at most' : 'at least'} ${measured}, at ${query}; ${limit}`];
}

function describeText(finding: TextFinding, result: AuditResult, source: string): string[] {
  const { difference, method, sourceLength, phrase } = finding;
  if (!difference) {
    const how = method === 'symbols' ? 'symbol by symbol' : 'by fingerprints';
    return [`the same as ${source}, compared ${how}`];
  }
  const { position, expected, actual } = difference;
  const length = result.length!;
  const subject = result.phrases === undefined ? 'the grammar' : 'the parse';
  const lengths = `the lengths are ${grouped(length)} and ${grouped(sourceLength)}`;
  return [
    `first differs from ${source} at position ${position}${phrase === undefined ? '' : `, in phrase ${phrase}`}`,
    `there ${subject} ${has(actual)} and the source ${has(expected)}`,
    ...(length === sourceLength ? [] : [lengths]),
  ];
}

function has(symbol: number | null): string {
  if (symbol === null) return 'has ended';
  return `has ${symbol}${isVisible(symbol) ? ` (${JSON.stringify(String.fromCharCode(symbol))})` : ''}`;
}

function advice(failed: readonly Finding['check'][]): string[] {
  if (failed.length === 0 || failed.some((check) => NO_BOUNDS.includes(check))) return [];
  return [
    'These are the bounds of a recompression. For another kind of grammar, pass --no-bounds.',
  ];
}
