import { type Phrase, phraseLength } from '../../model/phrase.js';
import type { Text } from '../../model/text.js';
import { occurrences } from '../../reference/occurrences.js';
import type { TestCase } from '../test-case.js';
import { describePhrase, parseAnswer } from '../values/parse.js';
import { noArguments } from '../values/value.js';
import { differenceFrom } from './grammar.js';
import { wrong } from './mismatch.js';
import { type Mismatch, operation } from './operation.js';

/** The symbols that may be scanned for longer matches. Beyond it, phrases are sampled evenly. */
const SCAN_BUDGET = 2 ** 22;
const FEWEST_SAMPLES = 4;
/** Sets a parse of another text apart from one that only stops short. */
export const WRONG_TEXT = 'wrong-text';
const VALID = 'factorize=valid';
const SELF_REFERENCE = 'factorize=self-reference';

export const factorize = operation({
  name: 'factorize',
  summary: 'the parse spells the text and, without factorize=valid, is greedy',
  arguments: noArguments,
  answer: parseAnswer,
  takesText: true,
  words: { [SELF_REFERENCE]: 'widens', [VALID]: 'narrows' },
  draw: ({ text, aim }) => (text || aim.writtenOut ? [{}] : []),
  cost: (_, { length }) => Number(length) ** 2 / 64,
  judge(_, phrases, { testCase, flags }) {
    const at = differenceFrom(testCase, { kind: 'lz77', phrases });
    const mismatch =
      at === undefined
        ? !flags.has(VALID) &&
          testCase.text &&
          notGreedy(testCase.text, phrases, flags.has(SELF_REFERENCE))
        : otherText(phrases, at, testCase);
    const compared = Math.max(1, phrases.length);
    return { compared, mismatches: mismatch ? [mismatch] : [] };
  },
});

function otherText(phrases: readonly Phrase[], position: bigint, testCase: TestCase): Mismatch {
  let [index, start] = [0, 0n];
  while (index < phrases.length && start + phraseLength(phrases[index]) <= position) {
    start += phraseLength(phrases[index++]);
  }
  const expected =
    position < testCase.length ? `symbol ${testCase.extract(position, 1)[0]}` : 'the end';
  const actual =
    index < phrases.length
      ? `phrase ${index}, at position ${start}: ${describePhrase(phrases[index])}`
      : 'the end';
  const message = `the parse gives another text, from position ${position} on`;
  return { ...wrong(message, expected, actual), trait: WRONG_TEXT };
}

/** Any source will do, and a single symbol may be a literal or a copy. */
function notGreedy(text: Text, phrases: readonly Phrase[], overlap: boolean): Mismatch | undefined {
  const samples = Math.max(FEWEST_SAMPLES, SCAN_BUDGET / text.length);
  const stride = Math.ceil(phrases.length / samples);
  let position = 0;
  for (const [index, phrase] of phrases.entries()) {
    const length = phrase.kind === 'copy' ? Number(phrase.length) : 1;
    if (!overlap && phrase.kind === 'copy' && Number(phrase.source) + length > position) {
      const message = `phrase ${index} overlaps its source`;
      return { ...wrong(message, 'no overlap', describePhrase(phrase)), hint: SELF_REFERENCE };
    }
    if (index % stride === 0 && position + length < text.length) {
      const longer = text.subarray(position, position + length + 1);
      const [source] = occurrences(text.subarray(0, position + (overlap ? length : 0)), longer, 1);
      if (source !== undefined) {
        const message = `phrase ${index}, at position ${position}, stops short`;
        return {
          ...wrong(
            message,
            `a length above ${length}, as from position ${source}`,
            describePhrase(phrase),
          ),
          hint: VALID,
        };
      }
    }
    position += length;
  }
  return undefined;
}
