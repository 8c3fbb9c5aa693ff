import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../support/cli.js';
import { runLce } from '../../support/cli-in-process.js';
import { buildExample } from '../../support/examples.js';

const bounds = (words, options, tool = []) =>
  runLce(['bounds', ...words.split(' '), ...tool], options);

test('one sweep gives a table, JSON, CSV, a page and a plot', async () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'mine.txt'), 'abracadabra'.repeat(10));
  const reports = '--json r.json --csv r.csv --html r.html --svg r.svg';
  const choice = '--families fibonacci --sizes 2^6..2^8,2^200 --bounds rules --algorithms gtog';
  const run = await bounds(`mine.txt ${choice} ${reports}`, { cwd });
  expect(run).toMatchObject({ status: 0, stderr: '' });
  expect(run.stdout).toContain('The bound holds (6 texts, N = 64 to 2^200, seed 1)');

  const read = (ending) => readFileSync(join(cwd, `r.${ending}`), 'utf8');
  const lengths = ['64', '64', '110', '128', '256', String(2n ** 200n)];
  expect(JSON.parse(read('json')).rows.map(({ length }) => length)).toEqual(lengths);
  const rows = read('csv').trimEnd().split('\n').slice(1);
  expect(rows.map((row) => row.split(',')[4])).toEqual(lengths);
  expect(read('html')).toContain('<h1>The bound holds</h1>');
  expect(read('svg')).toMatch(/^<svg xmlns=[^]*mine\.txt/);
});

test('with --json -, the JSON stands alone', async () => {
  const run = await bounds('- --families none --json -', { input: 'abaabaabb' });
  expect(JSON.parse(run.stdout).rows[0]).toMatchObject({ family: 'standard input', z: 6 });
});

test.skipIf(!existsSync('/dev/full'))(
  'a report that cannot be written does not cost the table',
  async () => {
    const run = await bounds('--families unary --sizes 64 --csv /dev/full', { cwd: scratch() });
    expect([run.status, run.stderr]).toEqual([2, expect.stringContaining('/dev/full')]);
    expect(run.stdout).toContain('bounds hold');
  },
);

test.each(['height', 'gtog-size'])(
  'the saved finds for %s have the ratios in their names',
  async (bound) => {
    const cwd = scratch();
    expect((await bounds(`--search 0.2 --bounds ${bound} --algorithms gtog`, { cwd })).status).toBe(
      0,
    );
    const [file, ...others] = readdirSync(join(cwd, 'worst-cases'));
    const again = `worst-cases/${file} --families none --bounds ${bound} --algorithms gtog --json -`;
    const { ratio } = JSON.parse((await bounds(again, { cwd })).stdout).rows.at(-1);
    expect([file, others]).toEqual([expect.stringContaining(`-${ratio.toFixed(4)}.`), []]);
  },
);

test('an adapter is measured, and fails once it stops sharing rules', async () => {
  const words = '--families fibonacci --sizes 100,2^14 --';
  const right = await bounds(words, {}, buildExample('recompression.ts'));
  expect([right.status, right.stdout]).toEqual([0, expect.stringContaining('All 4 bounds hold')]);
  expect(right.stdout).not.toContain('regression');

  const letter = 'letters.get(piece[0])!.get(piece[1])!';
  const unshared = [letter, `rules.push(rules[${letter}]) - 1`];
  const wrong = await bounds(words, {}, buildExample('recompression.ts', [unshared]));
  expect(wrong.status).toBe(1);
  expect(wrong.stdout).toMatch(/rules, from text: measured .* \(first on fibonacci, N = 2\^14/);
});

test('a search saves the input on which an implementation fails', async () => {
  const cwd = scratch();
  const tool = [process.execPath, '-e', 'process.exit(3)', '{in:text}', '{out:grammar}'];
  const run = await bounds('--search 60 --save finds --', { cwd }, tool);
  const [, length] = /crash, from text: .*\(a candidate, N = (\d+)\)/.exec(run.stdout);
  expect(run.status).toBe(1);
  expect(readFileSync(join(cwd, 'finds/fault-rules-1.txt'))).toHaveLength(Number(length));
});

test.each([
  ['--bounds size', 'there is no bound "size"; the bounds are rules,'],
  ['--sizes 2^9..2^6', 'a range runs upward'],
  ['--families none', 'no bound applies'],
  ['--families uniform --sizes 2^99', 'uniform past N = 2^24'],
  ['--json - --csv /dev/stdout', 'only one report'],
  ['--json r --csv ./r', 'only one report'],
  ['--search 1 --bounds rules,height', 'a search takes one bound'],
  ['--declare claim=ttog', 'need a command after --'],
  ['-- ./absent-program', 'absent-program'],
])('%s is refused', async (words, cause) => {
  const run = await bounds(words, { cwd: scratch() });
  expect(run).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
});
