import { END } from './items.js';
import { LEFT, RIGHT } from './partition.js';
import type { WorkingGrammar } from './working-grammar.js';
import type { Workspace } from './workspace.js';

/**
 * PopInLet and PopOutLet (Lemma 17), in one pass from the bottom up: every variable but the start
 * gives its parents a right letter at its start and a left letter at its end.
 */
export function uncrossPairs(space: Workspace, grammar: WorkingGrammar, sides: Uint8Array): void {
  const { items, variables, occurrences } = grammar;
  const output = grammar.roomToRewrite();
  // What replaces variable v, at 3v: its popped first letter, its new item, its popped last letter.
  // Each is END where there is none.
  const replacements = space.arena.take(3 * variables + 3);
  let end = 0;
  let kept = 0;
  for (let at = 0, variable = 1; variable <= variables; variable++, at++) {
    const start = end;
    let mayPop = variable < variables;
    let popped = END;
    for (; items[at] !== END; at++) {
      const item = items[at];
      const parts = item >= 0 ? 1 : 3;
      for (let part = 0; part < parts; part++) {
        const next = item >= 0 ? item : replacements[3 * ~item + part];
        if (next === END) continue;
        if (mayPop && next >= 0 && sides[next] === RIGHT) popped = next;
        else output[end++] = next;
        mayPop = false;
      }
    }
    const last = end > start && variable < variables ? output[end - 1] : END;
    replacements[3 * variable] = popped;
    replacements[3 * variable + 2] = last >= 0 && sides[last] === LEFT ? output[--end] : END;
    replacements[3 * variable + 1] = end > start ? ~++kept : END;
    if (end === start) continue;
    occurrences[kept] = occurrences[variable];
    output[end++] = END;
  }
  grammar.items = output.subarray(0, end);
  grammar.variables = kept;
  space.work += items.length;
  space.arena.clear();
}
