export type { BoundName } from '../bounds/theorems.js';
export { compareSweeps, type Comparison, type NamedSweep } from './compare.js';
export type { BoundsResult, Row, Summary, SweepFault, Verdict } from './result.js';
export { type Find, search, type SearchOptions, type SearchResult } from './search.js';
export { sweep, type SweepOptions } from './sweep.js';
