export { combineResults } from './combine.js';
export type { Implementation } from './implementation.js';
export type { ImplementationObject, IndexFunctions } from './object.js';
export type { Progress, VerifyOptions } from './options.js';
export { commandImplementation } from './protocol/command.js';
export { reference } from './reference.js';
export type {
  CheckTally,
  Counterexample,
  Coverage,
  Failure,
  FailureKind,
  Figure,
  InputData,
  Profile,
  QueryData,
  RequestData,
  Shard,
  Untested,
  VerifyResult,
} from './result.js';
export { verifyAsTests } from './tests.js';
export { verify } from './verify.js';
