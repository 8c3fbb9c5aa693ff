import { needMemory } from './memory.js';

/** A list of 32-bit words that grows outside JavaScript's heap. */
export class WordList {
  length = 0;
  /** Its first `length` cells are the list. A `push` may replace it. */
  words = new Uint32Array(16);

  push(word: number): void {
    if (this.length === this.words.length) {
      needMemory(8 * this.length, 'the rules');
      const longer = new Uint32Array(2 * this.length);
      longer.set(this.words);
      this.words = longer;
    }
    this.words[this.length++] = word;
  }

  /** Not a copy. */
  view(): Uint32Array {
    return this.words.subarray(0, this.length);
  }
}
