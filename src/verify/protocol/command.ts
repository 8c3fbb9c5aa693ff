import { InputError } from '../../model/errors.js';
import type { Implementation } from '../implementation.js';
import { AdapterSession } from './adapter.js';

/** The implementation behind a command: its program and arguments, run without a shell. */
export function commandImplementation(words: readonly string[]): Implementation {
  if (!words[0]) throw new InputError('the command to run is empty');
  const name = words.join(' ');
  return { name, transport: 'pipe', start: (timeoutMs) => AdapterSession.start(words, timeoutMs) };
}
