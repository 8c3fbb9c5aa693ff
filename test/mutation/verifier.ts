// The parts of the verifier's quick plan that cost least for what they reach.
import { expect, test } from 'vitest';
import { engine } from '../../src/engine.js';
import { verify } from '../../src/verify/index.js';

test.each([
  ['the smallest texts, SLPs and parses', [1, 2], 'max-length=300'],
  ['every family', [8], ''],
])('the engine passes on %s', async (_, parts, declare) => {
  const claim = (part) => parts.includes(part);
  const result = await verify(engine, { profile: 'quick', bail: true, claim, declare });
  expect(result.failures).toEqual([]);
  expect(result.cases).toBeGreaterThan(0);
});
