import type { PackedRules } from '../model/packed-rules.js';
import type { SegmentTable } from '../model/stored-index.js';
import { Navigator } from './query/navigator.js';
import { Popper } from './query/popped-sequence.js';
import { loadedSegments, segmentsToSave } from './query/saved-segments.js';
import type { Tree } from './query/tree.js';
import { plainWalker, type Walker } from './query/walker.js';
import { Searcher } from './search/searcher.js';
import type { Tuning } from './tuning.js';

/** What an index derives from its rules. Each is made when it is first needed, and then kept. */
export class Structures {
  readonly forward: Navigator;
  private readonly made: {
    backward?: Navigator;
    tree?: Tree;
    plainWalker?: Walker;
    popper?: Popper;
    searcher?: Searcher;
    height?: number;
  } = {};

  constructor(
    private readonly rules: PackedRules,
    private readonly tuning: Tuning,
    saved?: SegmentTable,
  ) {
    this.forward = new Navigator(
      rules,
      tuning,
      false,
      saved && loadedSegments(saved, rules, tuning),
    );
  }

  /** Over the reversed text. */
  get backward(): Navigator {
    return (this.made.backward ??= new Navigator(this.rules, this.tuning, true));
  }

  /** With every letter, which a warm navigator no longer has. */
  get tree(): Tree {
    return (this.made.tree ??= this.forward.tree);
  }

  get plainWalker(): Walker {
    return (this.made.plainWalker ??= plainWalker(this.tree, this.rules.symbols));
  }

  get popper(): Popper {
    return (this.made.popper ??= new Popper(this.tree, this.rules.partitions));
  }

  get searcher(): Searcher {
    return (this.made.searcher ??= new Searcher(this.tree, (start, end) =>
      this.popper.pop(start, end),
    ));
  }

  segmentsToSave(requested: boolean | undefined): SegmentTable | undefined {
    return segmentsToSave(this.rules, requested, this.tuning);
  }

  get height(): number {
    return (this.made.height ??= this.tree.height());
  }
}
