import type { BoundName, Sizes } from './theorems.js';

/** The inner nodes of a derivation tree, which has N leaves. */
const innerNodes = ({ N }: Sizes): number => Number(N) - 1;

/** What no grammar of a text of length N can exceed. A limit at or above it tests nothing. */
export const ceilings: Partial<Record<BoundName, (sizes: Sizes) => number>> = {
  rules: innerNodes,
  height: innerNodes,
  'popped-blocks': ({ N }) => Number(N),
  // Either side may open every inner node, and then they match leaf by leaf.
  'lce-steps': (sizes) => 2 * innerNodes(sizes) + Number(sizes.N),
  'extract-steps': (sizes) => innerNodes(sizes) + sizes.extracted,
  'lz77-slp': (sizes) => 2 * innerNodes(sizes) + Number(sizes.N),
};
