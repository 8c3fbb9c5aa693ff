import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { type Command, Option } from 'commander';
import { type BoundName, boundNames } from '../../bounds/theorems.js';
import { chosen, type ExperimentOptions } from '../../experiments/options.js';
import { type BoundsResult, type Build, BUILDS } from '../../experiments/result.js';
import { search } from '../../experiments/search.js';
import { sweep } from '../../experiments/sweep.js';
import { checkWritable } from '../../formats/files/atomic-file.js';
import { fileError } from '../../formats/files/file-errors.js';
import type { FormatName } from '../../formats/table.js';
import { type FamilyName, familyNames } from '../../generators/families.js';
import { InputError } from '../../model/errors.js';
import { boundsTable, searchLines } from '../../report/bounds/terminal.js';
import { commandImplementation } from '../../verify/index.js';
import { compareFiles } from '../bounds/compare.js';
import { addReportOptions, publish, type ReportFlags, sweepReports } from '../bounds/reports.js';
import { FAULT_FOUND } from '../errors.js';
import { fromOption, inputName, readInput } from '../input.js';
import { integerIn, lengthRange, listOf, positiveNumber } from '../numbers.js';
import { useColour } from '../output.js';
import { showProgress } from '../progress.js';
import { writeInput } from '../write-input.js';

interface Flags extends ReportFlags {
  bounds?: BoundName[];
  families?: (FamilyName | 'none')[];
  sizes?: bigint[];
  seeds?: number[];
  algorithms?: Build[];
  from?: FormatName;
  search?: number;
  compare?: true;
  save: string;
  declare?: string;
  timeout?: number;
}

interface Outcome {
  result: BoundsResult;
  /** What follows the table. */
  lines?: string;
}

export const examples = [
  'lce bounds --html bounds.html',
  'lce bounds genome.txt --families none --bounds rules --svg size.svg',
  'lce bounds --families fibonacci,uniform --sizes 2^10..2^16,2^200 --csv -',
  'lce bounds --search 30 --bounds lce-steps',
  'lce bounds --json mine.json -- ./my-adapter',
  'lce bounds --compare paper.json mine.json --html both.html',
];

export function define(command: Command, tool: string[] | undefined): void {
  const [names, seeds] = [listOf(String), listOf(integerIn(0))];
  const families = [...familyNames, 'none'].join(', ');
  const searching = new Option('--search <seconds>', 'search for the worst inputs of one bound')
    .argParser(positiveNumber)
    .conflicts(['families', 'sizes']);
  const comparing = new Option(
    '--compare',
    'the files are sweeps saved by --json: set them side by side',
  ).conflicts(['search', 'sizes', 'seeds', 'algorithms', 'from', 'declare', 'timeout']);
  command
    .usage('[options] [files...] [-- command...]')
    .argument('[files...]', 'texts, grammars or parses to measure as well as the families')
    .option('--bound, --bounds <names>', `only these of: ${boundNames.join(', ')}`, names)
    .option('--family, --families <names>', `only these of: ${families}`, names)
    .option('--algorithm, --algorithms <names>', `only these of: ${BUILDS.join(', ')}`, names)
    .option(
      '--sizes <lengths>',
      'such as 1000,2^64; a range 2^6..2^20 doubles',
      listOf(lengthRange),
    )
    .option('--seed, --seeds <numbers>', 'for the families or the search (default: 1)', seeds)
    .addOption(fromOption())
    .addOption(comparing)
    .addOption(searching)
    .option('--save <folder>', 'where a search saves the worst inputs', 'worst-cases')
    .option('--declare <words>', "limits and claims that overrule the command's own")
    .option('--timeout <seconds>', 'for one request to the command (default: 60)', positiveNumber);
  addReportOptions(command).action((files: string[], flags: Flags) => run(files, flags, tool));
}

async function run(files: string[], flags: Flags, tool: string[] | undefined): Promise<void> {
  if (flags.compare) {
    if (tool) throw new InputError('--compare reads saved sweeps, and takes no command after --');
    return compareFiles(files, flags);
  }
  const { algorithms, declare, timeout } = flags;
  if (!tool && (declare ?? timeout) !== undefined) {
    throw new InputError('--declare and --timeout need a command after --');
  }
  const implementation = tool && commandImplementation(tool);
  const options = { implementation, algorithms, declare, timeout, onProgress: showProgress };
  const { result, lines = '' } = await (flags.search ? searchAndSave : measure)(
    files,
    flags,
    options,
  );
  if (result.rows.length === 0 && result.faults.length === 0) {
    const causes = result.untested.map((cause) => `\n  not measured: ${cause}`).join('');
    throw new InputError(`no bound applies to the chosen inputs and algorithms${causes}`);
  }

  if (!result.ok) process.exitCode = FAULT_FOUND;
  await publish(sweepReports(result), boundsTable(result, useColour()) + lines, flags);
}

async function measure(files: string[], flags: Flags, shared: ExperimentOptions): Promise<Outcome> {
  const inputs = [];
  for (const file of new Set(files)) {
    inputs.push({ name: inputName(file), input: await readInput(file, flags) });
  }
  const { bounds, seeds, sizes: lengths } = flags;
  const families = flags.families?.filter((name) => name !== 'none');
  return { result: await sweep({ ...shared, bounds, families, seeds, lengths, inputs }) };
}

async function searchAndSave(
  files: string[],
  flags: Flags,
  shared: ExperimentOptions,
): Promise<Outcome> {
  const { bounds = ['rules'], seeds = [1], search: seconds, save } = flags;
  if (files.length > 0 || bounds.length > 1 || seeds.length > 1) {
    throw new InputError('a search takes one bound, one seed and no file');
  }
  const [bound] = chosen('bound', bounds, boundNames);
  // Before the search, so that a folder that cannot be written does not cost its results.
  await mkdir(save, { recursive: true }).catch((error: unknown) => {
    throw fileError('write', save, error);
  });
  checkWritable(join(save, 'input'));
  const found = await search({ ...shared, bound, seed: seeds[0], seconds });
  // With its ratio in the name, a find never replaces a better one.
  const named = found.finds.map(({ name, input, row }) => ({
    name: `${name}-${row.ratio.toFixed(4)}`,
    input,
  }));
  if (found.faulty) named.push({ name: `fault-${bound}-${seeds[0]}`, input: found.faulty });
  const saved = [];
  for (const { name, input } of named) {
    const output = join(save, `${name}.${input.kind === 'text' ? 'txt' : 'grammar'}`);
    await writeInput(input, { output });
    saved.push(output);
  }
  return { result: found.measured, lines: searchLines(found.tries, saved) };
}
