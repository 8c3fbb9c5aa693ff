/**
 * A counterexample on one line, so that a replay needs no file. It names the check or the id, perhaps a
 * configuration, and then the requests in order:
 *
 *     lce: text(97*300 98) lce(0 1)
 *     grammar@gtog: slp(t 97, p 0 0) grammar()
 *     lce*40: text(128*4) lce(0 1)          a flaky case, tried up to 40 times
 */
import { quoted } from '../../formats/printable.js';
import { InputError } from '../../model/errors.js';
import { checkCounterexample } from '../failures/counterexample.js';
import { DIRECTIONS, isSubset, without } from '../failures/traits.js';
import { operationOf, type QueryData } from '../operations/index.js';
import type { Counterexample, Failure, RequestData } from '../result.js';
import { inputFromWords, inputToWords, isInputKind } from '../values/input.js';

const INLINE_CASE = /^([\w/+^-]+)(?:\*(\d+))?(?:@([^:]+))?:((?:\s*\w+\([^()]*\))+)\s*$/;
/** In place of `slp`: the rules' text is written out. */
const TEXT_OF = 'textOf';
/** Past this many characters a case no longer reads as part of a command. */
const LONGEST = 400;

/** Nothing, if the line would be too long. */
export function formatInlineCase(
  counterexample: Counterexample & Partial<Failure>,
): string | undefined {
  const { check, tries, configuration, earlier, input, query } = counterexample;
  const requests = [...earlier, { load: input }, ...(query ? [{ ask: query }] : [])];
  const calls = requests.map((request) =>
    'load' in request
      ? `${'writtenOut' in request.load ? TEXT_OF : request.load.kind}(${inputToWords(request.load)})`
      : `${request.ask.kind}(${operationOf(request.ask).arguments.toWords(request.ask)})`,
  );
  // The case alone would get another id, if it has traits that are not its cause or was told from another.
  const { id, traits = [], incidental = [] } = counterexample;
  const head =
    isSubset(incidental, traits) && isSubset(traits, without(traits, DIRECTIONS)) ? check : id;
  const line = `${head}${tries ? `*${tries}` : ''}${configuration ? `@${configuration}` : ''}: ${calls.join(' ')}`;
  return line.length <= LONGEST ? line : undefined;
}

/** Whether the value of `--replay` is meant as a case, and not as the name of a file. */
export function looksInline(line: string): boolean {
  return /^[\w/+^-]+(\*\d+)?(@[^:]+)?:\s*\w+\(/.test(line);
}

export function parseInlineCase(line: string): Counterexample & { id?: string } {
  try {
    const [, head = '', count, configuration, calls] = INLINE_CASE.exec(line) ?? [];
    if (!calls) throw new InputError('it must look like "lce: text(97 98 97) lce(0 2)"');
    const earlier = [...calls.matchAll(/(\w+)\(([^()]*)\)/g)].map(([, kind, words]) =>
      parseRequest(kind, words),
    );
    const last = earlier.pop()!;
    const loaded = 'load' in last ? last : earlier.pop();
    if (!loaded || !('load' in loaded)) {
      throw new InputError('its last query must follow text(), slp() or lz77()');
    }
    const query = 'ask' in last ? last.ask : undefined;
    const [check, kind] = head.split('/');
    const tries = count === undefined ? undefined : Number(count);
    return {
      ...checkCounterexample({ check, configuration, input: loaded.load, query, earlier, tries }),
      ...(kind && { id: head }),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`cannot replay ${quoted(line)}: ${error.message}`);
  }
}

function parseRequest(kind: string, words: string): RequestData {
  if (kind === TEXT_OF)
    return { load: Object.assign(inputFromWords('slp', words), { writtenOut: true }) };
  if (isInputKind(kind)) return { load: inputFromWords(kind, words) };
  return { ask: { kind, ...operationOf({ kind }).arguments.fromWords(words) } as QueryData };
}
