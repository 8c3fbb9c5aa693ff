import { bitLength } from '../../model/integer.js';
import { type Family, HUGE } from '../family.js';
import { concat, cycle, EMPTY, join, leaf, repeat, type Rope, slpOf } from '../rope.js';

/** Algorithm 1 always puts the smallest letter in the left set. */
const ANCHOR = leaf(1);
const STUCK = [leaf(2), leaf(3)];
const FILLER = leaf(0);
/** Letters from here on eat one letter of the right set at every PComp. */
const FIRST_EATER = 4;

/** The rules of the payload, for each PComp that it stays stuck. */
const PAYLOAD_RULES = 8;

/**
 * Two letters alternate in a payload of many rules, and TtoG keeps both in the right set for about
 * (lg N)/2 rounds. Each round pops one more letter into every rule and pairs none, so SimTtoG's
 * working grammar grows to Θ(n lg N). GtoG's partition ignores weights, and pairs them at once.
 *
 * Guards keep the two letters there. Guard t is `E w a E w`, where w alternates them t times and E
 * eats w from the left. While it lasts, the edge from w to the anchor a pulls w's last letter to
 * the right set. Each guard is four times as frequent as the next, so at round t that edge
 * outweighs all the edges between the two letters.
 */
export const stuckPairs: Family = {
  summary: "SimTtoG's working grammar grows with lg N, while GtoG's stays flat",
  kind: 'slp',
  maxLength: HUGE,
  variesWith: [],
  make({ length }) {
    const bits = bitLength(length);
    for (let rounds = bits >> 1; rounds > 0; rounds--) {
      const text = guardedPayload(rounds);
      if (text.length <= length) return slpOf(join(text, repeat(FILLER, length - text.length)));
    }
    return slpOf(cycle(concat(STUCK), length));
  },
};

function guardedPayload(rounds: number): Rope {
  let [word, guards] = [EMPTY, EMPTY];
  for (let round = 1; round <= rounds; round++) {
    word = join(STUCK[round % 2], word);
    const eaten = join(leaf(FIRST_EATER + round), word);
    guards = join(repeat(guards, 4n), concat([eaten, ANCHOR, eaten]));
  }
  const tooth = repeat(concat([STUCK[1], STUCK[0]]), BigInt(rounds));
  let payload = tooth;
  for (let rule = 0; rule < PAYLOAD_RULES * rounds; rule++) payload = join(payload, tooth);
  // A first letter of the left set keeps the sets from being switched.
  const eater = leaf(FIRST_EATER);
  return concat([eater, payload, ANCHOR, eater, tooth, guards]);
}
