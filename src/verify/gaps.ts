// What a run leaves untested, as far as the greeting and the options tell.
import { MAX_SYMBOL } from '../model/text.js';
import { INPUT_KINDS } from './capabilities.js';
import { checks, missingWords } from './checks/index.js';
import type { VerifyOptions } from './options.js';
import type { Scope } from './plan/scope.js';
import { lengthName } from './plan/shapes.js';
import { SHORTEST_TIMED } from './plan/timed.js';
import type { Untested } from './result.js';
import type { Target } from './target.js';

export function* gapsOf(
  targets: readonly Target[],
  { capabilities, longest }: Scope,
  { only, replay, case: oneCase }: VerifyOptions,
): Iterable<Untested> {
  if (replay || oneCase !== undefined) return;
  const { flags, inputs, limits } = capabilities;
  const lacks = (words: readonly string[]): string =>
    `its greeting lacks ${words.join(' and ').replaceAll('|', ' or ')}`;

  const absent = INPUT_KINDS.filter((kind) => !flags.has(kind));
  if (absent.length > 0) {
    yield { what: `${absent.join(', ')} inputs`, why: 'it does not take them' };
  }
  const notChosen: string[] = [];
  const notOffered: string[] = [];
  for (const check of checks) {
    const missing = targets.map((target) => missingWords(check, target.capabilities.flags));
    const isChosen = !only?.length || only.includes(check.name);
    if (missing.some((words) => words.length === 0)) {
      if (!isChosen) notChosen.push(check.name);
    } else if (only?.includes(check.name)) {
      yield { what: `the check ${check.name}`, why: lacks(missing[0]) };
    } else if (isChosen && !check.isLocal) notOffered.push(check.name);
  }
  if (notChosen.length > 0) yield { what: notChosen.join(', '), why: 'other checks were chosen' };
  if (notOffered.length > 0) {
    yield { what: notOffered.join(', '), why: 'its greeting lacks their queries or claims' };
  }

  const { minSymbol, maxSymbol, minLength, maxLength } = limits;
  const declared = (what: string, word: string): Untested => ({
    what,
    why: `its limit is ${word}`,
  });
  if (minSymbol > 0) yield declared(`symbols below ${minSymbol}`, `min-symbol=${minSymbol}`);
  if (maxSymbol < MAX_SYMBOL) {
    yield declared(`symbols above ${maxSymbol}`, `max-symbol=${maxSymbol}`);
  }
  if (minLength > 0) yield declared(`N below ${minLength}`, `min-length=${minLength}`);
  if (longest < maxLength) {
    const isText = inputs.every((kind) => kind === 'text');
    const why = isText ? 'such a text is too long to send' : 'the plan ends there';
    yield { what: `N above ${shown(longest)}`, why };
  } else yield { what: `N above ${shown(maxLength)}`, why: 'that is its max-length' };
  if (flags.has('slp') && flags.has('slp-shape=reduced')) {
    yield declared('SLPs with unused rules or repeated terminals', 'slp-shape=reduced');
  }
  if (flags.has('claim=log-time') && longest < SHORTEST_TIMED) {
    yield {
      what: 'claim=log-time',
      why: `it shows only from N = ${shown(BigInt(SHORTEST_TIMED))} on`,
    };
  }
}

function shown(length: bigint): string {
  const name = lengthName(length);
  return name.startsWith('2^') ? name : length.toLocaleString('en-US');
}
