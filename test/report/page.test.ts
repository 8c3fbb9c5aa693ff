import { expect, test } from 'vitest';
import { html, trusted } from '../../src/report/html.js';
import { badge, renderPage, table } from '../../src/report/page.js';
import { browserTest, markupName } from '../support/browser.js';

test('a template escapes its values, and nests', () => {
  const items = ['<', 2n, html`<i>${'&'}</i>`, false, undefined, 0];
  expect(String(html`<p title="${`"'`}">${items}</p>`)).toBe(
    '<p title="&#34;&#39;">&#60;2<i>&#38;</i>0</p>',
  );
});

browserTest(
  'a page keeps markup as text, and fits a narrow dark window',
  async (open, problems) => {
    const wide = Array.from({ length: 30 }, () => ({ heading: markupName, cell: (row) => row }));
    const frame = { title: markupName, headline: markupName.repeat(3), tone: 'fail' };
    const body = [badge('warn', 'untested'), table(wide, [markupName])];
    const page = await open(renderPage({ ...frame, facts: { [markupName]: markupName }, body }), {
      width: 360,
      dark: true,
    });
    expect(await page.title()).toBe(markupName);
    expect(await page.locator('td').first().textContent()).toBe(markupName);
    expect(problems).toEqual([]);

    // The same watch must notice a page that lets markup through.
    await open(renderPage({ ...frame, body: trusted('<b id="injected"></b>') }));
    expect(problems.splice(0)).toEqual(['took text for markup']);
  },
);
