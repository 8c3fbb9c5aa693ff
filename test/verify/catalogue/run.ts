import { expect } from 'vitest';
import { parseCapabilities } from '../../../src/verify/capabilities.js';
import { TestPlan } from '../../../src/verify/cases/plan.js';
import { scopeOf } from '../../../src/verify/cases/scope.js';
import { formatInlineCase, parseInlineCase } from '../../../src/verify/gate/inline-case.js';
import { objectImplementation, verify } from '../../../src/verify/index.js';

/**
 * The plan that an adapter gets, without the cost of a guard or a pipe: the quick one, or the parts
 * of the standard one that hold a `family`. An object may name the `only` checks that it is quick enough for.
 */
export function verified(object, { family = undefined, ...options } = {}) {
  // Most faults need no long text, and those cost most of a run.
  if (!family && !options.case && !options.replay)
    object = { ...object, declare: `max-length=5000 ${object.declare ?? ''}` };
  const implementation = { ...objectImplementation(object, { trusted: true }), transport: 'pipe' };
  // The timeout is long so that a busy machine cuts no quick run short.
  const settings = {
    profile: family ? 'standard' : 'quick',
    shrinkTime: 600,
    timeout: 60,
    ...options,
  };
  settings.only ??= object.only;
  if (!family) return verify(implementation, settings);
  const scope = scopeOf(parseCapabilities(implementation.words), 'pipe', settings);
  const { parts } = new TestPlan(scope, settings, () => {});
  const claim = (part) => parts[part].some(({ name }) => name.startsWith(`${family}/`));
  return verify(implementation, { ...settings, claim });
}

/** It is found by a fixed case, shown once, shrunk to `size`, and met again by its replay. */
export async function expectCaught([id, size, make, family]) {
  const { failures } = await verified(make(), { family });
  expect(failures.map((failure) => failure.id)).toEqual([id]);
  const [failure] = failures;
  expect(failure.input.size).toBeLessThanOrEqual(size);
  expect(failure.foundIn.case, 'by design, and not by luck').not.toMatch(/^random\//);

  const line = formatInlineCase(failure);
  const counterexample = line ? parseInlineCase(line) : JSON.parse(JSON.stringify(failure));
  const replayed = await verified(make(), {
    saved: [{ name: 'again', counterexample }],
    replay: true,
  });
  expect(replayed.failures).toMatchObject([{ id, input: failure.input }]);
}
