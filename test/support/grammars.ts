import { GrammarBuilder } from '../../src/model/grammar.js';

/** F(1) = b, F(2) = a, and F(k) = F(k - 1) F(k - 2). Returns the grammar and each word's length. */
export function fibonacciWord(order) {
  const builder = new GrammarBuilder();
  builder.terminal(98);
  builder.terminal(97);
  const lengths = [0n, 1n, 1n];
  for (let k = 3; k <= order; k++) {
    builder.pair(k - 2, k - 3);
    lengths.push(lengths[k - 1] + lengths[k - 2]);
  }
  return { grammar: builder.build(), lengths };
}

/** The text a^count b. */
export function longRun(count) {
  const builder = new GrammarBuilder();
  builder.pair(builder.run(builder.terminal(97), count), builder.terminal(98));
  return builder.build();
}
