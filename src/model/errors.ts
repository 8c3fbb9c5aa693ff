/** A malformed text, grammar, parse or file. The message names the place and the cause. */
export class InputError extends Error {
  override name = 'InputError';
}

/** An input that may be valid, but passes a stated limit or the memory at hand. */
export class LimitError extends InputError {
  override name = 'LimitError';
}

/** For a name that is not in its table. */
export function unknownName(
  noun: string,
  name: string,
  known: readonly string[],
  plural = `${noun}s`,
): InputError {
  return new InputError(
    `there is no ${noun} ${JSON.stringify(name)}; the ${plural} are ${known.join(', ')}`,
  );
}
