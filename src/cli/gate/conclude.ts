import { InputError } from '../../model/errors.js';
import {
  baselineOf,
  DEFAULT_TOLERANCE,
  entriesOf,
  entryFor,
  type Expectations,
  judge,
  type Report,
  type Run,
  saveCase,
  type SavedCase,
  updateKnownFailures,
  type VerifyResult,
  writeBaseline,
} from '../../verify/index.js';
import { launcher } from './launcher.js';
import type { Memory, MemoryFlags } from './memory.js';

/** Saves the failures, updates the files that are to be updated, and reaches the verdict. */
export async function conclude(
  found: VerifyResult,
  run: Run,
  memory: Memory,
  flags: MemoryFlags,
): Promise<Report> {
  const result = await withSavedCases(found, flags.cases, memory.saved);
  const judged = (expectations: Expectations): Report =>
    judge(result, run, expectations, launcher());

  let { known } = memory;
  if (flags.updateKnownFailures) {
    const draft = judged({ known });
    const added = draft.failures.map((failure) => entryFor(failure, result, run));
    if (draft.verdict === 'inconclusive') {
      result.warnings.push(`${flags.knownFailures} was not updated: the run was inconclusive`);
    } else {
      const path = flags.knownFailures!;
      known = entriesOf(await updateKnownFailures(path, memory.knownFile, draft.known, added));
    }
  }
  if (!flags.updateBaseline) return judged({ known, baseline: memory.baseline });

  const file = flags.baseline!;
  if (!judged({ known }).ok) {
    result.warnings.push(`${file} was not updated: the run did not pass`);
    return judged({ known });
  }
  const tolerance = flags.tolerance ?? memory.baseline?.expected.tolerance ?? DEFAULT_TOLERANCE;
  const expected = baselineOf(result, tolerance);
  await writeBaseline(file, expected);
  const report = judged({ known, baseline: { file, expected } });
  return { ...report, baseline: { ...report.baseline!, updated: true } };
}

/** A case that cannot be saved gets a warning, since the report still holds it. */
async function withSavedCases(
  result: VerifyResult,
  folder: string | undefined,
  saved: readonly SavedCase[],
): Promise<VerifyResult> {
  const warnings = new Set(result.warnings);
  const warn = (error: unknown): undefined => {
    if (!(error instanceof InputError)) throw error;
    warnings.add(`a case was not saved: ${error.message}`);
  };
  const failures = [];
  for (const failure of result.failures) {
    const isToBeSaved = folder !== undefined && failure.check !== 'start';
    const savedAs = isToBeSaved ? await saveCase(folder, failure, saved).catch(warn) : undefined;
    failures.push({ ...failure, savedAs });
  }
  return { ...result, failures, warnings: [...warnings] };
}
