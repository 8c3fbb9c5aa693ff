import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { encodeInput, readInputFile } from '../../src/formats/index.js';
import { root } from '../support/cli.js';

const sample = (name) => join(root, '../shared/samples', name);

describe.skipIf(!existsSync(sample('versions')))('files that the real tools wrote', () => {
  test.each([
    ['versions.lz77', 'versions', 'text'],
    ['versions.slp', 'versions', 'text'],
    ['versions-unpruned.slp', 'versions', 'text'],
    ['versions.rlslp', 'versions', 'text'],
    ['versions.slg', 'versions', 'text'],
    ['versions-40.slg', 'versions', 'text'],
    ['versions-repair.R', 'versions', 'text'],
    ['versions-repair', 'versions', 'text'],
    ['versions-bigrepair.C', 'versions', 'text'],
    ['tokens-irepair.R', 'tokens', 'u32'],
  ])('%s gives %s', async (name, source, format) => {
    const [text] = encodeInput(format, await readInputFile(sample(name)));
    expect(readFileSync(sample(source)).equals(text)).toBe(true);
  });

  test.each([
    ['versions.lz77', 'kempa-lz77'],
    ['versions-unpruned.slp', 'kempa-slp'],
    ['versions.rlslp', 'kempa-rlslp'],
    ['versions.slg', 'kempa-slg'],
    ['versions-40.slg', 'kempa-slg-40'],
  ])('%s is written again byte for byte', async (name, format) => {
    const [file] = encodeInput(format, await readInputFile(sample(name)));
    expect(readFileSync(sample(name)).equals(file)).toBe(true);
  });
});
