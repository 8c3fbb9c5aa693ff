import { InputError } from '../../../model/errors.js';
import type { Implementation } from '../implementation.js';
import { AdapterSession } from './adapter.js';
import { ToolSession } from './tool.js';
import { namesFiles, ToolCommand } from './tool-command.js';

/**
 * The implementation behind a program and its arguments, which run without a shell: a file-to-file
 * tool if they hold `{in:FORMAT}` or `{out:FORMAT}`, and otherwise an adapter.
 */
export function commandImplementation(words: readonly string[]): Implementation {
  if (!words[0]) throw new InputError('the command to run is empty');
  const name = words.join(' ');
  if (!namesFiles(words)) {
    return {
      name,
      transport: 'pipe',
      start: (timeoutMs, signal) => AdapterSession.start(words, timeoutMs, signal),
    };
  }
  const command = new ToolCommand(words);
  return { name, transport: 'launch', start: () => Promise.resolve(new ToolSession(command)) };
}
