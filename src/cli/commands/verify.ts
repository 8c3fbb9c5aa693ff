import { randomInt } from 'node:crypto';
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { FormatName } from '../../formats/table.js';
import { counted } from '../../report/words.js';
import {
  checkNames,
  DEFAULT_PROFILE,
  DEFAULT_SEED,
  looksInline,
  parseInlineCase,
  type Profile,
  PROFILES,
  type Progress,
  readSavedCase,
  type Run,
  type SavedCase,
  type Shard,
  verifyInJobs,
  type VerifyOptions,
} from '../../verify/index.js';
import { protectInput } from '../files-in-use.js';
import { conclude } from '../gate/conclude.js';
import { refuseProgram } from '../gate/forgotten-dashes.js';
import { addMemoryOptions, checkBaselineUpdate, type MemoryFlags, recall } from '../gate/memory.js';
import { addReportOptions, prepareReports, publish, type ReportFlags } from '../gate/reports.js';
import { verifyCommand } from '../gate/verify-command.js';
import { fromOption, readInput } from '../input.js';
import { integerIn, positiveNumber } from '../numbers.js';
import { showProgress } from '../progress.js';

interface Flags
  extends
    MemoryFlags,
    ReportFlags,
    Pick<Run, 'declare' | 'timeout' | 'maxText' | 'time' | 'case' | 'replay'> {
  seed: number;
  profile: Profile;
  only?: string[];
  bail?: boolean;
  shrinkTime?: number;
  from?: FormatName;
  jobs: number;
  shard?: Shard;
}

const MAX_JOBS = 256;

export const examples = [
  'lce verify                                  the built-in engine',
  'lce verify genome.fa                        and on a file of yours',
  'lce verify -- python3 adapter.py            your implementation, behind an adapter',
  'lce verify -- ./recomp {in:kempa-slp} -o {out:kempa-rlslp}',
  'lce verify --cases cases --baseline baseline.json --junit junit.xml -- ./adapter',
];

export function define(command: Command, tool: string[] = []): void {
  command
    .usage('[options] [file...] [-- command...]')
    .argument('[file...]', 'texts, grammars or parses to check besides the generated cases')
    .optionsGroup('What is run:')
    .option('--seed <n>', 'choose the random cases; random for a new seed', seedOf, DEFAULT_SEED)
    .addOption(
      new Option('--profile <name>', 'how much to run').choices(PROFILES).default(DEFAULT_PROFILE),
    )
    .option('--time <seconds>', 'go on with random cases for this long', positiveNumber)
    .option('--only <check>', `run one check; may be repeated (${checkNames.join(', ')})`, collect)
    .option('--bail', 'stop at the first failure that is not known')
    .addOption(
      new Option(
        '--replay <file>',
        'run one saved case, or one written out as a report prints it',
      ).conflicts(['time', 'shard', 'case', 'only']),
    )
    .addOption(new Option('--case <name>', 'run one case of the plan').conflicts('time'))
    .addOption(fromOption())
    .option('--timeout <seconds>', 'allow this long for a small request', positiveNumber)
    .option(
      '--shrink-time <seconds>',
      'allow this long for shrinking a failure, a replayed one too',
      positiveNumber,
    )
    .option('--max-text <n>', 'write out texts of up to this length, such as 2^32', integerIn(1))
    .option('--declare <words>', 'add to the words of its greeting, or overrule them')
    .option('--jobs <n>', 'run on this many threads; auto for one a core', jobCount, 1)
    .option('--shard <k/n>', 'run share k of n; lce merge joins their --json reports', shardOf);
  addMemoryOptions(command);
  addReportOptions(command);
  command.action((files: string[], flags: Flags) => {
    if (flags.replay !== undefined && files.length > 0) {
      command.error('error: --replay runs one case and takes no file; a command follows --');
    }
    if (tool.length === 0 && files.length > 0 && flags.from === undefined) refuseProgram(files[0]);
    return runVerify(files, tool, flags, command.parent!.version()!);
  });
}

async function runVerify(
  files: string[],
  tool: string[],
  flags: Flags,
  verifier: string,
): Promise<void> {
  const { seed, profile, time, only, bail, timeout, declare, shard, replay, from } = flags;
  const settings = { declare, timeout, time, maxText: flags.maxText, case: flags.case };
  const run: Run = {
    verifier,
    command: tool,
    files,
    from,
    only: only ?? [],
    savedIds: [],
    replay,
    ...settings,
  };
  checkBaselineUpdate(flags, run, (shard?.count ?? 1) > 1);
  const memory = await recall(flags);
  const saved = replay === undefined ? memory.saved : [await caseToReplay(replay)];
  run.savedIds = saved.flatMap(({ id }) => id ?? []);
  await prepareReports(flags);
  const inputs = [];
  for (const name of files) inputs.push({ name, input: await readInput(name, { from }) });

  // A soak ends well by Ctrl-C: with a report of what it has found. A second one ends it at once.
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  if (time !== undefined) process.once('SIGINT', interrupt);
  const options: VerifyOptions = {
    seed,
    profile,
    only,
    bail,
    shard,
    inputs,
    saved,
    ...settings,
    replay: replay !== undefined,
    shrinkTime: flags.shrinkTime,
    shrinkSaved: flags.shrinkTime !== undefined && replay !== undefined,
    known: memory.known.map(({ id }) => id),
    signal: interruption.signal,
    onProgress: (progress) => showProgress(progressLine(progress, seed)),
  };
  const result =
    flags.jobs === 1 || options.replay
      ? await verifyCommand(tool, options)
      : await verifyInJobs(new URL('../gate/job.js', import.meta.url), tool, flags.jobs, options);
  process.off('SIGINT', interrupt);
  await publish(await conclude(result, run, memory, flags), flags);
}

async function caseToReplay(value: string): Promise<SavedCase> {
  protectInput(value);
  if (existsSync(value) || !looksInline(value)) return readSavedCase(value);
  return { name: 'command line', counterexample: parseInlineCase(value) };
}

function progressLine({ done, total, cases, failures, activity }: Progress, seed: number): string {
  const share = done < total ? `${Math.floor((100 * done) / total)}%, ` : '';
  return `seed ${seed}: ${share}${counted(cases, 'case')}, ${counted(failures.length, 'failure')}, ${activity}`;
}

function collect(names: string, earlier: string[] = []): string[] {
  return [...new Set([...earlier, ...names.split(',')])];
}

function seedOf(word: string): number {
  return word === 'random' ? randomInt(2 ** 32) : integerIn(0)(word);
}

function jobCount(word: string): number {
  return word === 'auto' ? availableParallelism() : integerIn(1, MAX_JOBS)(word);
}

function shardOf(word: string): Shard {
  const [index, count] = /^(\d{1,6})\/(\d{1,6})$/.exec(word)?.slice(1).map(Number) ?? [0, 0];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('It must be K/N with K from 1 to N, such as 2/4.');
}
