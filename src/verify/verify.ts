import { InputError, unknownName } from '../model/errors.js';
import type { Implementation } from './implementations/implementation.js';
import { asImplementation } from './implementations/object.js';
import type { ImplementationObject } from './implementations/object-functions.js';
import type { VerifyOptions } from './options.js';
import { checkNames } from './properties/index.js';
import { PROFILES, type VerifyResult } from './result.js';
import { Verification } from './runner/verification.js';

/**
 * Checks an implementation against the reference. A fault of the implementation is part of the
 * result; the promise rejects only for bad options or a command that cannot be started.
 */
export async function verify<Index>(
  implementation: ImplementationObject<Index> | Implementation,
  options: VerifyOptions = {},
): Promise<VerifyResult> {
  checkOptions(options);
  return new Verification(asImplementation(implementation, options.declare), options).run();
}

function checkOptions({
  seed,
  profile,
  time,
  timeout,
  shrinkTime,
  only,
  maxText,
  shard,
}: VerifyOptions): void {
  if (seed !== undefined && !Number.isSafeInteger(seed)) {
    throw new InputError(`the seed must be a whole number, but is ${seed}`);
  }
  if (profile !== undefined && !PROFILES.includes(profile)) {
    throw unknownName('profile', profile, PROFILES);
  }
  for (const [name, seconds] of Object.entries({ time, timeout, shrinkTime })) {
    if (seconds === undefined || (typeof seconds === 'number' && seconds > 0)) continue;
    throw new InputError(`${name} must be a positive number of seconds, but is ${seconds}`);
  }
  if (maxText !== undefined && !(Number.isSafeInteger(maxText) && maxText > 0)) {
    throw new InputError(`maxText must be a whole number of 1 or more, but is ${maxText}`);
  }
  if (only !== undefined && typeof only !== 'object') {
    throw new InputError('only must be a list of the names of checks');
  }
  const unknown = only?.find((name) => !checkNames.includes(name));
  if (unknown !== undefined) throw unknownName('check', unknown, checkNames);
  const { index = 1, count = 1 } = shard ?? {};
  if (![index, count].every(Number.isInteger) || index < 1 || index > count) {
    throw new InputError(
      `a shard's index must be from 1 to its count, but is ${index} of ${count}`,
    );
  }
}
