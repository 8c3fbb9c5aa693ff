import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { expect, test } from 'vitest';
import { commands } from '../../src/cli/commands.js';
import { lce, root } from '../support/cli.js';
import { runLce } from '../support/cli-in-process.js';

test.each(['--version', '-V'])('%s is that of the package', (flag) => {
  const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  expect(lce([flag])).toMatchObject({ status: 0, stdout: `${version}\n` });
});

test('--help lists every command', async () => {
  const { status, stdout } = await runLce(['--help']);
  expect(status).toBe(0);
  for (const name of Object.keys(commands)) expect(stdout).toContain(`\n  ${name} `);
});

test("a command's --help ends with its examples", async () => {
  const { examples } = await commands.query.load();
  const { status, stdout } = await runLce(['query', '--help']);
  expect([status, stdout.split('Examples:\n  ')[1]]).toEqual([0, `${examples.join('\n  ')}\n`]);
});

test.each(Object.keys(commands))('%s has examples, and knows their flags', async (name) => {
  const { examples, define } = await commands[name].load();
  const calls = examples.flatMap((line) => line.match(`lce ${name}\\b[^|<>]*`) ?? []);
  expect(calls).not.toEqual([]);
  for (const call of calls) {
    const command = new Command(name).exitOverride();
    define(command, undefined);
    expect(command.parseOptions(call.trim().split(' ').slice(2)).unknown).toEqual([]);
  }
});

test.each([
  [[], 'Usage: lce'],
  [['qeury'], 'Did you mean query?'],
  [['help', 'qeury'], 'Did you mean query?'],
  [['stats', 'x', '--jsno'], 'Did you mean --json?'],
  [['stats'], "missing required argument 'input'"],
  [['stats', 'x', 'y'], 'too many arguments'],
  [['stats', 'x', '--from', 'slp'], 'kempa-slp'],
  [['stats', '--', '--z'], 'cannot read --z'],
])('%j is bad usage', async (words, message) => {
  const { status, stdout, stderr } = await runLce(words);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(message);
});

test('an error is one line, in which a name stays text', () => {
  expect(lce(['stats', 'no\x1b[2Jfile'])).toMatchObject({
    status: 2,
    stderr: 'lce: cannot read no\\x1b[2Jfile: no such file or directory\n',
  });
});

test('bad usage ends the process with code 2', () => {
  expect(lce(['qeury']).status).toBe(2);
});
