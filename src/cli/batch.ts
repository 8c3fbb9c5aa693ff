import type { LceIndex } from '../lce-index.js';

/** Collects the pairs that arrive together, to answer them by one `lceBatch`, in their order. */
export class Batch {
  private is: number[] = [];
  private js: number[] = [];
  private lines = '';

  constructor(private readonly index: LceIndex) {}

  addPair(i: number, j: number): void {
    this.is.push(i);
    this.js.push(j);
  }

  /** Of a pair that `lceBatch` cannot take. */
  addAnswer(answer: bigint): void {
    this.answerPairs();
    this.lines += `${answer}\n`;
  }

  /** The answers since the last call, one a line. */
  takeLines(): string {
    this.answerPairs();
    const { lines } = this;
    this.lines = '';
    return lines;
  }

  private answerPairs(): void {
    const { index, is, js } = this;
    if (is.length === 0) return;
    [this.is, this.js] = [[], []];
    this.lines += `${index.lceBatch(is, js).join('\n')}\n`;
  }
}
