import { grammar, type RightGrammar, rightGrammar } from '../operations/grammar.js';
import type { Query } from '../operations/index.js';
import type { Context, Declared, Judgement, Mismatch, Operation } from '../operations/operation.js';
import type { FailureKind } from '../result.js';
import type { TestCase } from '../test-case.js';

/** Something that must hold of an implementation. Reports and `--only` call it a check. */
export interface Property<Args = object> {
  readonly name: string;
  readonly summary: string;
  /** The greeting words that it needs. `a|b` is either. */
  readonly needs: readonly string[];
  /** Whose queries it judges. */
  readonly operation: Operation<string, Args>;
  /** A case that is limited to some checks runs this one with the one named here. */
  readonly runsWith?: string;
  /** Its evidence is a time, so its query is neither split nor shrunk. */
  readonly timed?: boolean;
  draw(testCase: TestCase, declared: Declared): readonly Args[];
  judge(args: Args, context: Context): Promise<Judgement<Args>>;
}

/** A request that got no answer. It is the failure of the query's own check, whoever asked. */
export class Unanswered extends Error {
  constructor(
    readonly kind: FailureKind,
    message: string,
    readonly query: Query,
  ) {
    super(message);
  }
}

/** That an operation's answers are right. */
export function answerProperty(operation: Operation): Property {
  const { name, summary, needs = [], runsWith } = operation;
  return {
    ...{ name, summary, runsWith, operation, needs: [name, ...needs] },
    draw: (testCase, declared) => operation.draw(testCase, declared),
    judge: async (args, context) =>
      operation.judge(args, await context.ask(operation, args), context),
  };
}

/** A property of the grammar alone, beyond its text. */
export function grammarProperty(
  about: Pick<Property, 'name' | 'summary' | 'needs' | 'runsWith'>,
  mismatchesOf: (given: RightGrammar, context: Context) => Mismatch[],
): Property {
  return {
    ...about,
    operation: grammar,
    draw: () => [{}],
    async judge(_, context) {
      const given = await rightGrammar(context);
      const key = `${about.name} ${context.flags.has('claim=ttog')}`;
      if (!given.mismatches.has(key)) given.mismatches.set(key, mismatchesOf(given, context));
      return { compared: Math.max(1, given.tree.rules), mismatches: given.mismatches.get(key) };
    },
  };
}
