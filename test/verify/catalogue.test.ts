import { expect, test } from 'vitest';
import { verify } from '../../src/verify/index.js';
import { objectImplementation } from '../../src/verify/implementations/object.js';
import { compressed, hashing, longest, parsing, recompressing } from './catalogue/bases.js';
import { faults } from './catalogue/faults.js';

/** The plan that an adapter gets, without the cost of a guard or a pipe. */
function verified(object, options) {
  const implementation = { ...objectImplementation(object, { trusted: true }), transport: 'pipe' };
  return verify(implementation, { profile: 'quick', shrinkTime: 600, ...options });
}

test.each(Object.entries(faults))('one that %s is caught', async (_, [id, size, make, profile]) => {
  const { failures } = await verified(make(), profile && { profile });
  expect(failures.map((failure) => failure.id)).toEqual([id]);
  const [failure] = failures;
  expect(failure.input.size).toBeLessThanOrEqual(size);
  expect(failure.foundIn.case, 'by design, and not by luck').not.toMatch(/^random\//);

  const saved = [{ name: 'again', counterexample: JSON.parse(JSON.stringify(failure)) }];
  const replayed = await verified(make(), { saved, replay: true });
  expect(replayed.failures).toMatchObject([{ id, input: failure.input }]);
});

test.each(
  Object.entries({
    compressed: compressed((answer) => answer),
    hashing: hashing({
      reduce: (value) => ((value % (2n ** 61n - 1n)) + 2n ** 61n - 1n) % (2n ** 61n - 1n),
    }),
    parsing: parsing(longest),
    ttog: recompressing('text', {}, 'claim=ttog max-length=5000'),
    simttog: recompressing('slp', {}, `claim=ttog max-length=${2n ** 70n}`),
  }),
)('%s passes with no fault planted', async (_, object) => {
  expect(await verified(object)).toMatchObject({ ok: true, failures: [] });
});
