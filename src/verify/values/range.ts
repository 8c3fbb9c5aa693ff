import type { Range } from '../../generators/queries.js';
import { rough } from '../../generators/shrink/index.js';
import { type Arguments, moved, natural, twoNumbers } from './value.js';

export const range: Arguments<Range, { start: string; length: number }> = {
  write: (line, { start, length }) => line.put(start, length),
  read: (line) => ({ start: BigInt(line.natural('a position')), length: line.count('symbols') }),
  toData: ({ start, length }) => ({ start: String(start), length }),
  fromData: ({ start, length }) => ({ start: natural(start), length: Number(natural(length)) }),
  toWords: ({ start, length }) => `${start} ${length}`,
  fromWords(words) {
    const [start, length] = twoNumbers(words);
    return { start, length: Number(natural(length)) };
  },
  call: ({ start, length }, to, position) => to(position(start), length),
  inRange: ({ start, length }, N) => start < N && start + BigInt(length) <= N,
  marks: ({ start, length }) => [start, start + BigInt(length)],
  follow({ start, length }, variant) {
    const [first, end] = [start, start + BigInt(length)].map((place) => moved(place, variant));
    return { start: first, length: Number(end - first) };
  },
  *simpler({ start, length }) {
    for (let cut = length; cut > 0; cut = Math.floor(cut / 2)) {
      yield { start, length: length - cut };
      yield { start: start + BigInt(cut), length: length - cut };
    }
    for (let cut = start; cut > 0n; cut /= 2n) yield { start: start - cut, length };
  },
  weight: ({ start, length }) => [BigInt(length), rough(start)],
};
