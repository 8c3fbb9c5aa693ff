import type { Input } from '../../model/input.js';
import { alphabet } from './alphabet.js';
import { hashes } from './hashes.js';
import { height } from './height.js';
import { length } from './length.js';
import type { Precondition, Word } from './precondition.js';
import { slpShape } from './slp-shape.js';

/** Every precondition, in the order in which they repair an input. */
const table = [alphabet, length, slpShape, height, hashes] as const;

type AllOf<Table> = Table extends readonly [Precondition<infer Own>, ...infer Rest]
  ? Own & AllOf<Rest>
  : unknown;

/** The inputs that an implementation supports. */
export type Limits = AllOf<typeof table>;

export const preconditions = table as readonly Precondition<object>[];

/** The words of all preconditions, by key. */
export const limitWords: ReadonlyMap<string, Word> = new Map(
  preconditions.flatMap(({ words }) => Object.entries(words)),
);

export function readLimits(
  values: ReadonlyMap<string, string>,
  warn: (warning: string) => void,
): Limits {
  return Object.assign({}, ...preconditions.map((one) => one.read(values, warn))) as Limits;
}

export function withinLimits(input: Input, limits: Limits): boolean {
  return preconditions.every((precondition) => precondition.holds(input, limits));
}

/** The input itself, or one like it, within the limits on texts or on forms. */
export function fitted(input: Input, limits: Limits, about: 'text' | 'form'): Input | undefined {
  const due = preconditions.filter((precondition) => precondition.about === about);
  let result: Input | undefined = input;
  // One repair may undo another: the run that lengthens the empty text may lie outside the alphabet.
  for (let repairs = 0; result && repairs <= due.length; repairs++) {
    const current: Input = result;
    const broken: Precondition<object> | undefined = due.find(
      (precondition) => !precondition.holds(current, limits),
    );
    if (!broken) return current;
    result = broken.repair(current, limits);
  }
  return undefined;
}
