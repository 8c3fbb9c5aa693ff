// The test files that `npm run mutate` uses, each with the sources whose mutants it meets.
// A survivor pays for every test that reaches it, so the slow files meet only what they are about.
const ALL = /./;
const NONE = /^$/;
const BUILD = /optimized\/(construction|kernels|[\w-]+\.ts)/;
const QUERY = /optimized\/(query|kernels\/(spelling|derivation)|[\w-]+\.ts)/;

export const suite = {
  'test/lce-index.test.ts': ALL,
  'test/formats/index-file.test.ts': /saved-segments|structures|pool|navigator/,
  'test/search.test.ts': /optimized\/(search|query\/(arguments|cursor|tree)|struct|width)/,
  'test/optimized/accesses.test.ts': /optimized/,
  'test/optimized/counts.test.ts': /optimized/,
  'test/optimized/heap.test.ts': /optimized\/(heap|buffers|compiled)|workspace|chunker|speller/,
  'test/optimized/limits.test.ts': /limits|prepare/,
  'test/optimized/lz77.test.ts': /lz77/,
  'test/optimized/measures.test.ts': /measures|suffix/,
  'test/optimized/memory.test.ts': /limits|width/,
  'test/optimized/rare-inputs.test.ts': ALL,
  'test/optimized/search-steps.test.ts': /search/,
  'test/optimized/shortcuts.test.ts': /optimized/,
  'test/differential/consistency.test.ts': /consistency/,
  'test/differential/extract.test.ts': /query|oracle/,
  'test/differential/gtog.test.ts': either(BUILD, /reference/),
  'test/differential/lce.test.ts': /query|oracle/,
  'test/differential/lz77.test.ts': /lz77|rank-symbols|reference/,
  'test/differential/measures.test.ts': /measures|suffix/,
  'test/differential/popped-sequence.test.ts': /popped-sequence|cursor/,
  'test/differential/queries.test.ts': either(QUERY, /reference/),
  'test/differential/search.test.ts': /search/,
  'test/differential/simttog.test.ts': either(BUILD, /reference/),
  'test/differential/suffix-array.test.ts': /suffix|skew|rank-symbols/,
  'test/differential/thresholds.test.ts': either(BUILD, QUERY),
  'test/differential/ttog.test.ts': either(BUILD, /reference/),
  'test/reference/gtog.test.ts': /reference/,
  'test/reference/naive.test.ts': /reference/,
  'test/reference/occurrences.test.ts': /reference/,
  'test/reference/oracle.test.ts': /reference/,
  'test/reference/stretched-parse.test.ts': /stretched/,
  'test/reference/ttog.test.ts': /reference/,
};

/** Tests that meet fewer sources than their file, by the start of their title. */
const narrowed = {
  'test/lce-index.test.ts > numbers > gtog answers': /width|tree\.ts|letters/,
  'test/lce-index.test.ts > numbers > simttog answers': /width|partition|adjacency/,
  'test/lce-index.test.ts > streams > are refused': /stream|chunk/,
  'test/formats/index-file.test.ts > every flipped bit': NONE,
  'test/search.test.ts > the phrases of a Fibonacci word': NONE,
  'test/search.test.ts > records > ten thousand': NONE,
  'test/optimized/accesses.test.ts > builds': BUILD,
  'test/optimized/accesses.test.ts > queries': QUERY,
  'test/optimized/accesses.test.ts > searches': /search|popped-sequence|structures/,
  'test/optimized/rare-inputs.test.ts > a stream': /stream|chunker/,
  'test/optimized/rare-inputs.test.ts > a build > decodes': /to-slp|tuning/,
  'test/optimized/memory.test.ts > an index': /arena|workspace|speller|tree\.ts/,
  'test/optimized/memory.test.ts > a grammar': /prepare|limits/,
  'test/optimized/memory.test.ts > a parse': /avl-nodes|to-slp|factorize/,
};

export function meets({ file, name }, source) {
  const title = Object.keys(narrowed).find((start) => name.startsWith(start));
  return (narrowed[title] ?? suite[file]).test(source);
}

/** Each property runs this many of the hundred cases that `npm test` draws, from the first. */
export const PROPERTY_RUNS = 15;

function either(...patterns) {
  return new RegExp(patterns.map(({ source }) => source).join('|'));
}
