import { type Command, Option } from 'commander';
import type { InputFile } from '../../formats/files/input-file.js';
import { type FormatName, formatNames, formatsOfKind } from '../../formats/table.js';
import { LceIndex } from '../../lce-index.js';
import { InputError, LimitError } from '../../model/errors.js';
import type { Input } from '../../model/input.js';
import { countPhrases } from '../../optimized/index.js';
import { auditReport } from '../../report/audit.js';
import { audit, auditParse, type AuditTools, malformed } from '../../audit/audit.js';
import type { Source } from '../../audit/compare.js';
import type { AuditResult } from '../../audit/result.js';
import { FAULT_FOUND } from '../errors.js';
import { fromOption, isStandardInput, openInput, symbolsWithProgress } from '../input.js';
import { asJson, jsonOption, printWithReport, useColour } from '../output.js';
import { exactZ, type ParseLimits, zBudgetOption } from '../phrase-count.js';
import { showProgress } from '../progress.js';

interface Flags extends ParseLimits {
  readonly against?: string;
  readonly againstFrom?: FormatName;
  readonly from?: FormatName;
  readonly bounds: boolean;
  readonly consistent?: boolean;
  readonly json?: string;
}

export const examples = [
  'lce audit genome.rlslp --against genome.txt --consistent',
  'lce audit genome.lz77 --against genome.txt',
  'lce audit genome.R --against genome.lz77 --no-bounds --json -',
];

export function define(command: Command): void {
  command
    .argument('<grammar>', 'a grammar file, a saved index or a parse; - is standard input')
    .option('--against <source>', 'a text, grammar or parse that must give the same text')
    .addOption(fromOption())
    .addOption(
      new Option('--against-from <format>', "the source's format, if not the guess").choices(
        formatNames,
      ),
    )
    .option('--no-bounds', 'check form and text alone, for a grammar that is no recompression')
    .option(
      '--consistent',
      'also decide whether the grammar is a recompression, with any partitions',
    )
    .addOption(zBudgetOption())
    .addOption(jsonOption())
    .action(run);
}

async function run(path: string, flags: Flags): Promise<void> {
  if (flags.against === undefined && flags.againstFrom) {
    throw new InputError('--against-from needs --against');
  }
  if (flags.against !== undefined && [path, flags.against].every(isStandardInput)) {
    throw new InputError('the file and its source cannot both be standard input');
  }
  const file = await openInput(path, flags);
  const result = await auditFile(file, flags);
  if (!result.ok) process.exitCode = FAULT_FOUND;
  const text = auditReport(result, { file: file.name, source: flags.against }, useColour());
  await printWithReport(text, flags.json, () => asJson(result));
}

async function auditFile(
  file: InputFile,
  { against, againstFrom, bounds, consistent, zBudget }: Flags,
): Promise<AuditResult> {
  if (file.kind === 'text') {
    const formats = [...formatsOfKind('slp'), ...formatsOfKind('lz77')].join(', ');
    throw new InputError(
      `${file.name}: audit judges a grammar or a parse, not ${file.format}; if it is one, pass --from with one of ${formats}`,
    );
  }
  if (file.kind === 'lz77' && consistent) {
    throw new InputError(`${file.name}: --consistent judges a grammar, and this is a parse`);
  }
  const sourceFile =
    against === undefined
      ? undefined
      : await openInput(against, { from: againstFrom }, '--against-from');
  const source = sourceFile && (await sourceIn(sourceFile));
  let input: Exclude<Input, { kind: 'text' }>;
  try {
    input = (await file.read()) as typeof input;
  } catch (error) {
    // A limit of ours, or a failed system call, says nothing about the file's form.
    if (!(error instanceof InputError) || error instanceof LimitError || error.cause) throw error;
    return malformed(error.message);
  }
  const tools = bounds ? engineTools({ zBudget }) : undefined;
  showProgress(`auditing ${file.name}`);
  const result =
    input.kind === 'lz77'
      ? await auditParse(input.phrases, source)
      : await audit(input.grammar, { source, tools, consistent });
  if (sourceFile && !againstFrom) refuseDoubtfulSource(sourceFile, result);
  return result;
}

function engineTools(limits: ParseLimits): AuditTools {
  return {
    countPhrases,
    recompress(grammar) {
      const index = LceIndex.fromSlp(grammar);
      return { grammar: index.grammar(), z: exactZ(index, limits) };
    },
  };
}

/** Most tools take a FASTA file as its bytes, and nothing marks a u32 file: neither is a fault. */
function refuseDoubtfulSource({ name, format, kind, size }: InputFile, result: AuditResult): void {
  const text = result.checks.find((finding) => finding.check === 'text');
  if (kind !== 'text' || size === undefined || text?.sourceLength === result.length) return;
  const [other, bytesPerSymbol] = format === 'text' ? ['u32', 4n] : ['text', 1n];
  if (BigInt(size) !== result.length! * bytesPerSymbol) return;
  throw new InputError(
    `${name}: it was taken for ${format}, but has the right length only as ${other}; ` +
      `pass --against-from ${other} or --against-from ${format}`,
  );
}

async function sourceIn(file: InputFile): Promise<Source> {
  if (file.kind !== 'text') return (await file.read()) as Source;
  return { kind: 'text', chunks: symbolsWithProgress(file) };
}
