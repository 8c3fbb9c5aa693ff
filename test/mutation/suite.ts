// What `npm run mutate` sets against each mutant, quickest first. A mutant that survives pays for
// all of it, so this is only a few seconds' share of `npm test`.
// These files run mutated code inside tests only: Stryker takes a crash outside one for a survivor.
import './first-look.js';
import '../reference/naive.test.js';
import '../reference/ttog.test.js';
import '../lce-index.test.js';
import '../optimized/counts.test.js';
import '../optimized/lz77.test.js';
import './verifier.js';
import '../optimized/shortcuts.test.js';
import '../optimized/heap.test.js';
import '../differential/thresholds.test.js';
import '../differential/gtog.test.js';
import '../differential/simttog.test.js';
import '../differential/search.test.js';
import '../optimized/measures.test.js';
import '../optimized/limits.test.js';
import '../reference/oracle.test.js';
