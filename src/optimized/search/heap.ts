import type { Count } from '../width.js';

/** A binary heap that gives the least key first. */
export class Heap<Item extends { readonly key: Count }> {
  private readonly items: Item[] = [];

  push(item: Item): void {
    const { items } = this;
    let at = items.length;
    for (; at > 0 && item.key < items[(at - 1) >> 1].key; at = (at - 1) >> 1) {
      items[at] = items[(at - 1) >> 1];
    }
    items[at] = item;
  }

  pop(): Item | undefined {
    const { items } = this;
    const least = items.at(0);
    const last = items.pop()!;
    if (items.length === 0) return least;
    let at = 0;
    for (let child = 1; child < items.length; at = child, child = 2 * at + 1) {
      if (child + 1 < items.length && items[child + 1].key < items[child].key) child++;
      if (last.key <= items[child].key) break;
      items[at] = items[child];
    }
    items[at] = last;
    return least;
  }
}
