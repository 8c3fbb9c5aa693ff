import { expect, test } from 'vitest';
import { compressed, hashing, longest, parsing, recompressing } from './catalogue/bases.js';
import { faults } from './catalogue/faults.js';
import { expectCaught, verified } from './catalogue/run.js';

test.each(Object.entries(faults))('one that %s is caught', (_, fault) => expectCaught(fault));

test.each(
  Object.entries({
    compressed: compressed((answer) => answer),
    hashing: hashing({
      base: 0x1b873593cc9e2d51n,
      reduce: (value) => ((value % (2n ** 61n - 1n)) + 2n ** 61n - 1n) % (2n ** 61n - 1n),
    }),
    parsing: parsing(longest),
    ttog: recompressing('text', {}, 'claim=ttog max-length=5000'),
    simttog: { ...recompressing('slp', {}, `claim=ttog max-length=${2n ** 70n}`), only: ['ttog'] },
    'simttog, within its bounds': recompressing('slp', {}, `claim=ttog max-length=${2 ** 20}`),
  }),
)('%s passes with no fault planted', async (_, object) => {
  expect(await verified(object)).toMatchObject({ ok: true, failures: [] });
});
