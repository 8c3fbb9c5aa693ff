import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { formatNames } from '../src/formats/index.js';
import { families } from '../src/generators/index.js';
import { root } from './support/cli.js';

test.each([
  ['generators.md', Object.keys(families)],
  ['formats.md', formatNames],
])('docs/%s has a row for each name', (page, names) => {
  const firstCells = readFileSync(join(root, 'docs', page), 'utf8')
    .match(/^\|[^|]*/gm)
    .join();
  expect(names.filter((name) => !firstCells.includes(`\`${name}\``))).toEqual([]);
});
