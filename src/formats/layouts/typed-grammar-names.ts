import { needMemory } from '../../model/memory.js';
import { WordList } from '../../model/word-list.js';

/** Numbers the names in a file, each given by where it starts and ends there. */
export class NameTable {
  private readonly starts = new WordList();
  private readonly ends = new WordList();
  /** Open addressing. A slot holds a name's hash and its number + 1, or zeros. */
  private slots = new Int32Array(2 * 16);

  constructor(private readonly bytes: Buffer) {}

  get size(): number {
    return this.starts.length;
  }

  /** The number of a name, or -1. */
  find(start: number, end: number): number {
    return this.slots[this.slotOf(this.hashOf(start, end), start, end) + 1] - 1;
  }

  /** Gives a name the next number, unless it has one. Returns its number. */
  add(start: number, end: number): number {
    if (8 * this.size >= 3 * this.slots.length) this.grow();
    const hash = this.hashOf(start, end);
    const slot = this.slotOf(hash, start, end);
    if (this.slots[slot + 1] === 0) {
      this.starts.push(start);
      this.ends.push(end);
      this.slots[slot] = hash;
      this.slots[slot + 1] = this.size;
    }
    return this.slots[slot + 1] - 1;
  }

  nameOf(id: number): string | undefined {
    if (id >= this.size) return undefined;
    return this.bytes.toString('utf8', this.starts.words[id], this.ends.words[id]);
  }

  private hashOf(start: number, end: number): number {
    let hash = 0;
    for (let at = start; at < end; at++) {
      hash = Math.imul(hash ^ this.bytes[at], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return hash;
  }

  private slotOf(hash: number, start: number, end: number): number {
    const { slots } = this;
    let slot = (hash << 1) & (slots.length - 1);
    while (slots[slot + 1] !== 0) {
      if (slots[slot] === hash && this.isSpelled(slots[slot + 1] - 1, start, end)) break;
      slot = (slot + 2) & (slots.length - 1);
    }
    return slot;
  }

  private isSpelled(id: number, start: number, end: number): boolean {
    let own = this.starts.words[id];
    if (this.ends.words[id] - own !== end - start) return false;
    while (start < end && this.bytes[own++] === this.bytes[start]) start++;
    return start === end;
  }

  private grow(): void {
    const old = this.slots;
    needMemory(2 * old.byteLength, 'the names of the rules');
    this.slots = new Int32Array(2 * old.length);
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      // No name is empty, so this finds a free slot.
      const slot = this.slotOf(old[from], 0, 0);
      this.slots[slot] = old[from];
      this.slots[slot + 1] = old[from + 1];
    }
  }
}
