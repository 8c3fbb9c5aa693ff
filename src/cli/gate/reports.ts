import { constants } from 'node:fs';
import { access, mkdir, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import type { Command } from 'commander';
import { fileError } from '../../formats/files/file-errors.js';
import { InputError } from '../../model/errors.js';
import { githubAnnotations } from '../../report/verification/github.js';
import { junitReport } from '../../report/verification/junit.js';
import { markdownReport } from '../../report/verification/markdown.js';
import { htmlReport } from '../../report/verification/page.js';
import { terminalReport } from '../../report/verification/terminal.js';
import { readableJson } from '../../verify/gate/readable-json.js';
import type { Report } from '../../verify/gate/report.js';
import { isSavedCase } from '../../verify/gate/saved-cases.js';
import { protectInputs } from '../destination.js';
import { FAULT_FOUND, USAGE_OR_INPUT } from '../errors.js';
import { isStandardOutput, note, print, useColour, writeOutput } from '../output.js';

/** Each is a flag that takes a file. */
const formats = {
  json: { help: 'write the result as JSON; with -, print the JSON alone', render: readableJson },
  junit: { help: 'write JUnit XML', render: junitReport },
  markdown: { help: 'write Markdown, for a job summary', render: markdownReport },
  html: { help: 'write a page that stands alone', render: htmlReport },
};

export type ReportFlags = Partial<Record<keyof typeof formats, string>>;

const EXIT_CODES = { pass: 0, fail: FAULT_FOUND, inconclusive: USAGE_OR_INPUT };

export function addReportOptions(command: Command): void {
  command.optionsGroup('Reports:');
  for (const [name, { help }] of Object.entries(formats)) command.option(`--${name} <file>`, help);
}

function targetsOf(flags: ReportFlags): { name: keyof typeof formats; target: string }[] {
  const names = Object.keys(formats) as (keyof typeof formats)[];
  return names.flatMap((name) => (flags[name] === undefined ? [] : { name, target: flags[name] }));
}

/** Refuses, before a long run and not after it, a report that would be lost or destroy a file. */
export async function prepareReports(
  flags: ReportFlags & { cases?: string },
  filesInUse: readonly (string | undefined)[],
): Promise<void> {
  const taken = new Map(
    filesInUse
      .filter((path) => path && path !== '-')
      .map((path) => [resolve(path!), 'this run reads']),
  );
  for (const { name, target } of targetsOf(flags)) {
    const place = isStandardOutput(target) ? '-' : resolve(target);
    const use = taken.get(place);
    if (use) throw new InputError(`--${name} cannot go to ${target}, which ${use}`);
    taken.set(place, `--${name} has taken`);
    if (place === '-') continue;
    // A link, or the other file of a RePair grammar, has another name.
    protectInputs(target, ...filesInUse);
    if (flags.cases !== undefined && isSavedCase(place, flags.cases)) {
      throw new InputError(
        `--${name} cannot go to ${target}, where it would pass for a saved case`,
      );
    }
    await prepareToWrite(target);
  }
}

export async function prepareToWrite(path: string): Promise<void> {
  if (path === '') throw new InputError('the name of a file to write is empty');
  const existing = await stat(path).catch(() => undefined);
  if (existing?.isDirectory()) throw new InputError(`cannot write ${path}: it is a directory`);
  try {
    if (!existing) await mkdir(dirname(path), { recursive: true });
    await access(existing ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw fileError('write', path, error);
  }
}

/** Sets the exit code and writes every report that was asked for. Files go before a pipe can close. */
export async function publish(report: Report, flags: ReportFlags): Promise<void> {
  process.exitCode = EXIT_CODES[report.verdict];
  const targets = targetsOf(flags);
  // A file that cannot be written must not cost the other reports.
  const errors: unknown[] = [];
  for (const { name, target } of targets.filter(({ target }) => !isStandardOutput(target))) {
    await writeOutput(target, formats[name].render(report)).catch((error) => errors.push(error));
  }
  if (errors.length > 0) process.exitCode = USAGE_OR_INPUT;
  await printReport(report, targets.find(({ target }) => isStandardOutput(target))?.name);
  if (errors.length > 0) throw errors[0];
}

async function printReport(report: Report, format?: keyof typeof formats): Promise<void> {
  const annotations = process.env.GITHUB_ACTIONS === 'true' ? githubAnnotations(report) : [];
  if (format) {
    // GitHub reads standard error as well.
    annotations.forEach((line) => note(line));
    return print(formats[format].render(report));
  }
  const screen = { colour: useColour(), columns: process.stdout.columns };
  await print(annotations.map((line) => `${line}\n`).join('') + terminalReport(report, screen));
}
