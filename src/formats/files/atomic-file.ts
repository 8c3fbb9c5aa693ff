import * as fs from 'node:fs';
import { type FileHandle, open, rename, rm } from 'node:fs/promises';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { InputError } from '../../model/errors.js';
import type { Chunks } from '../bytes.js';
import { fileError } from './file-errors.js';
import { isToBePacked, packedFor } from './packing.js';

export type Content = string | Uint8Array | Chunks;

/** Names that stand for an open descriptor: a rename would cut off whoever else holds it. */
const DESCRIPTOR = /^\/dev\/(stdout|stderr|fd\/\d+)$|^\/proc\/self\/fd\/\d+$/;

const ANYONE_MAY_WRITE = 0o222;

/** The temporary files that exist now, for a command to remove when it is interrupted. */
export const unfinishedFiles = new Set<string>();

/**
 * Writes under a temporary name and then renames, so that a failure leaves the old file whole.
 * A symbolic link is followed, permissions are kept, and a device or pipe is written in place.
 * A name that ends in `.gz` gets its content packed.
 */
export function writeFileAtomically(path: string, content: Content): Promise<void> {
  return writeFilesAtomically([[path, content]]);
}

/** The same for files that belong together: none is renamed before all are written. */
export async function writeFilesAtomically(files: readonly [string, Content][]): Promise<void> {
  const renames: { path: string; temporary: string; target: string }[] = [];
  let current = '';
  try {
    for (const [path, plain] of files) {
      current = path;
      const content = packedFor(path, chunksOf(plain));
      const old = replaceable(path);
      if (isWrittenInPlace(path, old)) {
        await fill(await open(path, 'a'), content);
        continue;
      }
      const target = realPlace(path);
      const temporary = temporaryBeside(target);
      unfinishedFiles.add(temporary);
      renames.push({ path, temporary, target });
      await fill(await open(temporary, 'wx'), content, async (file) => {
        if (old) await file.chmod(old.mode);
        await file.sync();
      });
    }
    for (const { path, temporary, target } of renames) {
      current = path;
      await rename(temporary, target);
    }
  } catch (error) {
    await Promise.allSettled(renames.map(({ temporary }) => rm(temporary)));
    throw fileError('write', current, error);
  } finally {
    for (const { temporary } of renames) unfinishedFiles.delete(temporary);
  }
}

async function fill(
  file: FileHandle,
  content: Chunks,
  finish?: (file: FileHandle) => Promise<void>,
): Promise<void> {
  try {
    for await (const chunk of content) await file.writeFile(chunk);
    await finish?.(file);
  } finally {
    await file.close();
  }
}

export function chunksOf(content: Content): Chunks {
  if (typeof content === 'string') return [Buffer.from(content)];
  return ArrayBuffer.isView(content) ? [content] : content;
}

/** Throws now what writing would throw later, and leaves nothing behind. */
export function checkWritable(path: string): void {
  isToBePacked(path);
  try {
    if (isWrittenInPlace(path, replaceable(path))) return;
    const target = realPlace(path);
    fs.accessSync(dirname(target), fs.constants.W_OK);
    if (fs.statSync(dirname(target)).mode & ANYONE_MAY_WRITE) return;
    // Root may write in some read-only folders and not in others, such as /proc.
    const trial = temporaryBeside(target);
    fs.writeFileSync(trial, '', { flag: 'wx' });
    fs.rmSync(trial);
  } catch (error) {
    throw fileError('write', path, error);
  }
}

/** What stands at a path now, if anything. A rename would replace even a read-only file. */
function replaceable(path: string): fs.Stats | undefined {
  if (path === '') throw new InputError('the name of a file to write is empty');
  const old = fs.statSync(path, { throwIfNoEntry: false });
  if (old?.isDirectory() || path.endsWith(sep)) {
    throw new InputError(`cannot write ${path}: it is a directory`);
  }
  if (!old || DESCRIPTOR.test(path)) return old;
  if ((old.mode & ANYONE_MAY_WRITE) === 0) {
    throw new InputError(`cannot write ${path}: it is read-only`);
  }
  fs.accessSync(path, fs.constants.W_OK);
  return old;
}

function isWrittenInPlace(path: string, old: fs.Stats | undefined): boolean {
  return DESCRIPTOR.test(path) || (old !== undefined && !old.isFile());
}

function temporaryBeside(target: string): string {
  return join(dirname(target), `.lce-${crypto.randomUUID()}.tmp`);
}

/** Unlike `realpath`, this also serves for a file, or a link's target, that does not exist yet. */
export function realPlace(path: string): string {
  const folder = fs.realpathSync.native(dirname(path));
  const place = join(folder, basename(path));
  const isLink = fs.lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? realPlace(resolve(folder, fs.readlinkSync(place))) : place;
}
