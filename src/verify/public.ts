// What the package exports as `lce-recompression/verify`.
export type { CheckTally, Coverage, Figure, Untested } from './coverage.js';
export type { Implementation } from './implementations/implementation.js';
export type { ImplementationObject, IndexFunctions } from './implementations/object-functions.js';
export { commandImplementation } from './implementations/protocol/command.js';
export { reference } from './implementations/reference.js';
export type { QueryData } from './operations/index.js';
export type { Progress, VerifyOptions } from './options.js';
export type {
  Counterexample,
  Failure,
  FailureKind,
  Profile,
  RequestData,
  Shard,
  VerifyResult,
} from './result.js';
export { verifyAsTests } from './runner/as-tests.js';
export { combineResults } from './runner/combine.js';
export type { InputData } from './values/input.js';
export { verify } from './verify.js';
