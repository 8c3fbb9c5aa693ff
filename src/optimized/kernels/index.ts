export * from './adjacency.js';
export * from './blocks.js';
export * from './derivation.js';
export * from './items.js';
export * from './naming.js';
export * from './pairs.js';
export * from './partition.js';
export * from './uncross.js';
