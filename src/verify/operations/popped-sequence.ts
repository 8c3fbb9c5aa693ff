import { Derivation } from '../../bounds/derivation.js';
import { poppedBlockLimit } from '../../bounds/limits.js';
import type { Range } from '../../generators/queries.js';
import { InputError } from '../../model/errors.js';
import { PAIR, RUN, TERMINAL } from '../../model/grammar.js';
import { min } from '../../model/integer.js';
import type { Block } from '../../model/recompression.js';
import * as reference from '../../reference/index.js';
import type { TestCase } from '../test-case.js';
import { exact } from '../values/integers.js';
import { range } from '../values/range.js';
import { claimedAlgorithm, referenceTtog, rightGrammar } from './grammar.js';
import { atMost, listing, wrong } from './mismatch.js';
import { type Mismatch, operation } from './operation.js';

export const poppedSequence = operation({
  name: 'poppedSequence',
  summary: 'a popped sequence is short, and occurs where its word does',
  arguments: range,
  answer: { from: checkedBlocks },
  isLocal: true,
  needs: ['grammar'],
  draw: (testCase) => [
    ...longestRepeat(testCase),
    ...(testCase.length <= 4 ? testCase.ranges : testCase.ranges.slice(-4)),
  ],
  async judge(query, blocks, context) {
    const { testCase } = context;
    const { tree } = await rightGrammar(context);
    const name = `the popped sequence of (${query.start}, ${query.length})`;
    const fails = (cause: string, expected?: string): Mismatch[] => [
      wrong(`${name} ${cause}`, expected, listing(blocks, blockWords)),
    ];
    const judge = (): Mismatch[] => {
      for (const start of occurrences(testCase, query)) {
        if (occursAt(tree, testCase, blocks, { start, length: query.length })) continue;
        return fails(`does not occur at position ${start}, where its word does`);
      }
      if (blocks.some(({ letter }, at) => letter === blocks[at - 1]?.letter)) {
        return fails('leaves equal neighbours unmerged');
      }
      const levels = context.flags.has('claim=ttog') ? referenceTtog(testCase) : undefined;
      if (levels) {
        const expected = reference.poppedSequence(levels, Number(query.start), query.length);
        const letters = testCase.remember('letters', () => new Derivation(levels.grammar));
        if (cuts(letters, expected) !== cuts(tree, blocks)) {
          return fails("is not the reference's", listing(expected, blockWords));
        }
      }
      const limit = poppedBlockLimit(testCase.length, claimedAlgorithm(context));
      return atMost(`the blocks in ${name}`, blocks.length, limit);
    };
    return { compared: Math.max(1, blocks.length), mismatches: judge() };
  },
});

function checkedBlocks(result: unknown): readonly Block[] {
  if (!Array.isArray(result)) throw new InputError('blocks must be an array');
  for (const block of result as Block[]) [block?.letter, block?.count].forEach(exact);
  return result as Block[];
}

function blockWords({ letter, count }: Block): string {
  return count > 1 ? `${letter}^${count}` : String(letter);
}

/** Where blocks cut their word, which does not depend on the names of letters. */
function cuts(tree: Derivation, blocks: readonly Block[]): string {
  return blocks.map(({ letter, count }) => `${tree.lengthOf(letter)}^${count}`).join();
}

function longestRepeat(testCase: TestCase): Range[] {
  const matches = testCase.matches(testCase.pairs);
  let longest: Range | undefined;
  for (const [at, [i, j]] of testCase.pairs.entries()) {
    if (i === j || matches[at] <= (longest?.length ?? 0)) continue;
    longest = { start: i, length: Number(min(matches[at], BigInt(Number.MAX_SAFE_INTEGER))) };
  }
  return longest ? [longest] : [];
}

/** The range's own start, and the other occurrences of its word that the test case's pairs show. */
function occurrences(testCase: TestCase, { start, length }: Range): bigint[] {
  const matches = testCase.matches(testCase.pairs);
  const others = testCase.pairs.filter(([i], at) => i === start && matches[at] >= length);
  return [...new Set([start, ...others.slice(0, 8).map(([, j]) => j)])];
}

/** Whether the blocks are nodes of the derivation tree, side by side, that cover the range. */
function occursAt(
  tree: Derivation,
  testCase: TestCase,
  blocks: readonly Block[],
  range: Range,
): boolean {
  const end = range.start + BigInt(range.length);
  let position = range.start;
  for (const { letter, count } of blocks) {
    if (count < 1 || position >= end || !isNodeAt(tree, letter, position)) return false;
    const step = tree.lengthOf(letter);
    const last = position + step * (BigInt(count) - 1n);
    if (last >= end || !isNodeAt(tree, letter, last)) return false;
    if (count > 2 && testCase.match([position, position + step]) < last - position) {
      return false;
    }
    position = last + step;
  }
  return position === end;
}

function isNodeAt(tree: Derivation, wanted: number, position: bigint): boolean {
  let [node, offset] = [tree.root!, position];
  while (node !== wanted && tree.kinds[node] !== TERMINAL) {
    const firstLength = tree.lengthOf(tree.first[node]);
    const goesRight = tree.kinds[node] === PAIR && offset >= firstLength;
    if (tree.kinds[node] === RUN) offset %= firstLength;
    else if (goesRight) offset -= firstLength;
    node = goesRight ? tree.second[node] : tree.first[node];
  }
  return node === wanted && offset === 0n;
}
