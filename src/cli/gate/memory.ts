import { existsSync, statSync } from 'node:fs';
import { type Command, InvalidArgumentError } from 'commander';
import { InputError } from '../../model/errors.js';
import {
  DEFAULT_TOLERANCE,
  entriesOf,
  type Expectations,
  type KnownFile,
  newKnownFile,
  readBaseline,
  readKnownFailures,
  readSavedCases,
  type Run,
  type SavedCase,
} from '../../verify/index.js';
import { protectInput } from '../files-in-use.js';
import { prepareToWrite } from './reports.js';

export interface MemoryFlags {
  cases?: string;
  knownFailures?: string;
  updateKnownFailures?: boolean;
  baseline?: string;
  updateBaseline?: boolean;
  tolerance?: number;
}

/** What a project keeps between runs. */
export interface Memory extends Expectations {
  readonly saved: readonly SavedCase[];
  readonly knownFile: KnownFile;
}

export function addMemoryOptions(command: Command): void {
  command
    .optionsGroup('Between runs:')
    .option('--cases <dir>', 'save shrunk failures here; those saved run first')
    .option('--known-failures <file>', 'accept the failures listed here, while they fail')
    .option('--update-known-failures', 'make that file list the failures of this run')
    .option('--baseline <file>', 'fail if a grammar grew, or less is covered')
    .option('--update-baseline', 'write that file, if the run passes')
    .option(
      '--tolerance <percent>',
      `how far a figure may move (default: the baseline's, at first ${DEFAULT_TOLERANCE})`,
      percentage,
    );
}

function percentage(word: string): number {
  if (/^\d+(\.\d+)?%?$/.test(word)) return parseFloat(word);
  throw new InvalidArgumentError('It must be a percentage of 0 or more, such as 5.');
}

/** Reads the files that the flags name. `inherited` stands in where they name none. */
export async function recall(
  flags: MemoryFlags,
  inherited: Expectations = { known: [] },
): Promise<Memory> {
  const { cases, knownFailures, baseline: file, tolerance } = flags;
  const hasKnown = await isToBeRead(
    'known-failures',
    knownFailures,
    flags.updateKnownFailures,
    cases,
  );
  const hasBaseline = await isToBeRead('baseline', file, flags.updateBaseline, cases);
  const knownFile = hasKnown ? await readKnownFailures(knownFailures!) : newKnownFile;
  let baseline = hasBaseline
    ? { file: file!, expected: await readBaseline(file!) }
    : inherited.baseline;
  if (tolerance !== undefined) {
    if (file === undefined && !baseline) throw new InputError('--tolerance needs --baseline FILE');
    baseline &&= { ...baseline, expected: { ...baseline.expected, tolerance } };
  }
  const saved = cases === undefined ? [] : await readSavedCases(cases);
  for (const { name } of saved) protectInput(name);
  return {
    saved,
    knownFile,
    known: knownFailures === undefined ? inherited.known : entriesOf(knownFile),
    baseline,
  };
}

/** A file that is about to be updated need not exist yet. One that does exist must be of its kind. */
async function isToBeRead(
  flag: string,
  path?: string,
  isUpdated?: boolean,
  cases?: string,
): Promise<boolean> {
  if (path === undefined) {
    if (isUpdated) throw new InputError(`--update-${flag} needs --${flag} FILE`);
    return false;
  }
  if (isUpdated) {
    await prepareToWrite(path, `--${flag}`, cases);
    return existsSync(path) && statSync(path).size > 0;
  }
  protectInput(path);
  if (existsSync(path)) return true;
  throw new InputError(`cannot read ${path}: there is no such file; --update-${flag} writes it`);
}

/** A baseline from part of a plan would cover less, and hide what is lost later. */
export function checkBaselineUpdate(flags: MemoryFlags, run: Run, isShard: boolean): void {
  if (!flags.updateBaseline) return;
  if (isShard) throw new InputError('--update-baseline needs all shards: give it to lce merge');
  const narrowing = { '--only': run.only[0], '--case': run.case, '--replay': run.replay };
  const [flag] = Object.entries(narrowing).find(([, value]) => value !== undefined) ?? [];
  if (flag) throw new InputError(`--update-baseline needs a whole run, so not one with ${flag}`);
}
