export type { Converters } from './format.js';
export { type ReadOptions, readInputFile } from './files/input-file.js';
export { type WriteOptions, writeInputFile } from './files/output-file.js';
export { decodeInput, encodeInput, type FormatName, formatNames } from './table.js';
