// The count behind each bound: from what an implementation tells of its build, or from its grammar.
import type { Derivation } from '../bounds/derivation.js';
import { extractStepLimit, lceStepLimit } from '../bounds/limits.js';
import type { BoundName } from '../bounds/theorems.js';
import { countExtractSteps, walkLce } from '../bounds/walk.js';
import { narrowed } from '../model/integer.js';
import type { Algorithm, LevelTrace } from '../model/recompression.js';
import type { AnswerTo, Levels, Query } from '../verify/index.js';
import type { Row } from './result.js';
import { pairsOf, phrasesOf, rangesOf, type SweepCase } from './sweep-case.js';

/** How many of a text's pairs have the popped sequence of their match taken. */
const POPPED_SEQUENCES = 12;

/** A share is rounded up to this many parts, so that one just above 3/4 stays above it. */
const SHARE_PARTS = 2n ** 40n;

/** One count, with the sizes that differ from its text's own. */
export type Count = Pick<Row, 'measured' | 'n' | 'z' | 'zFrom' | 'extracted' | 'notExercised'>;

export type Counts = Partial<Record<BoundName, () => Count[] | Promise<Count[]>>>;

export type Ask = <Asked extends Query>(query: Asked) => Promise<AnswerTo<Asked>>;

/** What a grammar shows by itself, when the paper's queries are walked on it. */
export const GRAMMAR_BOUNDS = ['rules', 'height', 'lce-steps', 'extract-steps'] as const;

export function countsOfGrammar(
  tree: Derivation,
  sweepCase: SweepCase,
  algorithm: Algorithm,
): Counts {
  // Without a cap, a walk on a wrong grammar could take N steps.
  const N = tree.length;
  return {
    rules: () => [{ measured: tree.rules }],
    height: () => [{ measured: tree.height }],
    'lce-steps'() {
      const counts: Count[] = [];
      for (const [i, j] of pairsOf(sweepCase)) {
        const { steps, answer } = walkLce(tree, i, j, { cap: 4 * lceStepLimit(N, algorithm) });
        counts.push({ measured: steps });
        if (answer === undefined) break;
      }
      return counts;
    },
    'extract-steps': () =>
      rangesOf(sweepCase).map(({ start, length }) => {
        const cap = 4 * extractStepLimit(N, length, algorithm);
        return { measured: countExtractSteps(tree, start, length, cap), extracted: length };
      }),
  } satisfies Record<(typeof GRAMMAR_BOUNDS)[number], unknown>;
}

export function countsOfBuild(told: Levels, ask: Ask, sweepCase: SweepCase): Required<Counts> {
  const { traces, conversion } = told;
  const ofLevels = (count: (level: LevelTrace) => number): number[] => traces.map(count);
  const work = sum(ofLevels((level) => level.work));
  const size = (): Count[] =>
    counted(
      most(ofLevels((level) => Math.max(level.sizeBefore, level.sizeAfter))),
      !traces.some(({ on }) => on === 'grammar') && 'the text is shorter than its grammar',
    );
  const longBlocks = (total: (counts: number[]) => number) => (): Count[] => {
    const measured = total(ofLevels((level) => level.longBlocks));
    return counted(measured, measured === 0 && 'the text has no long block');
  };
  const fromParse = (measured: number): Count[] =>
    conversion ? [{ measured, n: conversion.n, ...phrasesOf(sweepCase) }] : [];

  return {
    rules: () => counted(told.rules),
    height: () => counted(told.height),
    levels: () => counted(traces.length),
    shrinkage: () =>
      counted(
        most(ofLevels(shareLeft)),
        !traces.some(({ partition }) => partition === 'text') && 'the text needs no PComp',
      ),
    async 'popped-blocks'() {
      const pairs = pairsOf(sweepCase).slice(0, POPPED_SEQUENCES);
      const blocks: number[] = [];
      for (const [at, match] of (await ask({ kind: 'lce', pairs })).entries()) {
        // The verifier asks about short ranges only, but the engine takes one of any length.
        const length = narrowed(match) as number;
        blocks.push((await ask({ kind: 'poppedSequence', start: pairs[at][0], length })).length);
      }
      return counted(most(blocks));
    },
    'lce-steps': async () =>
      counted(most((await ask({ kind: 'lceSteps', pairs: pairsOf(sweepCase) })).map(Number))),
    async 'extract-steps'() {
      const counts: Count[] = [];
      for (const range of rangesOf(sweepCase)) {
        const steps = await ask({ kind: 'extractSteps', ...range });
        counts.push({ measured: Number(steps), extracted: range.length });
      }
      return counts;
    },
    'ttog-work': () => counted(work),
    'simttog-work': () => counted(work),
    'simttog-size': size,
    'gtog-work': () => counted(work),
    'gtog-size': size,
    'long-blocks': longBlocks(most),
    'all-long-blocks': longBlocks(sum),
    'lz77-slp': () => fromParse(conversion?.n ?? 0),
    'lz77-work': () => fromParse((conversion?.work ?? 0) + work),
  };
}

function counted(measured: number, notExercised: string | false = false): Count[] {
  return [{ measured, ...(notExercised && { notExercised }) }];
}

/** The share of the pairs of neighbours that a level leaves, if Algorithm 1 chose it for the text. */
function shareLeft({ partition, lengthBefore, lengthAfter }: LevelTrace): number {
  if (partition !== 'text') return 0;
  const [before, after] = [lengthBefore - 1n, lengthAfter - 1n];
  return Number((after * SHARE_PARTS + before - 1n) / before) / Number(SHARE_PARTS);
}

function most(counts: readonly number[]): number {
  return counts.reduce((highest, count) => Math.max(highest, count), 0);
}

function sum(counts: readonly number[]): number {
  return counts.reduce((total, count) => total + count, 0);
}
