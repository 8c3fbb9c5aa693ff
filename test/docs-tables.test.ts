import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { formatNames } from '../src/formats/index.js';
import { families } from '../src/generators/index.js';
import { root } from './support/cli.js';

test.each([
  ['generators.md', Object.keys(families)],
  ['formats.md', formatNames],
])('docs/%s has one row for each name', (page, names) => {
  const [table] = readFileSync(join(root, 'docs', page), 'utf8').match(/(^\|.*\n)+/m);
  const firstCells = table.match(/^\|[^|]*/gm).join();
  expect(names.filter((name) => firstCells.split(`\`${name}\``).length !== 2)).toEqual([]);
});
