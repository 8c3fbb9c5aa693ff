/** Stretches to cut from a sequence, boldest first: halves, then quarters, down to single items. */
export function* cuts(length: number): Iterable<[start: number, end: number]> {
  for (let size = length; size >= 1; size = size === 1 ? 0 : Math.ceil(size / 2)) {
    for (let start = 0; start < length; start += size)
      yield [start, Math.min(length, start + size)];
  }
}

export function* shorter<Item>(items: readonly Item[]): Iterable<Item[]> {
  for (const [start, end] of cuts(items.length)) yield items.toSpliced(start, end - start);
}
