// An implementation in this process: a few functions, each of them plain or async.
import { InputError } from '../../model/errors.js';
import { parseCapabilities, splitWords } from '../capabilities.js';
import { operations } from '../operations/index.js';
import { INPUT_KINDS } from '../values/input.js';
import type { Implementation } from './implementation.js';
import type { Counters, Functions, ImplementationObject } from './object-functions.js';
import { BUILDERS, ObjectSession } from './object-session.js';

export function asImplementation<Index>(
  given: ImplementationObject<Index> | Implementation,
  declare?: string,
): Implementation {
  if (typeof given !== 'object' || given === null) {
    throw new InputError('an implementation must be an object, such as { fromText, lce }');
  }
  return 'start' in given ? given : objectImplementation(given, { declare });
}

/**
 * An object behind the verifier's interface. One that is `trusted` runs with no guard against
 * endless loops and changed inputs, which would cost more than a small case does.
 */
export function objectImplementation<Index>(
  object: ImplementationObject<Index> & Counters<Index>,
  { trusted = false, declare = '' } = {},
): Implementation {
  const functions = object as Functions<Index>;
  const has = (name: string): boolean => typeof Reflect.get(object, name) === 'function';
  const inputs = INPUT_KINDS.filter((kind) => has(BUILDERS[kind]));
  if (inputs.length === 0 && !has('factorize')) {
    throw new InputError('an implementation needs fromText, fromSlp, fromLz77 or factorize');
  }
  const words = [
    ...(inputs.length > 0 ? inputs : ['text']),
    ...operations.map(({ name }) => name).filter(has),
    ...splitWords(object.declare),
  ];
  const { limits } = parseCapabilities([...words, ...splitWords(declare)]);
  if (!object.bigint && limits.maxLength > Number.MAX_SAFE_INTEGER) {
    throw new InputError(
      'a max-length of 2^53 or more needs positions as bigint: set bigint: true',
    );
  }
  return {
    name: object.name ?? 'implementation',
    words,
    transport: trusted ? 'call' : 'pipe',
    async start() {
      await object.reset?.();
      return new ObjectSession(functions, words, trusted);
    },
  };
}
