import { type FileHandle, open, readlink, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import type { Chunks } from '../bytes.js';
import { fileError } from './file-errors.js';

export type Content = string | Uint8Array | Chunks;

/** Names that stand for an open descriptor: a rename would cut off whoever else holds it. */
const DESCRIPTOR = /^\/dev\/(stdout|stderr|fd\/\d+)$|^\/proc\/self\/fd\/\d+$/;

/** The temporary files that exist now, for a command to remove when it is interrupted. */
export const unfinishedFiles = new Set<string>();

/**
 * Writes under a temporary name and then renames, so that a failure leaves the old file whole.
 * A symbolic link is followed, permissions are kept, and a device or pipe is written in place.
 */
export function writeFileAtomically(path: string, content: Content): Promise<void> {
  return writeFilesAtomically([[path, content]]);
}

/** The same for files that belong together: none is renamed before all are written. */
export async function writeFilesAtomically(files: readonly [string, Content][]): Promise<void> {
  const renames: { path: string; temporary: string; target: string }[] = [];
  let current = '';
  try {
    for (const [path, content] of files) {
      current = path;
      const old = await stat(path).catch(unlessMissing);
      if (DESCRIPTOR.test(path) || (old && !old.isFile())) {
        await fill(await open(path, 'a'), content);
        continue;
      }
      const target = await followLinks(path);
      const temporary = join(dirname(target), `.lce-${crypto.randomUUID()}.tmp`);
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
  content: Content,
  finish?: (file: FileHandle) => Promise<void>,
): Promise<void> {
  try {
    for await (const chunk of chunksOf(content)) await file.writeFile(chunk);
    await finish?.(file);
  } finally {
    await file.close();
  }
}

export function chunksOf(content: Content): Chunks {
  if (typeof content === 'string') return [Buffer.from(content)];
  return ArrayBuffer.isView(content) ? [content] : content;
}

/** Unlike `realpath`, this also follows a link whose target does not exist yet. */
async function followLinks(path: string): Promise<string> {
  const link = await readlink(path).catch(() => undefined);
  return link === undefined ? path : followLinks(resolve(await realpath(dirname(path)), link));
}

function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
  return undefined;
}
