export { countPhrases, factorize } from './lz77/factorize.js';
export { lz77ToSlp } from './lz77/to-slp.js';
export { measures } from './measures.js';
export { sortSuffixes } from './sort-suffixes.js';
