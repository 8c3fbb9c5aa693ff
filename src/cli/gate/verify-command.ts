import {
  commandImplementation,
  verify,
  type VerifyOptions,
  type VerifyResult,
} from '../../verify/index.js';

/** Verifies the program that these words start, or the built-in engine if there are none. */
export async function verifyCommand(
  words: readonly string[],
  options: VerifyOptions,
): Promise<VerifyResult> {
  if (words.length > 0) return verify(commandImplementation(words), options);
  const { engine } = await import('../../engine.js');
  return verify(engine, options);
}
