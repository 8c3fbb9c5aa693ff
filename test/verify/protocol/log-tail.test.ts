import { expect, test } from 'vitest';
import { LogTail } from '../../../src/verify/implementations/protocol/log-tail.js';

test('keeps the last twenty lines', () => {
  const lines = Array.from({ length: 100 }, (_, line) => `line ${line}`);
  const log = new LogTail();
  log.write('stdout', 'first\nunfinished ');
  log.write('stdout', `${lines.join('\r\n')}\n`);
  expect(log.lines()).toEqual(lines.slice(-20));
});

test('the pieces of a line are joined within their own stream', () => {
  const log = new LogTail();
  log.write('stdout', 'read');
  log.write('stderr', 'warning\nno line end');
  log.write('stdout', 'ing\n');
  expect(log.lines()).toEqual(['warning', 'reading', 'no line end']);
});

test('a line that never ends stays short', () => {
  const log = new LogTail();
  for (let piece = 0; piece < 100; piece++) log.write('stderr', 'x'.repeat(1000));
  expect(log.lines()).toEqual([`${'x'.repeat(300)}...`]);
});
