// Recompression that puts each letter left or right by a coin, in place of the paper's Algorithm 1.
// It returns only its grammar, which is all that `lce bounds` needs. Change `partition` to try yours.
//
//     lce bounds --json random.json -- node random-partitions.mjs [SEED]

import { createHash } from 'node:crypto';
import { createInterface } from 'node:readline';

const [seed = '1'] = process.argv.slice(2);

/** The left set. The coins depend only on the seed, so a text always gives the same grammar. */
function partition(word, round) {
  const letters = [...new Set(word)];
  const hash = createHash('shake128', { outputLength: letters.length });
  const coins = hash.update(`${seed} ${round}`).digest();
  return new Set(letters.filter((_, at) => coins[at] < 128));
}

/** The rules as the protocol writes them: `t SYMBOL`, `r LETTER COUNT` and `p LEFT RIGHT`. */
function recompress(text) {
  const letters = new Map();
  const letterOf = (rule) => letters.get(rule) ?? letters.set(rule, letters.size).get(rule);
  let word = text.map((symbol) => letterOf(`t ${symbol}`));
  for (let round = 0; word.length > 1; round++) {
    word = compressBlocks(word, letterOf);
    word = compressPairs(word, partition(word, round), letterOf);
  }
  return [...letters.keys()];
}

function compressBlocks(word, letterOf) {
  const shorter = [];
  for (let start = 0, end = 0; start < word.length; start = end) {
    while (word[end] === word[start]) end++;
    shorter.push(end - start > 1 ? letterOf(`r ${word[start]} ${end - start}`) : word[start]);
  }
  return shorter;
}

function compressPairs(word, left, letterOf) {
  const shorter = [];
  for (let at = 0; at < word.length; at++) {
    const paired = at + 1 < word.length && left.has(word[at]) && !left.has(word[at + 1]);
    shorter.push(paired ? letterOf(`p ${word[at]} ${word[++at]}`) : word[at]);
  }
  return shorter;
}

let rules = [];
for await (const line of createInterface({ input: process.stdin })) {
  const [request, , ...symbols] = line.split(' ');
  if (request === 'hello') {
    console.log('ok name=random-partitions text grammar claim=recompression');
  } else if (request === 'text') {
    rules = recompress(symbols);
    console.log('ok');
  } else {
    console.log(request === 'grammar' ? `ok ${[rules.length, ...rules].join(' ')}` : 'unsupported');
  }
}
