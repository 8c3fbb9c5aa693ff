import type { PolynomialHash } from '../../generators/collisions/index.js';
import { InputError } from '../../model/errors.js';
import type { Precondition } from './precondition.js';

/** `hash=BASE:MODULUS,...`. Unlike the other words it rules out no input, but invites those that collide. */
export const hashes: Precondition<{ hashes: readonly PolynomialHash[] }> = {
  about: 'text',
  words: { hash: { narrows: (before, after) => before !== undefined && after === undefined } },
  read: (values) => ({ hashes: values.get('hash')?.split(',').map(readHash) ?? [] }),
  holds: () => true,
  repair: (input) => input,
  untested: () => [],
  suggest: () => undefined,
};

function readHash(word: string): PolynomialHash {
  const [, base, modulus] = /^(\d+):(\d+)$/.exec(word) ?? [];
  if (modulus && BigInt(modulus) >= 2n) return { base: BigInt(base), modulus: BigInt(modulus) };
  throw new InputError(
    `each hash must be BASE:MODULUS in decimal, with a modulus of 2 or more, but one is "${word}"`,
  );
}
