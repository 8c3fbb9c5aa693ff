import { parseCapabilities, splitWords } from '../capabilities.js';
import type { Implementation } from '../implementations/implementation.js';
import { asImplementation } from '../implementations/object.js';
import type { ImplementationObject } from '../implementations/object-functions.js';
import { LONGEST_TIMER_MS } from '../implementations/time.js';
import type { VerifyOptions } from '../options.js';
import { missingWords, properties } from '../properties/index.js';
import type { Failure, VerifyResult } from '../result.js';
import { verify } from '../verify.js';

/** The `test` of vitest or Jest. */
type Register = (name: string, body: () => Promise<void>, timeoutMs: number) => unknown;

/** The verifier has timeouts of its own, so the test runner's must not cut in. */
const NO_TIMEOUT = LONGEST_TIMER_MS;
const LONGEST_DETAIL = 600;

/**
 * Registers one test for each check that an object is offered, and one for all else. They share one
 * run. A program is only known once it has greeted, so it gets that last test alone.
 */
export function verifyAsTests<Index>(
  test: Register,
  subject: ImplementationObject<Index> | Implementation,
  options: VerifyOptions = {},
): void {
  const implementation = asImplementation(subject, options.declare);
  const { flags } = parseCapabilities([
    ...(implementation.words ?? []),
    ...splitWords(options.declare),
  ]);
  const own = properties.filter(
    (check) =>
      missingWords(check, flags).length === 0 &&
      (!options.only?.length || options.only.includes(check.name)),
  );
  let run: Promise<VerifyResult> | undefined;
  const register = (title: string, judge: (result: VerifyResult) => string[]): void => {
    const body = async (): Promise<void> => {
      const complaints = judge(await (run ??= verify(implementation, options)));
      if (complaints.length > 0) throw new Error(complaints.join('\n\n'));
    };
    test(`${implementation.name}: ${title}`, body, NO_TIMEOUT);
  };

  for (const { name, summary } of own) {
    register(summary, (result) => {
      const failures = result.failures.filter(({ check, alsoFails }) =>
        [check, ...alsoFails].includes(name),
      );
      const hasRun = result.checks.some((tally) => tally.name === name);
      return failures.length > 0 || hasRun ? failures.map(describe) : [notRun(name, result)];
    });
  }
  register(own.length > 0 ? 'it takes every input' : 'it passes every check', (result) => {
    const others = result.failures.filter(({ check }) => !own.some(({ name }) => name === check));
    return others.length > 0 || result.cases > 0
      ? others.map(describe)
      : [notRun('every check', result)];
  });
}

function describe({ id, message, earlier, input, query, expected, actual }: Failure): string {
  const details = {
    earlier: earlier.length > 0 ? earlier : undefined,
    input,
    query,
    expected,
    actual,
  };
  const lines = Object.entries(details).flatMap(([label, value]) => {
    const text = typeof value === 'string' ? value : JSON.stringify(value);
    if (text === undefined) return [];
    return `  ${label}: ${text.length > LONGEST_DETAIL ? `${text.slice(0, LONGEST_DETAIL)}...` : text}`;
  });
  return [`${message} (${id})`, ...lines].join('\n');
}

function notRun(name: string, { untested }: VerifyResult): string {
  return [
    `${name} was left untested`,
    ...untested.map(({ what, why }) => `  ${what}: ${why}`),
  ].join('\n');
}
