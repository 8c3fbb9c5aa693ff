// Recompression of a text (the paper's TtoG), and LCE on the grammar that it gives.
//
//     lce verify -- node recompression.ts       (Node 22.18 or later; else compile it with tsc)

import { createInterface } from 'node:readline';

/** A terminal (symbol), a pair (left, right) or a run (base, count), and its text's length. */
type Rule = { kind: 't' | 'p' | 'r'; first: number; second: number; length: number };
/** A letter that stays, or the two numbers of a rule that a fresh letter will name. */
type Piece = number | [first: number, second: number];
type Block = { letter: number; count: number };

const GREETING = 'name=recompression.ts text length lce extract grammar claim=recompression';

let rules: Rule[] = [];

function build(text: number[]): void {
  rules = [];
  let word = replace(
    't',
    text.map((symbol) => [symbol, 0]),
  );
  while (word.length > 1) {
    word = replace('r', cutRuns(word));
    word = replace('p', cutPairs(word));
  }
}

/** BComp: each maximal run becomes one letter. */
function cutRuns(word: number[]): Piece[] {
  const pieces: Piece[] = [];
  for (let start = 0, end = 0; start < word.length; start = end) {
    while (word[end] === word[start]) end++;
    pieces.push(end - start > 1 ? [word[start], end - start] : word[start]);
  }
  return pieces;
}

/** PComp: a letter of the left set and a following one of the right set become one letter. */
function cutPairs(word: number[]): Piece[] {
  const isLeft = partition(word);
  const pieces: Piece[] = [];
  for (let at = 0; at < word.length; at++) {
    const paired = at + 1 < word.length && isLeft[word[at]] && !isLeft[word[at + 1]];
    pieces.push(paired ? [word[at], word[++at]] : word[at]);
  }
  return pieces;
}

/** Each letter joins the side opposite most of its smaller neighbours: a quarter of all pairs. */
function partition(word: number[]): boolean[] {
  const smaller: number[][] = rules.map(() => []);
  for (let at = 1; at < word.length; at++) {
    smaller[Math.max(word[at - 1], word[at])].push(Math.min(word[at - 1], word[at]));
  }
  const isLeft: boolean[] = [];
  for (const neighbours of smaller) {
    isLeft.push(2 * neighbours.filter((letter) => isLeft[letter]).length <= neighbours.length);
  }
  // Changes of side alternate, so the two ends tell which direction is the more frequent.
  const switched = !isLeft[word[0]] && isLeft[word.at(-1)!];
  return switched ? isLeft.map((left) => !left) : isLeft;
}

/** Gives equal pieces the same fresh letter, in increasing order. */
function replace(kind: Rule['kind'], pieces: Piece[]): number[] {
  const letters = new Map<number, Map<number, number>>();
  for (const piece of pieces) {
    if (typeof piece === 'number') continue;
    if (!letters.has(piece[0])) letters.set(piece[0], new Map());
    letters.get(piece[0])!.set(piece[1], 0);
  }
  for (const first of sortedKeys(letters)) {
    for (const second of sortedKeys(letters.get(first)!)) {
      let length = 1;
      if (kind === 'p') length = rules[first].length + rules[second].length;
      if (kind === 'r') length = rules[first].length * second;
      letters.get(first)!.set(second, rules.push({ kind, first, second, length }) - 1);
    }
  }
  return pieces.map((piece) =>
    typeof piece === 'number' ? piece : letters.get(piece[0])!.get(piece[1])!,
  );
}

function sortedKeys(map: Map<number, unknown>): number[] {
  return [...map.keys()].sort((one, other) => one - other);
}

/** The suffix from `position` as a stack of blocks, the first on top. */
function suffix(position: number): Block[] {
  const stack = rules.length > 0 ? [{ letter: rules.length - 1, count: 1 }] : [];
  while (position > 0) {
    const { letter, count } = stack.at(-1)!;
    const copies = Math.min(count, Math.floor(position / rules[letter].length));
    if (copies > 0) position -= drop(stack, copies);
    else open(stack);
  }
  return stack;
}

/** Removes copies of the top letter, and returns their length. */
function drop(stack: Block[], copies: number): number {
  const top = stack.at(-1)!;
  top.count -= copies;
  if (top.count === 0) stack.pop();
  return copies * rules[top.letter].length;
}

/** Replaces one copy of the top letter by its right-hand side. */
function open(stack: Block[]): void {
  const { kind, first, second } = rules[stack.at(-1)!.letter];
  drop(stack, 1);
  if (kind === 'r') stack.push({ letter: first, count: second });
  else stack.push({ letter: second, count: 1 }, { letter: first, count: 1 });
}

function lce(i: number, j: number): number {
  const [one, other] = [suffix(i), suffix(j)];
  let length = 0;
  while (one.length > 0 && other.length > 0) {
    const [top, otherTop] = [one.at(-1)!, other.at(-1)!];
    if (top.letter === otherTop.letter) {
      const copies = Math.min(top.count, otherTop.count);
      length += drop(one, copies);
      drop(other, copies);
    } else if (rules[Math.max(top.letter, otherTop.letter)].kind === 't') break;
    else open(top.letter > otherTop.letter ? one : other);
  }
  return length;
}

function extract(start: number, length: number): number[] {
  const stack = suffix(start);
  return Array.from({ length }, () => {
    while (rules[stack.at(-1)!.letter].kind !== 't') open(stack);
    const symbol = rules[stack.at(-1)!.letter].first;
    drop(stack, 1);
    return symbol;
  });
}

function answer(request: string, [first, ...rest]: number[]): (string | number)[] | undefined {
  switch (request) {
    case 'hello':
      return [GREETING];
    case 'text':
      build(rest);
      return [];
    case 'length':
      return [rules.at(-1)?.length ?? 0];
    case 'lce':
      return Array.from({ length: first }, (_, pair) => lce(rest[2 * pair], rest[2 * pair + 1]));
    case 'extract':
      return extract(first, rest[0]);
    case 'grammar':
      return [rules.length, ...rules.map(formatRule)];
  }
}

function formatRule({ kind, first, second }: Rule): string {
  return kind === 't' ? `t ${first}` : `${kind} ${first} ${second}`;
}

for await (const line of createInterface({ input: process.stdin })) {
  const [request, ...words] = line.split(' ');
  const reply = answer(request, words.map(Number));
  console.log(reply ? `ok ${reply.join(' ')}` : 'unsupported');
}
