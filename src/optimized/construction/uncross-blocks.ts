import type { Column, Count } from '../width.js';
import { BlockSites } from './block-sites.js';
import { END } from './items.js';
import type { WorkingGrammar } from './working-grammar.js';
import type { Workspace } from './workspace.js';

/**
 * BComp on a grammar (Lemma 21). From the bottom up, every variable but the start gives its first
 * and last block to its parents. All blocks are then explicit, and maximal.
 */
export function compressGrammarBlocks(space: Workspace, grammar: WorkingGrammar, n: number): void {
  const output = grammar.roomToRewrite();
  const replacements = space.arena.take(3 * grammar.variables + 3);
  const shortLimit = space.tuning.shortBlock(Math.max(grammar.size, n));
  const sites = new BlockSites(space, output.length, shortLimit);
  space.work += grammar.items.length;
  new BlockRewriter(grammar, output, replacements, sites).rewrite();
  sites.name(grammar.items);
  space.arena.clear();
}

class BlockRewriter {
  private end = 0;
  /** The block that is still growing. Its letter is END if there is none. */
  private letter = END;
  private count: Count;
  /** The variable whose first block that is, or else 0. */
  private startsVariable = 0;
  /** The counts of the first and last block of variable v, at 2v and 2v + 1. */
  private readonly counts: Column;
  private readonly one: Count;

  constructor(
    private readonly grammar: WorkingGrammar,
    private readonly output: Int32Array,
    /** For variable v, at 3v: its first block's letter, its new item, its last block's; or END. */
    private readonly replacements: Int32Array,
    private readonly sites: BlockSites,
  ) {
    this.counts = grammar.width.column(2 * grammar.variables + 2);
    this.count = this.one = grammar.width.one;
  }

  rewrite(): void {
    const { grammar, output, replacements, one } = this;
    const { items, variables, occurrences } = grammar;
    let kept = 0;
    for (let at = 0, variable = 1; variable <= variables; variable++, at++) {
      const start = this.end;
      this.startsVariable = variable < variables ? variable : 0;
      for (; items[at] !== END; at++) {
        if (items[at] >= 0) this.append(items[at], one);
        else this.appendVariable(~items[at]);
      }
      if (variable === variables || this.startsVariable !== 0) this.closeBlock();
      replacements[3 * variable + 2] = this.letter;
      this.counts[2 * variable + 1] = this.count;
      this.letter = END;
      replacements[3 * variable + 1] = this.end > start ? ~++kept : END;
      if (this.end === start) continue;
      occurrences[kept] = occurrences[variable];
      output[this.end++] = END;
    }
    grammar.items = output.subarray(0, this.end);
    grammar.variables = kept;
  }

  private appendVariable(variable: number): void {
    const { replacements, counts } = this;
    this.append(replacements[3 * variable], counts[2 * variable]);
    if (replacements[3 * variable + 2] === END) return;
    this.closeBlock();
    const item = replacements[3 * variable + 1];
    if (item !== END) this.output[this.end++] = item;
    this.letter = replacements[3 * variable + 2];
    this.count = counts[2 * variable + 1];
  }

  private append(letter: number, count: Count): void {
    if (letter === this.letter) {
      this.count += count;
      return;
    }
    if (this.letter !== END) this.closeBlock();
    this.letter = letter;
    this.count = count;
  }

  private closeBlock(): void {
    if (this.startsVariable !== 0) {
      this.replacements[3 * this.startsVariable] = this.letter;
      this.counts[2 * this.startsVariable] = this.count;
      this.startsVariable = 0;
    } else {
      if (this.count > this.one) this.sites.add(this.end, this.count);
      this.output[this.end++] = this.letter;
    }
    this.letter = END;
  }
}
