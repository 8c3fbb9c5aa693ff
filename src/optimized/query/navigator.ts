import type { PackedRules } from '../../model/packed-rules.js';
import type { Text } from '../../model/text.js';
import type { Tuning } from '../tuning.js';
import { type Count, type Width, widthFor } from '../width.js';
import type { Segments } from './segments.js';
import { buildShortcuts } from './shortcuts.js';
import { Tree } from './tree.js';
import { plainWalker, type Walker } from './walker.js';

/** What a batch expects of the plain walk, for each query. */
const STEPS_PER_QUERY = 64;

/** So many queries at once are likely the first of many more. */
const MANY_QUERIES = 2 ** 11;

/**
 * Answers with the paper's walk until that has cost about what the shortcuts cost to build, and then
 * builds them. So a single query never pays for them, and many queries pay at most twice.
 */
export class Navigator {
  readonly width: Width;
  /** N. */
  readonly length: Count;
  private wholeTree?: Tree;
  private ownWalker?: Walker;
  private isWarm = false;
  private stepsToWarm: number;

  constructor(
    private readonly rules: PackedRules,
    private readonly tuning: Tuning,
    /** Whether it stands for the reversed text. */
    private readonly isMirrored = false,
    /** Those of a file serve until it is warm. */
    public segments?: Segments,
  ) {
    rules.length ??= (this.wholeTree = Tree.ofUnknownLength(rules)).length;
    this.width = widthFor(Number(rules.length), tuning.wide);
    this.length = this.width.of(rules.length);
    this.stepsToWarm = tuning.warmAfter * rules.size;
    if (this.stepsToWarm === 0) this.warm();
  }

  /** All of the tree. Warming lets go of it. */
  get tree(): Tree {
    return (this.wholeTree ??= Tree.of(this.rules, this.width, this.isMirrored));
  }

  lce(i: Count, j: Count): Count {
    const earlier = i < j ? i : j;
    const later = i < j ? j : i;
    if (i === j || later === this.length) return this.length - later;
    if (this.segments === undefined) return this.walk(earlier, later);
    const scanned = this.segments.lce(earlier, later);
    if (scanned >= 0) return scanned;
    const matched = -1 - scanned;
    return matched + this.walk(earlier + matched, later + matched);
  }

  /** Warms at once if this many queries would do so on their way, or if they are many. */
  expect(queries: number): void {
    if (this.segments || this.stepsToWarm === Infinity) return;
    if (queries >= MANY_QUERIES || queries * STEPS_PER_QUERY > this.stepsToWarm) this.warm();
  }

  extract(start: Count, output: Text): void {
    if (!this.segments && output.length > this.stepsToWarm) this.warm();
    const done = this.segments?.extract(start, output) ?? 0;
    if (done === output.length) return;
    this.walker.extract(start + this.width.of(done), done > 0 ? output.subarray(done) : output);
    this.charge();
  }

  /** The symbol at a position, or -1 at N. */
  symbolAt(position: Count): number {
    if (position === this.length) return -1;
    return this.segments?.symbolAt(position) ?? this.walker.symbolAt(position);
  }

  warm(): void {
    if (this.isWarm || this.rules.size === 0) return;
    const shortcuts = buildShortcuts(this.rules, this.width, this.isMirrored, this.tuning);
    this.isWarm = true;
    this.segments = shortcuts?.segments;
    if (!shortcuts) return;
    this.wholeTree = undefined;
    this.ownWalker = shortcuts.walker;
  }

  private get walker(): Walker {
    return (this.ownWalker ??= plainWalker(this.tree, this.rules.symbols));
  }

  private walk(i: Count, j: Count): Count {
    const answer = this.walker.lce(i, j);
    this.charge();
    return answer;
  }

  private charge(): void {
    if (this.isWarm) return;
    this.stepsToWarm -= this.walker.steps;
    if (this.stepsToWarm < 0) this.warm();
  }
}
