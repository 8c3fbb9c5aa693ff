import { type Grammar, GrammarBuilder } from '../../model/grammar.js';

/** The used rules, with each run spelled by doubling: one rule for each bit of its count. */
export function unrollRuns(grammar: Grammar, uses: Uint8Array): Grammar {
  const builder = new GrammarBuilder();
  const ids = new Int32Array(grammar.size);
  for (let id = 0; id < grammar.size; id++) {
    if (uses[id] === 0) continue;
    const rule = grammar.rule(id);
    if (rule.kind === 'terminal') {
      ids[id] = builder.terminal(rule.symbol);
    } else if (rule.kind === 'pair') {
      ids[id] = builder.pair(ids[rule.left], ids[rule.right]);
    } else if (rule.kind === 'sequence') {
      ids[id] = builder.sequence(rule.items.map((item) => ids[item]));
    } else {
      const base = ids[rule.base];
      let power = rule.count === 1 ? builder.sequence([base]) : base;
      for (const bit of rule.count.toString(2).slice(1)) {
        power = bit === '1' ? builder.sequence([power, power, base]) : builder.pair(power, power);
      }
      ids[id] = power;
    }
  }
  return builder.build();
}
