// The front door: all that the rest of the project may use. Only public.ts is promised to users.
export * from './public.js';

export { type Capabilities, formOf, parseCapabilities, splitWords } from './capabilities.js';
export { baselineOf, DEFAULT_TOLERANCE, readBaseline, writeBaseline } from './gate/baseline.js';
export { looksInline, parseInlineCase } from './gate/inline-case.js';
export { serveJob, verifyInJobs } from './gate/jobs.js';
export { type Expectations, judge } from './gate/judge.js';
export { entryFor, entryOf } from './gate/judge-known.js';
export {
  entriesOf,
  type KnownFile,
  newKnownFile,
  readKnownFailures,
  updateKnownFailures,
} from './gate/known-failures.js';
export { checkShards, joinShards, readShardReport } from './gate/merge.js';
export { readableJson } from './gate/readable-json.js';
export {
  type BaselineChange,
  type BaselineOutcome,
  knownFailuresOf,
  type KnownOutcome,
  type Report,
  type ReportedFailure,
  type Run,
} from './gate/report.js';
export {
  isSavedCase,
  readSavedCase,
  readSavedCases,
  saveCase,
  type SavedCase,
} from './gate/saved-cases.js';
export {
  asFault,
  type Configuration,
  Fault,
  type Session,
} from './implementations/implementation.js';
export { objectImplementation } from './implementations/object.js';
export { serve } from './implementations/protocol/serve.js';
export { claimedAlgorithm } from './operations/grammar.js';
export {
  callsOf,
  operationOf,
  queryFromData,
  queryToData,
  type AnswerTo,
  type Query,
} from './operations/index.js';
export { DEFAULT_PROFILE, DEFAULT_SEED } from './options.js';
export { fitted, withinLimits } from './preconditions/index.js';
export { checkNames } from './properties/index.js';
export { PROFILES } from './result.js';
export { TestCase, type PositionPair } from './test-case.js';
export { describeRule } from './values/grammar.js';
export { inputFromData } from './values/input.js';
export { describeSymbols, SPELLED_OUT } from './values/text.js';
export { readStored } from './gate/stored-files.js';
export { type Levels } from './operations/levels.js';
