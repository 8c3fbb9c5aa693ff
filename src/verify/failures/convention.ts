import { convert, prefixOf } from '../../generators/convert.js';
import { symbolsOf } from '../../generators/symbols.js';
import { min } from '../../model/integer.js';
import { toText } from '../../model/text.js';
import { takesInput } from '../capabilities.js';
import { fitted } from '../preconditions/index.js';
import { drawQueries, propertyNamed } from '../properties/index.js';
import { TestCase } from '../test-case.js';
import type { Reproducer } from './reproducer.js';
import type { Reproduction } from './scenario.js';

/** "mississippim", as ranks of letters. Each convention gives it an array of its own. */
const PROBE = [1, 0, 3, 3, 0, 3, 3, 0, 2, 2, 0, 1];

/** On a tiny text many conventions give one reply, and so do faults. One is named only if it explains a longer text. */
export async function withConvention(
  reproducer: Reproducer,
  found: Reproduction,
): Promise<Reproduction> {
  const { scenario, violation } = found;
  if (!violation.convention) return found;
  const { capabilities } = reproducer.supervisor;
  const { limits } = capabilities;
  const { plain } = limits.alphabet;
  const text = toText([
    ...symbolsOf(scenario.input),
    ...PROBE.map((rank) => plain[rank % plain.length]),
  ]);
  const probe = fitted(
    prefixOf({ kind: 'text', text }, min(BigInt(text.length), limits.maxLength)),
    limits,
    'text',
  );
  const input = probe && convert(probe, scenario.input.kind);
  if (!input || !takesInput(input, capabilities)) return found;
  const testCase = new TestCase(input);
  const queries = drawQueries(propertyNamed(scenario.check)!, testCase, capabilities);
  const convention = (await reproducer.confirm({ ...scenario, input, testCase }, queries))
    ?.violation.convention;
  if (!convention) return found;
  const message = `${violation.message}; it seems to follow another convention: ${convention}`;
  return { ...found, violation: { ...violation, message } };
}
