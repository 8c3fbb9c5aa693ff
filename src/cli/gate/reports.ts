import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Command } from 'commander';
import { fileError } from '../../formats/files/file-errors.js';
import { InputError } from '../../model/errors.js';
import { githubAnnotations } from '../../report/verification/github.js';
import { junitReport } from '../../report/verification/junit.js';
import { markdownReport } from '../../report/verification/markdown.js';
import { htmlReport } from '../../report/verification/page.js';
import { terminalReport } from '../../report/verification/terminal.js';
import { isSavedCase, readableJson, type Report } from '../../verify/index.js';
import { FAULT_FOUND, USAGE_OR_INPUT } from '../errors.js';
import { claimOutput } from '../files-in-use.js';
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
export async function prepareReports(flags: ReportFlags & { cases?: string }): Promise<void> {
  for (const { name, target } of targetsOf(flags)) {
    await prepareToWrite(target, `--${name}`, flags.cases);
  }
}

/** Claims a file of the gate, whose folder is made if need be. */
export async function prepareToWrite(path: string, flag: string, cases?: string): Promise<void> {
  if (cases !== undefined && isSavedCase(path, cases)) {
    throw new InputError(`${flag} cannot go to ${path}, where it would pass for a saved case`);
  }
  await mkdir(dirname(path), { recursive: true }).catch((error: unknown) => {
    throw fileError('write', path, error);
  });
  claimOutput(path, flag);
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
