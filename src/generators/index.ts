export type { InputOf } from '../model/input.js';
export { arbitraryOf, type ArbitraryOptions, inputs } from './arbitraries.js';
export { convert, reassociate, reduceSlp } from './convert.js';
export { families, type FamilyName } from './families.js';
export type { Family } from './family.js';
export { generate, type GenerateOptions } from './generate.js';
export { aimedPairs, aimedRanges, type QueryOptions, type Range } from './queries.js';
export type { Seed } from './random.js';
