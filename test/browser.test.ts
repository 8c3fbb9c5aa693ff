import { join } from 'node:path';
import { expect } from 'vitest';
import { browserTest } from './support/browser.js';
import { root } from './support/cli.js';

// A page cannot resolve a package's name or a Node module, so this also fails on any dependency.
browserTest('the root import runs in a browser as it is shipped', async (open, problems) => {
  const origin = 'https://package.invalid';
  const page = await open('<!doctype html><title>The root import</title>');
  await page.route(`${origin}/**`, (route) =>
    route.fulfill({
      path: join(root, new URL(route.request().url()).pathname),
      headers: { 'access-control-allow-origin': '*' },
    }),
  );
  const answers = await page.evaluate(`import('${origin}/dist/index.js').then(async (library) => {
    const { LceIndex, factorize } = library;
    const index = LceIndex.load(LceIndex.fromText('abaabaabb').save());
    const huge = LceIndex.fromSlp([
      { kind: 'terminal', symbol: 97 },
      { kind: 'run', base: 0, count: 2n ** 100n },
    ]);
    const streamed = await LceIndex.fromChunks([new TextEncoder().encode('abaabaabb')]);
    const parsed = LceIndex.fromLz77(factorize('abaabaabb'));
    return [index.extract(2, 3), huge.lce(0n, 1n), streamed.lce(0, 3), parsed.lce(0, 3)];
  })`);
  expect(answers).toEqual(['aab', 2n ** 100n - 1n, 5, 5]);
  const unexpected = problems.splice(0).filter((line) => !line.startsWith(`asked for ${origin}/`));
  expect(unexpected).toEqual([]);
});
