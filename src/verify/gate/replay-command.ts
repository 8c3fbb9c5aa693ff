import { printable } from '../../formats/printable.js';
import type { Failure, VerifyResult } from '../result.js';
import { formatInlineCase } from './inline-case.js';
import type { Run } from './report.js';

/**
 * The command that meets a failure again: with the case itself if that is short, else with its
 * file, else with the case of the plan in which it was found. `launcher` is how `lce` is started.
 */
export function replayCommand(
  failure: Failure & { savedAs?: string },
  { seed, profile }: VerifyResult,
  run: Run,
  launcher: readonly string[],
  shrinkTime?: number,
): string {
  const inline = formatInlineCase(failure);
  const origin = failure.foundIn.case;
  const file = failure.savedAs ?? run.replay ?? /^saved\/(.*)/s.exec(origin)?.[1];
  const words = [...launcher, 'verify'];
  if (failure.check === 'start') words.push('--profile', 'quick');
  else if (inline !== undefined) words.push('--replay', inline);
  else if (file !== undefined) words.push('--replay', file);
  else {
    // One case alone would not send the earlier requests.
    const isAlone = failure.earlier.length === 0;
    if (origin.startsWith('file/')) words.push(...run.files, ...flag('from', run.from));
    words.push(
      ...flag('seed', seed),
      ...flag('profile', profile),
      ...flag('max-text', run.maxText),
    );
    words.push(...(isAlone ? flag('case', origin) : flag('time', run.time)));
    words.push(...run.only.flatMap((check) => flag('only', check)));
  }
  words.push(
    ...flag('declare', run.declare),
    ...flag('timeout', run.timeout),
    ...flag('shrink-time', shrinkTime),
  );
  return shellLine(run.command.length > 0 ? [...words, '--', ...run.command] : words);
}

function flag(name: string, value: string | number | undefined): string[] {
  return value === undefined ? [] : [`--${name}`, String(value)];
}

/** Words as one printable line that a POSIX shell splits into the same words. */
export function shellLine(words: readonly string[]): string {
  return words.map(shellWord).join(' ');
}

function shellWord(word: string): string {
  if (/^[\w@%+:,./-][\w@%+:,./=-]*$/.test(word)) return word;
  // `##[` would be a command to GitHub's runner, wherever in a line it stands.
  if (printable(word) === word && !word.includes('##[')) {
    return `'${word.replaceAll("'", `'\\''`)}'`;
  }
  const escaped = word.replace(/[^ -~]+|[\\'[]/g, (piece) =>
    [...Buffer.from(piece)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join(''),
  );
  return `$'${escaped}'`;
}
