export { decodeParse, expand, ruleLengths, slpToParse } from '../model/expansion.js';
export { figure1, figure2, lz77Example } from './figures.js';
export { firstDifference } from './first-difference.js';
export { gtog, type GtogResult, simttog } from './gtog.js';
export { compare, lce, lceBackward } from './lce.js';
export { lz77 } from './lz77.js';
export { Oracle, type OracleOptions } from './oracle.js';
export { poppedSequence } from './popped-sequence.js';
export { type Level, type Partition, partition, ttog, type TtogResult } from './ttog.js';
