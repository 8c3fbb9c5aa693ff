// From any grammar of one text to the paper's G_0.
import { childAt, childCount, roundedLengths } from '../../model/columns.js';
import { type Grammar, type GrammarColumns, PAIR, RUN, TERMINAL } from '../../model/grammar.js';
import { needMemory } from '../../model/memory.js';
import { WordList } from '../../model/word-list.js';
import { grown } from '../buffers.js';
import { END } from '../kernels/items.js';
import { checkLengthLimit, checkSequenceSize, MAX_SEQUENCE_SIZE } from '../limits.js';
import { rankSymbols } from '../rank-symbols.js';
import { widthFor } from '../width.js';
import { unrollRuns } from './unroll-runs.js';
import { WorkingGrammar } from './working-grammar.js';
import { type BuildSettings, Workspace } from './workspace.js';

export interface Prepared {
  /** With the terminals as its letters. */
  readonly space: Workspace;
  readonly grammar: WorkingGrammar;
  /** The total length of the used right-hand sides, with runs unrolled. */
  readonly n: number;
}

/** In place of an item: a rule that is written into its one parent, and one whose text is empty. */
const INLINED = -(2 ** 31);
const EMPTY = END;

export function prepare(input: Grammar, settings: BuildSettings): Prepared {
  const { tuning } = settings;
  const { columns } = input;
  const { uses, n, hasRuns } = countUses(columns);
  // Runs are unrolled first, so their grammar is measured only then.
  const length = hasRuns ? NaN : (roundedLengths(input).at(-1) ?? 0);
  if (hasRuns || length > Number.MAX_SAFE_INTEGER) checkLengthLimit(input, uses);
  if (hasRuns) return prepare(unrollRuns(input, uses), settings);
  checkSequenceSize(n + input.size);

  needMemory(4 * (n + input.size), 'the right-hand sides');
  const itemOf = new Int32Array(input.size);
  const space = new Workspace(n, settings);
  space.letters.addTerminals(nameTerminals(columns, uses, itemOf));
  // With room for the items that levels pop.
  const items = space.heap.reserve(Math.min(3 * n, MAX_SEQUENCE_SIZE) + input.size + 1);
  const writer = new RuleWriter(columns, itemOf, items);
  let variables = 0;
  for (let id = 0; id < input.size; id++) {
    const isStart = id === input.size - 1;
    if (!isStart && (uses[id] === 0 || columns.kinds[id] === TERMINAL)) continue;
    if (!isStart && uses[id] === 1 && tuning.inline) itemOf[id] = INLINED;
    else itemOf[id] = writer.write(id) ? ~++variables : EMPTY;
  }
  const width = widthFor(length, tuning.wide);
  const grammar = new WorkingGrammar(space, items, items.subarray(0, writer.end), variables, width);
  return { space, grammar, n };
}

/** Whether each rule is named by no used rule, by one, or by two or more. The start has one use. */
function countUses(columns: GrammarColumns): { uses: Uint8Array; n: number; hasRuns: boolean } {
  const uses = new Uint8Array(columns.kinds.length).fill(1, -1);
  const { kinds, first, second } = columns;
  let n = 0;
  let hasRuns = false;
  for (let id = uses.length - 1; id >= 0; id--) {
    if (uses[id] === 0) continue;
    if (kinds[id] === PAIR) {
      countUse(uses, first[id]);
      countUse(uses, second[id]);
      n += 2;
      continue;
    }
    const children = childCount(columns, id);
    for (let at = 0; at < children; at++) countUse(uses, childAt(columns, id, at));
    n += kinds[id] === TERMINAL ? 1 : children;
    hasRuns ||= kinds[id] === RUN;
  }
  return { uses, n, hasRuns };
}

/** 0 becomes 1, and any other 2, with no branch to mispredict. */
function countUse(uses: Uint8Array, id: number): void {
  uses[id] = (uses[id] + 3) >> 1;
}

/** Gives each used terminal the rank of its symbol, and returns the distinct symbols. */
function nameTerminals(
  { kinds, first }: GrammarColumns,
  uses: Uint8Array,
  itemOf: Int32Array,
): Uint32Array {
  const list = new WordList();
  for (let id = 0; id < kinds.length; id++) {
    if (kinds[id] === TERMINAL && uses[id] > 0) list.push(id);
  }
  const terminals = list.view();
  const { symbols, ranks } = rankSymbols(terminals.map((id) => first[id]));
  terminals.forEach((id, at) => (itemOf[id] = ranks[at]));
  return symbols;
}

class RuleWriter {
  end = 0;
  /** The inlined rules that are half written, each with the index of its next child. */
  private stack = new Int32Array(16);

  constructor(
    private readonly columns: GrammarColumns,
    private readonly itemOf: Int32Array,
    private readonly items: Int32Array,
  ) {}

  /** Appends a rule's right-hand side and END, unless it is empty. Returns whether it did. */
  write(rule: number): boolean {
    const { columns, itemOf, items } = this;
    let { end } = this;
    if (columns.kinds[rule] === TERMINAL) items[end++] = itemOf[rule];
    for (let id = rule, next = 0, depth = 0; ;) {
      if (next < childCount(columns, id)) {
        const child = childAt(columns, id, next++);
        if (itemOf[child] === INLINED) {
          if (depth === this.stack.length) this.deepen();
          this.stack[depth++] = id;
          this.stack[depth++] = next;
          id = child;
          next = 0;
        } else if (itemOf[child] !== EMPTY) {
          items[end++] = itemOf[child];
        }
      } else if (depth > 0) {
        next = this.stack[--depth];
        id = this.stack[--depth];
      } else {
        break;
      }
    }
    if (end === this.end) return false;
    items[end] = END;
    this.end = end + 1;
    return true;
  }

  private deepen(): void {
    needMemory(2 * this.stack.byteLength, 'the right-hand sides');
    this.stack = grown(this.stack, this.stack.length + 2);
  }
}
