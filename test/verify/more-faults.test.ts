import { expect, test } from 'vitest';
import { largeFaults, moreFaults, rightOnes } from './catalogue/more-faults.js';
import { expectCaught, verified } from './catalogue/run.js';

test.each(Object.entries(moreFaults))('one that %s is caught', (_, fault) => expectCaught(fault));

test.each(Object.entries(largeFaults))('one that %s is caught', async (_, [check, name, make]) => {
  const options = { profile: 'standard', case: name, shrinkTime: 0.001, bail: true };
  expect((await verified(make(), options)).failures).toMatchObject([{ check, unfinished: true }]);
});

test.each(Object.entries(rightOnes))('%s raises no alarm', async (_, object) => {
  expect(await verified(object)).toMatchObject({ ok: true, failures: [] });
});
