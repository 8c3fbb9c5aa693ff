import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { explain } from '../../src/experiments/explanation.js';
import { generate } from '../../src/generators/index.js';
import { LceIndex } from '../../src/lce-index.js';
import { figure1 } from '../../src/reference/index.js';
import { explanationPage } from '../../src/report/explanation/page.js';
import { explanationText } from '../../src/report/explanation/terminal.js';
import { browserTest, markupName } from '../support/browser.js';

const figure = explain(LceIndex.fromText(figure1.text.join('')), { window: 64, pair: [2n, 16n] });
const huge = explain(
  LceIndex.fromSlp(generate('thue-morse', { length: 2n ** 80n, as: 'slp' }).grammar),
  { window: 24, pair: [1n, 3n * 2n ** 70n + 1n] },
);
const drawn = (explanation, options = {}) =>
  explanationText(explanation, { name: 'figure', colour: false, width: 120, ...options });

test('Figures 1 and 2 in a terminal', () => {
  expect(drawn(figure)).toMatchInlineSnapshot(`
    "figure: 31 symbols, 19 rules, 12 levels by TtoG

    T0 → T1    BComp  repeated {0, 1, 3}
                      4 → 0^2, 5 → 0^3, 6 → 1^3, 7 → 3^2
    T1 → T2    PComp  left {0, 2, 4, 5, 6}, right {1, 3, 7}
                      8 → 0 1, 9 → 2 3, 10 → 2 7, 11 → 4 1, 12 → 5 1
    T2 → T3    BComp  repeated {8}
                      13 → 8^2
    T3 → T4    PComp  left {2, 6, 10, 11, 12}, right {9, 13}
                      14 → 6 13, 15 → 11 9, 16 → 12 9
    T4 → T5    BComp  repeated {}
    T5 → T6    PComp  left {2, 9, 10, 15, 16}, right {14}
                      17 → 15 14, 18 → 16 14
    T6 → T7    BComp  repeated {}
    T7 → T8    PComp  left {2, 9, 10}, right {17, 18}
                      19 → 2 18, 20 → 9 17
    T8 → T9    BComp  repeated {}
    T9 → T10   PComp  left {10, 19}, right {20}
                      21 → 19 20
    T10 → T11  BComp  repeated {}
    T11 → T12  PComp  left {21}, right {10}
                      22 → 21 10

    at     0                  5          10           15                      20         25              30
    text   3 1 1    1    2    3 4  2 2 2 1 2 1 2 3    4    1      1    2    3 4  2 2 2 1 2 1 2 3    4    4
    T0    │2│0│0*i=│0*i=│1*i=│2│3 │1│1│1│0│1│0│1│2*i=│3*i=│0*j=i≠│0*j=│1*j=│2│3 │1│1│1│0│1│0│1│2*j=│3*j=│3j≠
    T1    │2│5i↓        │1   │2│3 │6*   │0│1│0│1│2   │3   │4j↓i↓      │1   │2│3 │6*   │0│1│0│1│2   │7j↓
    T2    │2│12i↓            │9*i=│6    │8* │8* │9i↓      │11j↓i↓          │9*j=│6    │8* │8* │10j↓
    T3    │2│12              │9   │6    │13     │9        │11              │9   │6    │13     │10
    T4    │2│16i↓                 │14i=         │9        │15j↓i↓               │14j=         │10
    T5    │2│16                   │14           │9        │15                   │14           │10
    T6    │2│18i↓                               │9        │17j↓i↓                             │10
    T7    │2│18                                 │9        │17                                 │10
    T8    │19i↓                                 │20j↓i↓                                       │10
    T9    │19                                   │20                                           │10
    T10   │21i↓j↓                                                                             │10
    T11   │21                                                                                 │10
    T12   │22i↓j↓

    i and j mark the two walks: ↓ opened, = matched, ≠ differs. * is the popped sequence.

    step  from i = 2        from j = 16
       1  open 22 at 0
       2  open 21 at 0
       3  open 19 at 0
       4  open 18 at 1
       5  open 16 at 1
       6  open 12 at 1
       7  open 5 at 1
       8                    open 22 at 0
       9                    open 21 at 0
      10                    open 20 at 14
      11                    open 17 at 16
      12                    open 15 at 16
      13                    open 11 at 16
      14                    open 4 at 16
      15  match 0^2 at 2    match 0^2 at 16
      16  match 1 at 4      match 1 at 18
      17  match 9 at 5      match 9 at 19
      18  match 14 at 7     match 14 at 21
      19  open 20 at 14
      20                    open 10 at 28
      21  open 9 at 14
      22  match 2 at 14     match 2 at 28
      23                    open 7 at 29
      24  match 3 at 15     match 3 at 29
      25  open 17 at 16
      26  open 15 at 16
      27  open 11 at 16
      28  open 4 at 16
          mismatch 0 at 16  mismatch 3 at 30

    Popped sequence: 0^2 1 9 6 8^2 2 3
    LCE(2, 16) = 14, in 28 steps
    "
  `);
});

test('colour changes nothing else', () => {
  expect(drawn(figure, { colour: true })).not.toBe(drawn(figure));
  expect(stripVTControlCharacters(drawn(figure, { colour: true }))).toBe(drawn(figure));
});

test.each([30, 47, 60, 80])('a picture is cut to %i columns, and loses no mark', (width) => {
  const rowsOf = (text) => text.split('\n').filter((line) => /^(T\d+ +[│…]|text|at)/.test(line));
  const marksOf = (text) =>
    rowsOf(text)
      .join()
      .match(/│\d+\*?([ij][↓=≠])*/g)
      .sort();
  for (const explanation of [figure, huge]) {
    const rows = rowsOf(drawn(explanation, { width })).filter((line) => !line.startsWith('at'));
    expect(Math.max(...rows.map((line) => line.length))).toBeLessThanOrEqual(width);
    expect(marksOf(drawn(explanation, { width }))).toEqual(
      marksOf(drawn(explanation, { width: 999 })),
    );
  }
});

test('a long input says what is left out', () => {
  expect(drawn(huge)).toMatch(/Only a part of the text is drawn[^]*\.\.\. \d+ more steps/);
});

test('control characters never reach the terminal', () => {
  const text = drawn(explain(LceIndex.fromText('\x1b\n '), { window: 64 }), { name: 'a\x1b[2J' });
  expect(text).not.toContain('\x1b');
  expect(text).toContain('#27 #10 ␣');
});

browserTest('the page marks a query, fits a phone, and keeps markup as text', async (open) => {
  const page = await open(explanationPage(figure, markupName), { width: 380 });
  expect(await page.locator('h1').innerText()).toBe('LCE(2, 16) = 14');
  expect(await page.locator('.levels .popped').count()).toBe(18);
  expect(await page.locator('.levels .walked.i.j').count()).toBeGreaterThan(0);
  await open(explanationPage(huge, 'huge'), { width: 380, dark: true });
  const markup = await open(
    explanationPage(explain(LceIndex.fromText(markupName), { window: 64 }), 'x'),
  );
  expect((await markup.locator('.symbol').allInnerTexts()).join('')).toBe(
    markupName.replaceAll(' ', '␣'),
  );
});
