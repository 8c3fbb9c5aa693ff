import { sizesToStarts } from '../buffers.js';

/**
 * The suffix array of a text over 0 to `alphabet` - 1, by induced sorting (SA-IS, of Nong, Zhang and
 * Chan). A suffix rises if it is smaller than the next one, and a valley is a rising suffix after a
 * falling one. Each recursion at least halves the text.
 */
export function suffixArray(text: Int32Array, alphabet: number): Int32Array {
  const { length } = text;
  const order = new Int32Array(length);
  if (length < 2) return order;
  const rises = new Uint8Array(length);
  let valleyCount = 0;
  for (let at = length - 2; at >= 0; at--) {
    rises[at] = text[at] === text[at + 1] ? rises[at + 1] : (text[at] - text[at + 1]) >>> 31;
    valleyCount += rises[at + 1] & ~rises[at];
  }
  const valleys = new Int32Array(valleyCount);
  for (let at = 1, count = 0; count < valleyCount; at++) {
    valleys[count] = at;
    count += rises[at] & ~rises[at - 1];
  }
  const starts = new Int32Array(alphabet + 1);
  for (let at = 0; at < length; at++) starts[text[at]]++;
  sizesToStarts(starts);

  induce(text, rises, starts, valleys, order);
  const { names, distinct } = nameValleys(text, rises, valleys, order);
  const sorted = new Int32Array(valleyCount);
  if (distinct === valleyCount) names.forEach((name, index) => (sorted[name] = valleys[index]));
  else suffixArray(names, distinct).forEach((index, rank) => (sorted[rank] = valleys[index]));
  induce(text, rises, starts, sorted, order);
  return order;
}

/** Orders all suffixes as far as the given order of the valleys tells. */
function induce(
  text: Int32Array,
  rises: Uint8Array,
  starts: Int32Array,
  valleys: Int32Array,
  order: Int32Array,
): void {
  const last = text.length - 1;
  const next = starts.slice(1);
  order.fill(0);
  for (let at = valleys.length - 1; at >= 0; at--) order[--next[text[valleys[at]]]] = valleys[at];
  next.set(starts.subarray(0, -1));
  order[next[text[last]]++] = last;
  // Only valleys and falling suffixes are in place, so the symbols alone tell the direction.
  for (let rank = 0; rank <= last; rank++) {
    const before = order[rank] - 1;
    if (before >= 0 && text[before] >= text[before + 1]) order[next[text[before]]++] = before;
  }
  next.set(starts.subarray(1));
  for (let rank = last; rank >= 0; rank--) {
    const before = order[rank] - 1;
    if (before >= 0 && rises[before]) order[--next[text[before]]] = before;
  }
}

/** Ranks the stretches from each valley to the next, which `order` has sorted. */
function nameValleys(
  text: Int32Array,
  rises: Uint8Array,
  valleys: Int32Array,
  order: Int32Array,
): { names: Int32Array; distinct: number } {
  // By half the position, as valleys are never neighbours: a stretch's length, and then its name.
  // The last stretch meets the end of the text and equals no other; it keeps the length 0.
  const slots = new Int32Array((text.length >> 1) + 1);
  for (let at = 1; at < valleys.length; at++) {
    slots[valleys[at - 1] >> 1] = valleys[at] - valleys[at - 1] + 1;
  }
  let distinct = 0;
  for (let rank = 0, previous = 0, previousLength = -1; rank < order.length; rank++) {
    const start = order[rank];
    if (start === 0 || rises[start] <= rises[start - 1]) continue;
    const length = slots[start >> 1];
    let common = 0;
    if (length === previousLength) {
      while (common < length && text[start + common] === text[previous + common]) common++;
    }
    if (length !== previousLength || common < length) distinct++;
    slots[start >> 1] = distinct - 1;
    previous = start;
    previousLength = length;
  }
  return { names: valleys.map((start) => slots[start >> 1]), distinct };
}
