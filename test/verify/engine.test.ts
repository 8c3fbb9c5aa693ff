import { expect, test } from 'vitest';
import { engine } from '../../src/engine.js';
import { checkNames, reference, verify } from '../../src/verify/index.js';

test('the reference passes its own checks', async () => {
  const result = await verify(reference, { profile: 'quick', bail: true });
  expect(result.failures).toEqual([]);
  expect(result.ok).toBe(true);
});

test('the engine passes every check of the standard profile', async () => {
  const result = await verify(engine, { bail: true });
  expect(result.failures).toEqual([]);
  expect(result.checks.map(({ name }) => name)).toEqual(checkNames);
});
