// A plain SimTtoG on exact weights, with a switch for each way in which it can go wrong.
import { convert, reduceSlp } from '../../../src/generators/index.js';
import { GrammarBuilder } from '../../../src/model/grammar.js';

const isLetter = (item) => item.letter !== undefined;
const single = (letter) => ({ letter, count: 1n });

/** An item of a body is `{ variable }` or `{ letter, count }`. The last body is the start. */
export function simttog(input, flaws = {}) {
  const out = new GrammarBuilder();
  const bodies = bodiesOf(input, out);
  const isDone = () => bodies.at(-1).length < 2 && bodies.at(-1).every(isLetter);
  for (let level = 0; !isDone(); level++) {
    if (level % 2 === 0) bcomp(bodies, out, flaws, level);
    else pcomp(bodies, out, flaws, level);
  }
  return out.build();
}

function bodiesOf(input, out) {
  const rules = input.kind === 'text' ? [] : [...reduceSlp(convert(input, 'slp').grammar)];
  const symbols = input.text ?? rules.flatMap(({ symbol }) => symbol ?? []);
  const sorted = [...new Set(symbols)].sort((one, other) => one - other);
  const letters = new Map(sorted.map((symbol) => [symbol, single(out.terminal(symbol))]));
  if (rules.length < 2) return [Array.from(symbols, (symbol) => letters.get(symbol))];
  const item = (id) => letters.get(rules[id].symbol) ?? { variable: id };
  return rules.map((rule) => (rule.kind === 'pair' ? [item(rule.left), item(rule.right)] : []));
}

/** Moves the ends that `popsFirst` and `popsLast` choose out of each variable, into its users. */
function uncross(bodies, tidy, popsFirst, popsLast) {
  const spelled = [];
  for (const [variable, old] of bodies.entries()) {
    const body = tidy(old.flatMap((item) => (isLetter(item) ? item : spelled[item.variable])));
    bodies[variable] = body;
    if (variable === bodies.length - 1) return;
    const head = body[0] && isLetter(body[0]) && popsFirst(body[0]) ? [body.shift()] : [];
    const tail = body[0] && isLetter(body.at(-1)) && popsLast(body.at(-1)) ? [body.pop()] : [];
    spelled[variable] = [...head, ...(body.length > 0 ? [{ variable }] : []), ...tail];
  }
}

/** Gives each `{ key }` among the items a fresh letter, in the order of the keys. */
function name(bodies, fresh, { noSharing, namesInOrderMet }) {
  const sites = bodies.flat().filter((item) => item.key);
  if (!namesInOrderMet) {
    sites.sort(({ key: one }, { key: other }) => one[0] - other[0] || Number(one[1] - other[1]));
  }
  const letters = new Map();
  for (const site of sites) {
    const key = site.key.join();
    if (noSharing || !letters.has(key)) letters.set(key, fresh(...site.key));
    Object.assign(site, single(letters.get(key)), { key: undefined });
  }
}

function bcomp(bodies, out, flaws, level) {
  if (flaws.skipsBComp) return;
  const merged = (items) => {
    const blocks = [];
    for (const item of items) {
      const last = blocks.at(-1);
      const hasRoom = last?.count < (flaws.longestBlock ?? Infinity);
      if (isLetter(item) && last?.letter === item.letter && hasRoom) last.count += item.count;
      else blocks.push({ ...item });
    }
    return blocks;
  };
  uncross(
    bodies,
    merged,
    () => true,
    () => level !== flaws.keepsLastBlockAt,
  );
  const countOf = flaws.count ?? ((count) => count);
  for (const [at, body] of bodies.entries()) {
    bodies[at] = body.map((item) =>
      item.count > 1n ? { key: [item.letter, countOf(item.count)] } : item,
    );
  }
  name(bodies, (base, count) => out.run(base, count), flaws);
}

function pcomp(bodies, out, flaws, level) {
  const isLeft = partition(adjacencies(bodies, flaws), flaws);
  const popsFirst = ({ letter }) => !isLeft(letter) && level !== flaws.keepsFirstLetterAt;
  uncross(
    bodies,
    (items) => items,
    popsFirst,
    ({ letter }) => isLeft(letter),
  );
  for (const [variable, body] of bodies.entries()) {
    const paired = [];
    for (let at = 0; at < body.length; at++) {
      const [one, other] = [body[at].letter, body[at + 1]?.letter];
      const isMissed = flaws.missesLastPair && at > 4 && at === body.length - 2;
      const isEqual = flaws.skipsBComp && one === other;
      const isPair = one >= 0 && other >= 0 && (isEqual || (isLeft(one) && !isLeft(other)));
      paired.push(isPair && !isMissed ? { key: [one, other] } : body[at]);
      if (isPair && !isMissed) at++;
    }
    bodies[variable] = paired;
  }
  name(bodies, (left, right) => out.pair(left, right), flaws);
}

/** Each pair of neighbours in a body, with the number of times that it occurs in the text. */
function adjacencies(bodies, { ignoresOccurrences }) {
  const uses = bodies.map((_, variable) => (variable === bodies.length - 1 ? 1n : 0n));
  for (let user = bodies.length - 1; user >= 0; user--) {
    for (const { variable } of bodies[user]) if (variable >= 0) uses[variable] += uses[user];
  }
  const [firsts, lasts, all] = [[], [], []];
  const first = (item) => item.letter ?? firsts[item.variable];
  const last = (item) => item.letter ?? lasts[item.variable];
  for (const [variable, body] of bodies.entries()) {
    if (body.length > 0) [firsts[variable], lasts[variable]] = [first(body[0]), last(body.at(-1))];
    for (let at = 1; at < body.length; at++) {
      all.push([last(body[at - 1]), first(body[at]), ignoresOccurrences ? 1n : uses[variable]]);
    }
  }
  return all.filter(([left, right]) => left !== right);
}

function partition(pairs, { weight = (sum) => sum, tieGoesRight, switchesOnTie, onlyOnePair }) {
  if (onlyOnePair) return (letter) => letter === pairs[0]?.[0];
  /** By letter: its weight toward smaller letters on the left, and on the right. */
  const toward = new Map();
  const isLeft = (letter) => {
    const [left, right] = (toward.get(letter) ?? [0n, 0n]).map(weight);
    return tieGoesRight ? right > left : right >= left;
  };
  const larger = ([left, right]) => Math.max(left, right);
  for (const pair of pairs.toSorted((one, other) => larger(one) - larger(other))) {
    if (!toward.has(larger(pair))) toward.set(larger(pair), [0n, 0n]);
    toward.get(larger(pair))[isLeft(Math.min(pair[0], pair[1])) ? 0 : 1] += pair[2];
  }
  const [forward, backward] = [true, false].map((side) => {
    const covered = pairs.filter(
      ([left, right]) => isLeft(left) === side && isLeft(right) !== side,
    );
    return covered.reduce((sum, pair) => sum + pair[2], 0n);
  });
  const [ahead, behind] = [weight(forward), weight(backward)];
  const switches = forward === 0n || behind > ahead || (switchesOnTie && behind === ahead);
  return (letter) => isLeft(letter) !== Boolean(switches);
}
