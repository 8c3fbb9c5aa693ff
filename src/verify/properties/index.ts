import { operations, type Query, queryOf } from '../operations/index.js';
import type { Declared } from '../operations/operation.js';
import type { TestCase } from '../test-case.js';
import { bounds } from './bounds.js';
import { consistent } from './consistent.js';
import { logTime } from './log-time.js';
import { answerProperty, type Property } from './property.js';
import { ttog } from './ttog.js';

/** The properties that a claim adds to the rightness of answers. */
const claimed: readonly Property[] = [ttog, consistent, bounds, logTime];

/** Every property, in the order in which they run and are reported. */
export const properties: readonly Property[] = operations.flatMap((operation) => [
  answerProperty(operation),
  ...claimed.filter((property) => property.operation === operation),
]);

export const checkNames: readonly string[] = properties.map(({ name }) => name);

export function propertyNamed(name: string): Property | undefined {
  return properties.find((property) => property.name === name);
}

/** The words that a property needs and a greeting lacks. */
export function missingWords({ needs }: Property, flags: ReadonlySet<string>): string[] {
  return needs.filter((need) => !need.split('|').some((word) => flags.has(word)));
}

export function drawQueries(property: Property, testCase: TestCase, declared: Declared): Query[] {
  return property.draw(testCase, declared).map((args) => queryOf(property.operation, args));
}
