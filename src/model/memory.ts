// Whoever is about to take much memory says so here, so that a program can refuse before it is taken.

/** Throws a `LimitError` if the bytes cannot be had. `task` completes "not enough memory for". */
export type MemoryCheck = (bytes: number, task: string, place: MemoryPlace) => void;

/** Objects and `bigint`s lie on JavaScript's heap, which has a limit of its own. */
export type MemoryPlace = 'arrays' | 'heap';

/** With its share of a table that doubles. */
export const BYTES_PER_MAP_ENTRY = 80;

/** Less is not worth the cost of a check. */
const LEAST_CHECKED = 2 ** 21;

let check: MemoryCheck | undefined;

/** The command line sets one. Without it nothing is refused. */
export function setMemoryCheck(newCheck: MemoryCheck | undefined): void {
  check = newCheck;
}

export function needMemory(bytes: number, task: string, place: MemoryPlace = 'arrays'): void {
  if (bytes >= LEAST_CHECKED) check?.(bytes, task, place);
}

/** For memory that is taken a little at a time: it is announced in steps. */
export class MemoryMeter {
  private unannounced = 0;

  constructor(
    private readonly task: string,
    private readonly place?: MemoryPlace,
  ) {}

  add(bytes: number): void {
    this.unannounced += bytes;
    if (this.unannounced < LEAST_CHECKED) return;
    needMemory(this.unannounced, this.task, this.place);
    this.unannounced = 0;
  }
}
