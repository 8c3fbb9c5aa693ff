/** The most places at which a stretch of one size is cut, times the length of the sequence. */
const EFFORT = 2 ** 14;

/**
 * Stretches to cut from a sequence, boldest first: halves, then quarters, down to single items. A
 * long sequence is tried in few places, so that every size has its turn.
 */
export function* cuts(length: number): Iterable<[start: number, end: number]> {
  const places = Math.max(2, Math.floor(EFFORT / length));
  for (let size = length; size >= 1; size = size === 1 ? 0 : Math.ceil(size / 2)) {
    const step = size * Math.ceil(length / size / places);
    for (let start = 0; start < length; start += step) {
      yield [start, Math.min(length, start + size)];
    }
  }
}

export function* shorter<Item>(items: readonly Item[]): Iterable<Item[]> {
  for (const [start, end] of cuts(items.length)) yield items.toSpliced(start, end - start);
}
