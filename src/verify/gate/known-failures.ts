import { writeFileAtomically } from '../../formats/files/atomic-file.js';
import { quoted } from '../../formats/printable.js';
import { InputError } from '../../model/errors.js';
import { FAILURE_KINDS, PROFILES } from '../result.js';
import type { KnownEntry, KnownOutcome } from './report.js';
import { readTypedFile } from './stored-files.js';

const HEADER = ['# Known failures of lce verify: one id a line, then # and a note.', 'version 1'];
const ID = new RegExp(String.raw`^[\w-]+/(${FAILURE_KINDS.join('|')})(/[^\s/,;"]+)?$`);

/** The lines of a file, so that an update keeps its comments and its order. */
export type KnownFile = readonly { readonly text: string; readonly entry?: KnownEntry }[];

export const newKnownFile: KnownFile = HEADER.map((text) => ({ text }));

export async function readKnownFailures(path: string): Promise<KnownFile> {
  const content = (await readTypedFile(path)).trimEnd();
  if (content === '') return newKnownFile;
  const lineOfId = new Map<string, number>();
  return content.split('\n').map((text, at) => {
    const reject = (cause: string): never => {
      throw new InputError(`cannot read ${path} as known failures: line ${at + 1}: ${cause}`);
    };
    const entry = parseLine(text, reject);
    if (!entry) return { text };
    if (lineOfId.has(entry.id)) reject(`${entry.id} is on line ${lineOfId.get(entry.id)} already`);
    lineOfId.set(entry.id, at + 1);
    return { text, entry };
  });
}

function parseLine(text: string, reject: (cause: string) => never): KnownEntry | undefined {
  const [, words, note] = /^([^#]*)#?(.*)$/s.exec(text)!;
  const [id, ...conditions] = words.trim().split(/\s+/);
  if (id === '') return undefined;
  if (id === 'version') {
    if (conditions.join() === '1') return undefined;
    reject(`it has version ${quoted(conditions.join(' '))}, and this release reads version 1`);
  }
  if (!ID.test(id)) reject(`${quoted(id)} is not the id of a failure, such as lce/wrong-answer`);
  const entry: KnownEntry = { id, note: note.trim() || undefined };
  for (const word of conditions) {
    const profile = PROFILES.find((name) => word === `profile=${name}`);
    if (profile) entry.profile = profile;
    else if (/^seed=-?\d+$/.test(word)) entry.seed = Number(word.slice('seed='.length));
    else if (word === 'saved-case') entry.savedCase = true;
    else reject(`${quoted(word)} is not profile=NAME, seed=N or saved-case; a note follows a #`);
  }
  return entry;
}

export function entriesOf(file: KnownFile): KnownEntry[] {
  return file.flatMap(({ entry }) => entry ?? []);
}

/** Drops the entries that pass and adds the failures, and returns the file as it then is. */
export async function updateKnownFailures(
  path: string,
  file: KnownFile,
  outcomes: readonly KnownOutcome[],
  added: readonly KnownEntry[],
): Promise<KnownFile> {
  const passing = outcomes.flatMap(({ id, status }) => (status === 'passing' ? id : []));
  const lines = [
    ...file.filter(({ entry }) => !entry || !passing.includes(entry.id)),
    ...added.map((entry) => ({ text: formatEntry(entry), entry })),
  ];
  await writeFileAtomically(path, lines.map(({ text }) => `${text}\n`).join(''));
  return lines;
}

function formatEntry({ id, profile, seed, savedCase }: KnownEntry): string {
  const conditions = [
    profile && `profile=${profile}`,
    seed !== undefined && `seed=${seed}`,
    savedCase && 'saved-case',
  ];
  return [id, ...conditions].filter(Boolean).join(' ');
}
