import { createHash } from 'node:crypto';
import { mkdir, readdir } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { writeFileAtomically } from '../../formats/files/atomic-file.js';
import { fileError } from '../../formats/files/file-errors.js';
import { checkCounterexample } from '../failures/counterexample.js';
import type { Counterexample, Failure } from '../result.js';
import { readableJson } from './readable-json.js';
import { readStored } from './stored-files.js';

export interface SavedCase {
  /** Its path. */
  readonly name: string;
  /** The id of the failure that it was saved for. */
  readonly id?: string;
  readonly counterexample: Counterexample;
}

const CASE_NAME = /^[^.].*\.json$/;

export function isSavedCase(path: string, folder: string): boolean {
  return resolve(dirname(path)) === resolve(folder) && CASE_NAME.test(basename(path));
}

export function readSavedCase(path: string): Promise<SavedCase> {
  return readStored(path, 'a saved case', (value) => {
    const { id } = value as { id?: unknown };
    const counterexample = checkCounterexample(value);
    return { name: path, id: typeof id === 'string' ? id : undefined, counterexample };
  });
}

/** The cases of a folder, by name. A folder that does not exist yet holds none. */
export async function readSavedCases(folder: string): Promise<SavedCase[]> {
  const names = await readdir(folder).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return [];
    throw fileError('read', folder, error);
  });
  const cases = [];
  for (const name of names.filter((name) => CASE_NAME.test(name)).sort()) {
    cases.push(await readSavedCase(join(folder, name)));
  }
  return cases;
}

/** Saves a failure, unless the folder holds it already, and returns its path. */
export async function saveCase(
  folder: string,
  failure: Failure,
  saved: readonly SavedCase[],
): Promise<string> {
  const { id, message, expected, actual, foundIn } = failure;
  const counterexample = counterexampleOf(failure);
  const digest = digestOf(counterexample);
  const existing = saved.find(
    (other) =>
      (foundIn.case === `saved/${other.name}` && other.id === id) ||
      digestOf(counterexampleOf(other.counterexample)) === digest,
  );
  if (existing) return existing.name;

  const path = join(folder, `${id.replace(/[^a-z0-9]+/gi, '-').slice(0, 80)}-${digest}.json`);
  await mkdir(folder, { recursive: true }).catch((error) => {
    throw fileError('write', folder, error);
  });
  const content = {
    version: 1,
    id,
    message,
    expected,
    actual,
    ...counterexample,
    tries: failure.tries,
  };
  await writeFileAtomically(path, readableJson(content));
  return path;
}

function counterexampleOf(source: Counterexample): Counterexample {
  const { check, configuration, input, query, earlier } = source;
  return { check, configuration, input, query, earlier };
}

function digestOf(counterexample: Counterexample): string {
  return createHash('sha256').update(JSON.stringify(counterexample)).digest('hex').slice(0, 10);
}
