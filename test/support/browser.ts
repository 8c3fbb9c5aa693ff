import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, test } from 'vitest';

const executablePath = ['chromium', 'chromium-browser', 'google-chrome']
  .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
  .find((path) => existsSync(path));

/** A name that would show, run or fetch something if a page took it for markup. */
export const markupName = `<img src=x onerror="alert(1)"><b id='injected'>&amp;`;

/**
 * A test that gets `open(html, { width, dark })`, which loads a page in headless Chromium and
 * returns Playwright's Page. The test fails if a page logs an error, asks for anything, opens a
 * dialog, is wider than its window, or takes `markupName` for markup.
 */
export function browserTest(name, body) {
  test(name, async (context) => {
    if (!executablePath && process.env.CI) throw new Error('CI needs chromium on the PATH');
    context.skip(!executablePath, 'chromium is not on the PATH');

    const browser = await chromium.launch({ executablePath });
    const problems = [];
    const open = async (html, { width = 1280, dark = false } = {}) => {
      const page = await browser.newPage({
        viewport: { width, height: 900 },
        colorScheme: dark ? 'dark' : 'light',
        offline: true,
      });
      page.on('console', (line) => line.type() === 'error' && problems.push(line.text()));
      page.on('pageerror', (error) => problems.push(error.message));
      page.on('request', (request) => problems.push(`asked for ${request.url()}`));
      page.on('dialog', (dialog) => problems.push('opened a dialog') && dialog.dismiss());
      await page.setContent(html);
      if (await page.locator('#injected').count()) problems.push('took text for markup');
      const needed = await page.evaluate(() => document.documentElement.scrollWidth);
      if (needed > width) problems.push(`needs ${needed} pixels in a window of ${width}`);
      return page;
    };
    try {
      await body(open, problems);
      expect(problems).toEqual([]);
    } finally {
      await browser.close();
    }
  });
}
