import { expect, test } from 'vitest';
import { lce, main } from '../../support/cli.js';
import { verifyCommand } from '../../support/verify-command.js';

test('it answers each line, lives on after a bad one, and exits at the end of its input', () => {
  const dialogue = [
    ['length', 'ok 0'],
    ['hello 2', 'unsupported'],
    ['slp 4 t 97 t 98 p 0 1 p 2 2', 'ok'],
    ['lce 2 0 2 1 1', 'ok 2 3'],
    ['lce 1 0 5', expect.stringMatching(/^error .*from 0 to 4, but is 5$/)],
    ['lce 2 0 1', 'error it has 1 of 2 pairs'],
    ['levels', 'error "levels" is no request'],
    ['extract 1 3', 'ok 98 97 98'],
    ['grammar', 'ok 4 t 97 t 98 p 0 1 r 2 2'],
    ['factorize', 'ok 3 t 97 t 98 c 0 2'],
    ['suffixArray', 'ok 4 2 0 3 1'],
    ['lcpArray', 'ok 4 0 2 0 1'],
    ['compare 3 0 2 1 1 2 1', 'ok 1 0 -1'],
    ['lceBackward 2 2 4 0 3', 'ok 2 0'],
    ['count 2 97 98', 'ok 2'],
    ['locate 1 98', 'ok 2 1 3'],
    ['count 0', 'error a pattern must have at least one symbol'],
    [`lz77 2 t 7 c 0 ${2n ** 70n}`, 'ok'],
    ['lce 1 0 2', `ok ${2n ** 70n - 1n}`],
  ];
  const input = dialogue.map(([request]) => request).join('\r\n\r\n');
  const { status, stdout, stderr } = lce(['adapter'], { input });
  expect(stdout.trimEnd().split('\n')).toEqual(dialogue.map(([, reply]) => reply));
  expect([status, stderr]).toEqual([0, '']);
});

test('its greeting offers all that the protocol has, and nothing else', () => {
  expect(lce(['adapter'], { input: 'hello 1\n' }).stdout).toBe(
    'ok name=lce-recompression text slp lz77 lce length extract grammar factorize lceBackward compare suffixArray lcpArray count locate ' +
      `max-symbol=4294967295 max-length=${2n ** 256n} claim=recompression claim=consistent claim=log-time\n`,
  );
});

test('it passes a share of the plan, in every form of input', () => {
  const report = verifyCommand([process.execPath, main, 'adapter'], '--shard', '2/16');
  expect(report).toMatchObject({ status: 0, failures: [], warnings: [] });
  expect(Object.keys(report.coverage.inputs).sort()).toEqual(['lz77', 'slp', 'text']);
});
