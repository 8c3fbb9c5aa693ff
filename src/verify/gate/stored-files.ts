import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type { Ajv } from 'ajv';
import { decodeTypedFile, Utf8Transcoder } from '../../formats/encoding.js';
import { fileError } from '../../formats/files/file-errors.js';
import { readWholeFile } from '../../formats/files/packing.js';
import { InputError } from '../../model/errors.js';

/** A file that people edit, in whichever encoding their editor chose. */
export async function readTypedFile(path: string): Promise<string> {
  try {
    const bytes = await readWholeFile(path);
    checkEncoding(bytes);
    return decodeTypedFile(bytes);
  } catch (error) {
    if (!(error instanceof InputError)) throw fileError('read', path, error);
    throw new InputError(`cannot read ${path}: ${error.message}`);
  }
}

/** A legacy code page cannot be guessed, and rewriting the file would lose its text. */
function checkEncoding(bytes: Uint8Array): void {
  const transcoder = new Utf8Transcoder();
  const utf8 = Buffer.concat([transcoder.push(bytes), transcoder.end()]);
  if (isUtf8(utf8)) return;
  const lines = utf8.toString('latin1').split(/\r\n?|\n/);
  const line = 1 + lines.findIndex((text) => !isUtf8(Buffer.from(text, 'latin1')));
  throw new InputError(`line ${line} is not UTF-8; save the file as UTF-8 or UTF-16`);
}

/** Reads a JSON file of version 1, and hands it to `check`, whose complaints get the file's name. */
export async function readStored<Stored>(
  path: string,
  what: string,
  check: (value: object) => Stored,
): Promise<Stored> {
  const text = await readTypedFile(path);
  try {
    if (text.trim() === '') throw new InputError('it is empty');
    const value = JSON.parse(text) as { version?: unknown } | null;
    if (value?.version === 1) return check(value);
    if (value?.version === undefined) throw new InputError('it has no version');
    if (typeof value.version !== 'number') throw new InputError('version must be a number');
    throw new InputError(`it has version ${value.version}, and this release reads version 1`);
  } catch (error) {
    if (!(error instanceof InputError || error instanceof SyntaxError)) throw error;
    const cause = error instanceof SyntaxError ? syntaxFault(text, error) : error.message;
    throw new InputError(`cannot read ${path} as ${what}: ${cause}`);
  }
}

function syntaxFault(text: string, { message }: SyntaxError): string {
  const lineOf = (offset: number): number => text.slice(0, offset).split('\n').length;
  const conflict = text.search(/^<{7} /m);
  if (conflict >= 0) return `line ${lineOf(conflict)} opens an unresolved merge conflict`;
  const offset = /at position (\d+)/.exec(message)?.[1];
  const place = offset === undefined ? '' : ` at line ${lineOf(Number(offset))}`;
  return `it is not JSON${place} (${message.replace(/ in JSON at position .*/s, '').replace(/\s+/g, ' ')})`;
}

let validator: Ajv | undefined;

/** Checks a value against the published schema of reports, or against one of its definitions. */
export function conforming<Stored>(value: object, definition?: string): Stored {
  if (!validator) {
    // Loaded late, since most runs read no such file.
    const load = createRequire(import.meta.url);
    validator = new (load('ajv') as typeof Ajv)({ validateSchema: false });
    validator.addSchema(load('../../../schema/report.schema.json') as object, 'report');
  }
  const pointer = definition ? `report#/definitions/${definition}` : 'report';
  if (validator.validate(pointer, value)) return value as Stored;
  const [{ instancePath, message, params }] = validator.errors!;
  const place = instancePath.slice(1).replaceAll('/', '.').replaceAll('~1', '/');
  const allowed = (params.allowedValues as string[] | undefined)?.join(', ');
  throw new InputError(`${place || 'it'} ${allowed ? `must be one of ${allowed}` : message}`);
}
