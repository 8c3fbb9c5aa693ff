// The definition of a consistent grammar, followed on its whole derivation tree.
import { childrenOf } from '../model/expansion.js';
import type { Grammar } from '../model/grammar.js';

interface Node {
  readonly letter: string;
  readonly children: readonly Node[];
  parent?: Node;
}

/** Whether steps of the two kinds reduce a grammar's text to its start. For short texts. */
export function isConsistent(grammar: Grammar): boolean {
  const root = grammar.size > 0 ? treeOf(grammar, grammar.size - 1) : undefined;
  let word = root ? leavesOf(root) : [];
  while (word.length > 1) {
    let next: Node[] | undefined;
    for (let at = 1; at < word.length && !next; at++) {
      next = afterStep(word, word[at - 1].letter, word[at].letter);
    }
    if (!next) return false;
    word = next;
  }
  return true;
}

/**
 * Replaces every occurrence of a pair or, if its letters are equal, every maximal run. Undefined if
 * one of them is no node of the tree, or if equal ones get different letters.
 */
function afterStep(word: readonly Node[], first: string, second: string): Node[] | undefined {
  const next: Node[] = [];
  const names = new Map<number, string>();
  for (let at = 0, end = 1; at < word.length; at = end++) {
    if (word[at].letter !== first || word[end]?.letter !== second) {
      next.push(word[at]);
      continue;
    }
    do end++;
    while (first === second && word[end]?.letter === second);
    const parent = word[at].parent!;
    const { children, letter } = parent;
    if (children.length !== end - at || children.some((child, k) => child !== word[at + k])) return;
    if ((names.get(children.length) ?? letter) !== letter) return;
    names.set(children.length, letter);
    next.push(parent);
  }
  return next;
}

/** Undefined for the empty string. A rule of one item is that item. */
function treeOf(grammar: Grammar, id: number): Node | undefined {
  const rule = grammar.rule(id);
  if (rule.kind === 'terminal') return { letter: `symbol ${rule.symbol}`, children: [] };
  const items =
    rule.kind === 'run' ? new Array<number>(Number(rule.count)).fill(rule.base) : childrenOf(rule);
  const children = items.flatMap((item) => treeOf(grammar, item) ?? []);
  if (children.length < 2) return children[0];
  const node: Node = { letter: `rule ${id}`, children };
  for (const child of children) child.parent = node;
  return node;
}

function leavesOf(node: Node): Node[] {
  return node.children.length === 0 ? [node] : node.children.flatMap(leavesOf);
}
