// Reduces a text to its start without writing it out.
//
// Any two neighbours in the text meet at the middle of one pair rule, or between two copies of one
// run rule's base. Call that the rule's boundary. A step makes all nodes of a rule at once, so all
// occurrences of a boundary lie between the same two letters at any time: the highest that is made
// on the right spine of the rule's left letter, and on the left spine of its right letter. Where
// those are not yet the rule's own letters, the boundary blocks the step that would join them.
//
// Each side of a boundary climbs its spine once. That is O(min(N, rules * height)) moves in all.
import { type Letters, NONE } from './consistency-letters.js';

export class Reduction {
  readonly made: Uint8Array;
  /** Two rules with one right-hand side. If there are such, no step is taken. */
  readonly namesakes?: readonly [number, number];

  /** By side: 2 * rule is the left of that rule's boundary, and 2 * rule + 1 its right. */
  private readonly current: Int32Array;
  /** By rule, the step that its boundary blocks. */
  private readonly blocked: Int32Array;
  private readonly blockers: Int32Array;
  /** Linked lists of the sides that move when a letter is made. */
  private readonly firstWaiting: Int32Array;
  private readonly nextWaiting: Int32Array;
  private readonly spines: readonly [Spines, Spines];
  /** A step has the number of its pair rule, or of the first run rule of its letter. */
  private readonly steps: StepTable;
  private readonly nextRun: Int32Array;
  private readonly candidates: number[] = [];
  private moves = 0;

  constructor(readonly letters: Letters) {
    const { left, right, rules } = letters;
    const none = (length: number): Int32Array => new Int32Array(length).fill(NONE);
    this.made = new Uint8Array(left.length).fill(1);
    this.current = none(2 * left.length);
    this.blocked = none(left.length);
    this.blockers = new Int32Array(left.length);
    this.firstWaiting = none(left.length);
    this.nextWaiting = none(2 * left.length);
    this.nextRun = none(left.length);
    this.spines = [new Spines(right, rules), new Spines(left, rules)];
    this.steps = new StepTable(letters);
    for (const rule of rules) this.made[rule] = 0;
    this.namesakes = this.listSteps();
  }

  /** Takes steps until none is allowed. False if that takes more than `mostMoves`. */
  run(mostMoves: number): boolean {
    const { made, candidates, letters } = this;
    for (const rule of letters.rules) {
      this.climb(2 * rule, this.spineAt(2 * rule, 0));
      this.climb(2 * rule + 1, this.spineAt(2 * rule + 1, 0));
      this.update(rule);
    }
    while (candidates.length > 0) {
      const step = candidates.pop()!;
      const isReady = made[letters.left[step]] && made[letters.right[step]];
      if (made[step] || !isReady || this.blockers[step] > 0) continue;
      for (let rule = step; rule !== NONE; rule = this.nextRun[rule]) this.make(rule);
      if (this.moves > mostMoves) return false;
    }
    return true;
  }

  /** The step that makes a rule. */
  stepOf(rule: number): number {
    return this.steps.find(this.letters.left[rule], this.letters.right[rule]);
  }

  /** The step that a rule's boundary blocks, or `NONE`. */
  stepBlockedBy(rule: number): number {
    return this.blocked[rule];
  }

  private listSteps(): [number, number] | undefined {
    const { left, counts, rules } = this.letters;
    const runs = new Map<string, number>();
    for (const rule of rules) {
      const step = this.steps.add(rule);
      if (counts.has(rule)) {
        const key = `${left[rule]} ${counts.get(rule)}`;
        if (runs.has(key)) return [runs.get(key)!, rule];
        runs.set(key, rule);
        if (step !== rule) [this.nextRun[rule], this.nextRun[step]] = [this.nextRun[step], rule];
      } else if (step !== rule) return [step, rule];
    }
    return undefined;
  }

  private make(letter: number): void {
    this.made[letter] = 1;
    for (let side = this.firstWaiting[letter]; side !== NONE; this.moves++) {
      const next = this.nextWaiting[side];
      this.climb(side, letter);
      this.update(side >> 1);
      side = next;
    }
  }

  private topOf(side: number): number {
    return (side & 1 ? this.letters.right : this.letters.left)[side >> 1];
  }

  private spineAt(side: number, depth: number): number {
    return this.spines[side & 1].at(this.topOf(side), depth);
  }

  private climb(side: number, letter: number): void {
    this.current[side] = letter;
    if (letter === this.topOf(side)) return;
    const above = this.spineAt(side, this.spines[side & 1].depths[letter] + 1);
    this.nextWaiting[side] = this.firstWaiting[above];
    this.firstWaiting[above] = side;
  }

  private update(rule: number): void {
    const { blocked, blockers, candidates, current, letters } = this;
    const freed = blocked[rule];
    if (freed !== NONE && --blockers[freed] === 0) candidates.push(freed);
    const step = this.steps.find(current[2 * rule], current[2 * rule + 1]);
    const isOwn =
      current[2 * rule] === letters.left[rule] && current[2 * rule + 1] === letters.right[rule];
    blocked[rule] = isOwn ? NONE : step;
    if (isOwn) candidates.push(step);
    else if (step !== NONE) blockers[step]++;
  }
}

/** The paths from each letter down one side to a terminal, with skew-binary jump pointers. */
class Spines {
  /** How far a letter is above the terminal. */
  readonly depths: Int32Array;
  private readonly jumps: Int32Array;

  constructor(
    private readonly below: Int32Array,
    rules: readonly number[],
  ) {
    const depths = (this.depths = new Int32Array(below.length));
    const jumps = (this.jumps = below.map((_, letter) => letter));
    for (const rule of rules) {
      const child = below[rule];
      const far = jumps[child];
      const isEven = depths[child] - depths[far] === depths[far] - depths[jumps[far]];
      depths[rule] = depths[child] + 1;
      jumps[rule] = isEven ? jumps[far] : child;
    }
  }

  /** The letter at a depth on the spine of `letter`, in O(lg height) time. */
  at(letter: number, depth: number): number {
    const { depths, jumps, below } = this;
    while (depths[letter] > depth) {
      letter = depths[jumps[letter]] >= depth ? jumps[letter] : below[letter];
    }
    return letter;
  }
}

/** The first rule of each two letters, by open addressing: a `Map` holds only 2^24 entries. */
class StepTable {
  private readonly slots: Int32Array;

  constructor(private readonly letters: Letters) {
    this.slots = new Int32Array(2 ** (33 - Math.clz32(letters.rules.length))).fill(NONE);
  }

  find(left: number, right: number): number {
    return this.slots[this.slotOf(left, right)];
  }

  /** Returns the first rule that was added with the letters of this one. */
  add(rule: number): number {
    const slot = this.slotOf(this.letters.left[rule], this.letters.right[rule]);
    if (this.slots[slot] === NONE) this.slots[slot] = rule;
    return this.slots[slot];
  }

  private slotOf(left: number, right: number): number {
    const { slots, letters } = this;
    const mixed = Math.imul(Math.imul(left, 0x9e3779b1) ^ right, 0x85ebca6b);
    for (let slot = mixed ^ (mixed >>> 15); ; slot++) {
      slot &= slots.length - 1;
      const rule = slots[slot];
      if (rule === NONE || (letters.left[rule] === left && letters.right[rule] === right)) {
        return slot;
      }
    }
  }
}
