import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { Ajv } from 'ajv';
import { describe, expect, test } from 'vitest';
import { githubAnnotations } from '../../src/report/verification/github.js';
import { junitReport } from '../../src/report/verification/junit.js';
import { markdownReport } from '../../src/report/verification/markdown.js';
import { htmlReport } from '../../src/report/verification/page.js';
import { inputLines, queryLines } from '../../src/report/verification/requests.js';
import { headlineOf } from '../../src/report/verification/summary.js';
import { terminalReport } from '../../src/report/verification/terminal.js';
import { baselineOf } from '../../src/verify/gate/baseline.js';
import { parseInlineCase } from '../../src/verify/gate/inline-case.js';
import { readableJson } from '../../src/verify/gate/readable-json.js';
import { browserTest, markupName } from '../support/browser.js';
import { root } from '../support/cli.js';
import { testWith } from '../support/examples.js';
import { failure, report, result } from '../support/results.js';

const WRONG = 'lce/wrong-answer';
const plain = { colour: false };
const failures = [failure(WRONG)];
const known = [{ id: WRONG, note: 'ticket 12' }];
const baseline = { file: 'baseline.json', expected: baselineOf(result(), 2) };
const grown = [{ ...result().figures[0], rules: 150 }];

const situations = [
  ['nothing wrong', 'pass', report({}, { baseline })],
  ['a known failure', 'pass', report({ failures }, { known })],
  ['a fault', 'fail', report({ failures })],
  ['a known failure that passes', 'fail', report({}, { known })],
  ['a grown grammar', 'fail', report({ figures: grown }, { baseline })],
  ['nothing checked', 'inconclusive', report({ cases: 0, checks: [] })],
  ['an interrupted run', 'inconclusive', report({ stopped: 'aborted' })],
  ['no start', 'inconclusive', report({ cases: 0, failures: [failure('start/crash')] })],
];

const schema = JSON.parse(readFileSync(join(root, 'schema/report.schema.json'), 'utf8'));
const conforms = new Ajv().compile(schema);

test.each(situations)('on %s, every report says %s', (_, verdict, judged) => {
  const word = { pass: 'PASSED', fail: 'FAILED', inconclusive: 'INCONCLUSIVE' }[verdict];
  const json = JSON.parse(readableJson(judged));
  expect(conforms(json) || conforms.errors).toBe(true);
  expect(json).toEqual({ ...judged, verdict, ok: verdict === 'pass' });
  expect(terminalReport(judged, plain)).toMatch(new RegExp(`\n${word}: .*\nseed 7, .*\n$`));
  expect(markdownReport(judged).split('\n')[0]).toContain(word);
  expect(htmlReport(judged).toUpperCase()).toContain(`<H1>${word}`);
  expect(/<(failure|error) /.test(junitReport(judged))).toBe(verdict !== 'pass');
  expect(/^::error /m.test(githubAnnotations(judged).join('\n'))).toBe(verdict !== 'pass');
});

test.each([
  [{ failures }, {}, '1 fault in 1,200 cases'],
  [{ failures }, { known }, 'no new fault in 1,200 cases, 1 known failure'],
  [{}, { known }, '1 known failure now passing, no fault in 1,200 cases'],
  [{ figures: grown }, { baseline }, '1 regression against the baseline, no fault in 1,200 cases'],
])('headline %# opens with the reason for the verdict', (fields, expectations, headline) => {
  expect(headlineOf(report(fields, expectations))).toBe(headline);
});

describe('the terminal', () => {
  const untested = [{ what: 'symbols above 255', why: 'it declares so, '.repeat(8).trim() }];
  const judged = report({ failures: [failure(WRONG, { log: ['built 3 rules'] })], untested });

  test('shows the gaps, the counterexample and the verdict', () => {
    expect(terminalReport(judged, plain)).toMatchInlineSnapshot(`
      "Verifying sample

        Passed      grammar
        Not tested  symbols above 255: it declares so, it declares so, it declares so, it declares so,
                      it declares so, it declares so, it declares so, it declares so,

      ✗ lce/wrong-answer ─────────────────────────────────────────────────────────────────────────────────
        lce(0, 2) is wrong

        input       text "abab", 4 symbols
        query       lce(0, 2)
                    from 0: "abab"
                    from 2: "ab"
                             ^^
        expected    2
        actual      1
        log         | built 3 rules
        found in    periodic/3, shrunk from size 40
        replay      lce verify --replay 'lce: text(97 98 97 98) lce(0 2)' -- ./adapter

      FAILED: 1 fault in 1,200 cases
      seed 7, profile standard, 1.3 s
      "
    `);
  });

  test('shows what each check compared, when there is no failure to read', () => {
    expect(terminalReport(report(), plain)).toMatchInlineSnapshot(`
      "Verifying sample

          check    cases  compared
        ✓ lce      1,200    54,321  answers are right
        ✓ grammar  1,100     9,000  it derives the text

        Covered     1,200 texts from 2 families; N up to 1,000

      PASSED: no fault in 1,200 cases
      seed 7, profile standard, 1.3 s
      "
    `);
  });

  test('says the same in colour', () => {
    const coloured = terminalReport(judged, { colour: true });
    expect(coloured).toContain('\x1b[31m');
    expect(stripVTControlCharacters(coloured)).toBe(terminalReport(judged, plain));
  });

  test('fits a narrow window, but for the command to copy', () => {
    const narrow = { colour: false, columns: 50 };
    const lines = [judged, report()].flatMap((one) => terminalReport(one, narrow).split('\n'));
    expect(lines.filter((line) => line.length > 50)).toEqual([expect.stringMatching(/^ +replay /)]);
  });
});

test.each([
  [
    'text(0 255 0) lce(0 2)',
    ['text [0 255 0], 3 symbols', 'lce(0, 2)', 'from 0: [0 255 0]', 'from 2: [0]', '         ^'],
  ],
  ['text(97*300 98) length()', ['text "a"^300 "b", 301 symbols', 'length']],
  [
    'slp(t 97, t 98, p 0 0) grammar()',
    ['SLP of "aa", 3 rules', 'X0 -> "a"', 'X1 -> "b"  (unused)', 'X2 -> X0 X0  (start)', 'grammar'],
  ],
  [
    'lz77(t 97, c 0 999) extract(5 2)',
    [
      'LZ77 parse of a text of 1,000 symbols, 2 phrases',
      'literal "a"',
      'copy 999 symbols from position 0',
      'extract(5, 2)',
    ],
  ],
])('%s is spelled out', (line, lines) => {
  const { input, query } = parseInlineCase(`lce: ${line}`);
  expect([...inputLines(input), ...queryLines(query, input)]).toEqual(lines);
});

describe("an adapter's name and log stay text", () => {
  const name = `${markupName} ]]> \`\`\` | [a](b) ##[error] \x1b[2J\x00\ufffe\r\n::error::%0A`;
  const log = ['::error::forged', '```', name];
  const fields = {
    implementation: { ...result().implementation, name },
    failures: [WRONG, 'lce/crash'].map((id) => failure(id, { message: name, actual: name, log })),
    untested: [{ what: name, why: name }],
    warnings: [name],
  };
  const judged = report(fields, {
    known: [{ id: 'lce/crash', note: name }],
    baseline: { ...baseline, file: name },
    run: { command: [name], files: [name] },
  });

  test('in the terminal, at any width', () => {
    for (let columns = 40; columns <= 100; columns++) {
      expect(terminalReport(judged, { colour: false, columns })).not.toMatch(
        /(?!\n)\p{Cc}|^\s*::|##\[/mu,
      );
    }
  });

  test('in annotations', () => {
    const [error, warning, ...rest] = githubAnnotations(judged);
    expect(error).toMatch(/^::error title=lce verify%3A lce\/wrong-answer::\P{Cc}+$/u);
    expect(warning).toMatch(/^::warning title=lce verify::\P{Cc}+%250A$/u);
    expect(rest).toEqual([]);
  });

  test('in Markdown', () => {
    const markdown = markdownReport(judged);
    const prose = markdown
      .replace(/^(`{3,})text\n[^]*?\n\1`*$/gm, '')
      .replace(/(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g, '');
    expect(markdown).toContain(markupName);
    expect(prose).not.toMatch(/[<`]|forged|\[a\]/);
  });

  testWith('python3', 'in JUnit', () => {
    const read = `
import json, sys, xml.etree.ElementTree as tree
suite = tree.parse(sys.stdin.buffer).find('testsuite')
print(json.dumps([suite.attrib, [element.tag for element in suite.findall('testcase/*')]]))`;
    const parsed = execFileSync('python3', ['-c', read], { input: junitReport(judged) });
    const [suite, outcomes] = JSON.parse(parsed.toString());
    expect(suite).toMatchObject({ tests: '5', failures: '1', errors: '0', skipped: '2' });
    expect(suite.name).toContain(`${markupName} ]]>`);
    expect(outcomes).toEqual(['failure', 'skipped', 'skipped']);
  });

  browserTest('in a page, wide and narrow', async (open) => {
    for (const width of [1280, 360]) {
      const page = await open(htmlReport(judged), { width });
      expect(await page.title()).toContain(markupName);
      expect(await page.locator('h1').textContent()).toMatch(/^Failed: 1 new fault/);
      expect(await page.locator('.finding h3').allTextContents()).toEqual([WRONG, 'lce/crash']);
      expect(await page.locator('.finding').first().textContent()).toContain('from 2: "ab"');
    }
  });
});
