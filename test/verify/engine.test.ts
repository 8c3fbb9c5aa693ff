import { expect, test } from 'vitest';
import { engine } from '../../src/engine.js';
import { checkNames, reference, verify } from '../../src/verify/index.js';

test('the reference passes its own checks', async () => {
  const result = await verify(reference, {
    profile: 'quick',
    bail: true,
    declare: 'max-length=300',
  });
  expect(result.failures).toEqual([]);
  expect(result.ok).toBe(true);
});

// `npm run gate` runs the standard profile.
test('the engine passes every check', async () => {
  const result = await verify(engine, {
    profile: 'quick',
    bail: true,
    declare: 'max-length=16384',
  });
  expect(result.failures).toEqual([]);
  expect(result.checks.map(({ name }) => name)).toEqual(checkNames);
});
