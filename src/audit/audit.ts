import { checkBounds } from '../bounds/check.js';
import { decideConsistency } from '../bounds/consistency.js';
import { Derivation } from '../bounds/derivation.js';
import { joined } from '../formats/bytes.js';
import { Expansion } from '../formats/convert/expansion.js';
import { aimedPairs } from '../generators/queries.js';
import { usedRules } from '../model/columns.js';
import type { Grammar } from '../model/grammar.js';
import type { Input } from '../model/input.js';
import { lg } from '../model/integer.js';
import { checkParse, type Phrase, phraseLength } from '../model/phrase.js';
import type { Text } from '../model/text.js';
import { compareTexts, type Source } from './compare.js';
import type { AuditResult, BoundFinding, Finding } from './result.js';

/** What an audit borrows from the engine, to learn how repetitive a text is. */
export interface AuditTools {
  /** z. */
  readonly countPhrases: (text: Text) => number;
  /** For a long text: a small grammar of it, and z if that is within reach. */
  readonly recompress: (grammar: Grammar) => { grammar: Grammar; z?: number };
}

export interface AuditOptions {
  readonly source?: Source;
  /** Without them the bounds are not checked. */
  readonly tools?: AuditTools;
  /** Also decides whether the grammar is a recompression. */
  readonly consistent?: boolean;
}

/** A text this short is written out and factorized, which gives the exact z in a second or two. */
const SHORT_TEXT = 2 ** 22;

/** Judges a grammar that could be read: its text against a source, and its bounds. */
export async function audit(
  grammar: Grammar,
  { source, tools, consistent }: AuditOptions,
): Promise<AuditResult> {
  const tree = new Derivation(grammar);
  const text = source && (await compareTexts({ kind: 'slp', grammar, tree }, source));
  const { bounds = [], ...repetitiveness } = tools
    ? judgeBounds(grammar, tree, tools, text?.holds ? source : undefined)
    : {};
  const checks: Finding[] = [{ check: 'form', holds: true }, ...(text ? [text] : []), ...bounds];
  const certificate = consistent ? decideConsistency(grammar) : undefined;
  if (certificate?.verdict === 'consistent') checks.push({ check: 'consistent', holds: true });
  if (certificate?.verdict === 'inconsistent') {
    checks.push({ check: 'consistent', holds: false, cause: certificate.cause });
  }
  return {
    version: 1,
    ok: checks.every(({ holds }) => holds),
    length: tree.length,
    rules: tree.rules,
    height: tree.height,
    unusedRules: usedRules(grammar.columns).reduce((unused, used) => unused - used, grammar.size),
    ...repetitiveness,
    checks,
    ...(certificate?.verdict === 'undecided' && { notTested: ['consistent'] }),
  };
}

/** Judges a parse that could be read. It need not be greedy, and its copies may overlap themselves. */
export async function auditParse(
  phrases: readonly Phrase[],
  source?: Source,
): Promise<AuditResult> {
  const length = checkParse(phrases);
  const checks: Finding[] = [{ check: 'form', holds: true }];
  if (source) {
    const text = await compareTexts({ kind: 'lz77', phrases }, source);
    checks.push({
      ...text,
      phrase: text.difference && phraseAt(phrases, text.difference.position),
    });
  }
  const ok = checks.every(({ holds }) => holds);
  return { version: 1, ok, length, phrases: phrases.length, checks };
}

function phraseAt(phrases: readonly Phrase[], position: bigint): number | undefined {
  let end = 0n;
  const index = phrases.findIndex((phrase) => (end += phraseLength(phrase)) > position);
  return index < 0 ? undefined : index;
}

/** The verdict on a file that is no grammar or parse at all. */
export function malformed(message: string): AuditResult {
  return { version: 1, ok: false, checks: [{ check: 'form', holds: false, message }] };
}

/**
 * A grammar cannot vouch for itself: one that shares nothing would show no repeats to ask about,
 * and would be as small as its own parse. So z and half of the queries come from a second view.
 */
function judgeBounds(
  grammar: Grammar,
  tree: Derivation,
  tools: AuditTools,
  sameText?: Source,
): { bounds?: BoundFinding[]; z?: number; zIsExact?: boolean } {
  const own: Input = { kind: 'slp', grammar };
  let view: Input;
  let z: number;
  let zIsExact = true;
  if (tree.length <= SHORT_TEXT) {
    view = { kind: 'text', text: joined([...new Expansion(grammar).chunks()]) };
    z = tools.countPhrases(view.text);
  } else {
    const small = tools.recompress(grammar);
    view = { kind: 'slp', grammar: small.grammar };
    zIsExact = small.z !== undefined;
    const stated = sameText?.kind === 'lz77' ? sameText.phrases.length : Infinity;
    z = small.z ?? Math.min(new Derivation(view.grammar).phrases, tree.phrases, stated);
  }
  // A walk's steps and the cost of each both grow with lg N.
  const count = Math.max(8, Math.min(1000, Math.ceil(2 ** 23 / lg(tree.length + 2n) ** 2)));
  const pairs = [own, view].flatMap((input, seed) => aimedPairs(input, { count, seed }));
  const checks = checkBounds(tree, { z, pairs });
  const bounds = checks.map(({ bound, ...figures }) => ({ check: bound, ...figures }));
  return { bounds, z, zIsExact };
}
