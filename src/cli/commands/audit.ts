import { type Command, Option } from 'commander';
import type { InputFile } from '../../formats/files/input-file.js';
import { type FormatName, formatNames, formatsOfKind } from '../../formats/table.js';
import { LceIndex } from '../../lce-index.js';
import { InputError, LimitError } from '../../model/errors.js';
import type { Grammar } from '../../model/grammar.js';
import { countPhrases } from '../../optimized/index.js';
import { auditReport } from '../../report/audit.js';
import { audit, type AuditTools, malformed } from '../../audit/audit.js';
import type { Source } from '../../audit/compare.js';
import type { AuditResult } from '../../audit/result.js';
import { protectInputs } from '../destination.js';
import { FAULT_FOUND } from '../errors.js';
import { fromOption, isStandardInput, openInput, symbolsWithProgress } from '../input.js';
import { asJson, jsonOption, printWithReport, useColour } from '../output.js';
import { showProgress } from '../progress.js';

interface Flags {
  readonly against?: string;
  readonly againstFrom?: FormatName;
  readonly from?: FormatName;
  readonly bounds: boolean;
  readonly json?: string;
}

const tools: AuditTools = {
  countPhrases,
  recompress: (grammar) => LceIndex.fromSlp(grammar).grammar(),
};

export const examples = [
  'lce audit genome.rlslp --against genome.txt',
  'lce audit genome.R --against genome.lz77 --no-bounds --json -',
];

export function define(command: Command): void {
  command
    .argument('<grammar>', 'a grammar file or a saved index; - is standard input')
    .option('--against <source>', 'a text, grammar or parse that must give the same text')
    .addOption(fromOption())
    .addOption(
      new Option('--against-from <format>', "the source's format, if not the guess").choices(
        formatNames,
      ),
    )
    .option('--no-bounds', 'check form and text alone, for a grammar that is no recompression')
    .addOption(jsonOption())
    .action(run);
}

async function run(path: string, flags: Flags): Promise<void> {
  if (flags.against === undefined && flags.againstFrom) {
    throw new InputError('--against-from needs --against');
  }
  if (flags.against !== undefined && [path, flags.against].every(isStandardInput)) {
    throw new InputError('the grammar and its source cannot both be standard input');
  }
  protectInputs(flags.json, path, flags.against);
  const file = await openInput(path, flags);
  const result = await auditFile(file, flags);
  if (!result.ok) process.exitCode = FAULT_FOUND;
  const text = auditReport(result, { grammar: file.name, source: flags.against }, useColour());
  await printWithReport(text, flags.json, () => asJson(result));
}

async function auditFile(
  file: InputFile,
  { against, againstFrom, bounds }: Flags,
): Promise<AuditResult> {
  if (file.kind !== 'slp') {
    const grammars = formatsOfKind('slp').join(', ');
    throw new InputError(
      `${file.name}: audit judges a grammar, not ${file.format}; if it is one, pass --from with one of ${grammars}`,
    );
  }
  const sourceFile =
    against === undefined ? undefined : await openInput(against, { from: againstFrom });
  const source = sourceFile && (await sourceIn(sourceFile));
  let grammar: Grammar;
  try {
    ({ grammar } = (await file.read()) as { grammar: Grammar });
  } catch (error) {
    // A limit of ours, or a failed system call, says nothing about the file's form.
    if (!(error instanceof InputError) || error instanceof LimitError || error.cause) throw error;
    return malformed(error.message);
  }
  showProgress(`auditing ${grammar.size} rules`);
  const result = await audit(grammar, { source, tools: bounds ? tools : undefined });
  if (sourceFile && !againstFrom) refuseDoubtfulSource(sourceFile, result);
  return result;
}

/** Most tools take a FASTA file as its bytes, and nothing marks a u32 file: neither is a fault. */
function refuseDoubtfulSource({ name, format, kind, size }: InputFile, result: AuditResult): void {
  const text = result.checks.find((finding) => finding.check === 'text');
  if (kind !== 'text' || size === undefined || text?.sourceLength === result.length) return;
  const [other, bytesPerSymbol] = format === 'text' ? ['u32', 4n] : ['text', 1n];
  if (BigInt(size) !== result.length! * bytesPerSymbol) return;
  throw new InputError(
    `${name}: it was taken for ${format}, but has the grammar's length only as ${other}; ` +
      `pass --against-from ${other} or --against-from ${format}`,
  );
}

async function sourceIn(file: InputFile): Promise<Source> {
  if (file.kind !== 'text') return (await file.read()) as Source;
  return { kind: 'text', chunks: symbolsWithProgress(file) };
}
