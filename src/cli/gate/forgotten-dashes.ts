import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { InputError } from '../../model/errors.js';

/** The first bytes of a script, and of an ELF and a Mach-O executable. */
const PROGRAM_MAGIC = /^(2321|7f454c46|cffaedfe|cafebabe)/;
const EXECUTABLE = 0o111;

/** Without its `--`, a program would be read as a text, and the built-in engine would pass on it. */
export function refuseProgram(word: string): void {
  const advice = `${word} is a program: to verify it, put -- before it`;
  if (isProgram(word)) throw new InputError(`${advice}; to read it as a text, add --from text`);
  const folders = process.env.PATH?.split(delimiter) ?? [];
  if (!existsSync(word) && folders.some((folder) => isProgram(join(folder, word)))) {
    throw new InputError(advice);
  }
}

/** The mode alone would not tell, since on some file systems every file is executable. */
function isProgram(path: string): boolean {
  try {
    const stats = statSync(path);
    if (!stats.isFile() || (stats.mode & EXECUTABLE) === 0) return false;
    const [file, head] = [openSync(path, 'r'), Buffer.alloc(4)];
    readSync(file, head);
    closeSync(file);
    return PROGRAM_MAGIC.test(head.toString('hex'));
  } catch {
    // Reading it as an input will name the cause.
    return false;
  }
}
