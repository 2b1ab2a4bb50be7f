import { randomBytes } from 'node:crypto';
import { access, constants, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { messageOf } from '@meshwire/dataflow';

const REASONS = new Map([
  ['ENOENT', 'its folder does not exist'],
  ['ENOTDIR', 'its folder does not exist'],
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied'],
  ['EROFS', 'its disk is read-only'],
  ['ENOSPC', 'its disk is full'],
  ['ENAMETOOLONG', 'its name is too long'],
]);

function cannotWrite(path: string, cause: unknown): Error {
  const reason = REASONS.get((cause as NodeJS.ErrnoException).code ?? '') ?? messageOf(cause);
  return new Error(`Cannot write "${path}": ${reason}.`, { cause });
}

/** Finds out before the work is done whether its result could be saved. */
export async function checkWritable(path: string): Promise<void> {
  try {
    await access(dirname(path), constants.W_OK);
    const existing = await stat(path).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ENOENT') throw error;
    });
    if (existing && !existing.isFile()) throw new Error(`it is ${existing.isDirectory() ? 'a folder' : 'not a file'}`);
    if (existing) await access(path, constants.W_OK);
  } catch (cause) {
    throw cannotWrite(path, cause);
  }
}

/** Writes beside the file and then renames, so that half a file never takes the place of a whole one. */
export async function saveFile(path: string, bytes: Uint8Array): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const aside = join(dirname(target), `.meshwire-${randomBytes(6).toString('hex')}.part`);
  try {
    await writeFile(aside, bytes, { flag: 'wx' });
    await rename(aside, target);
  } catch (cause) {
    await rm(aside, { force: true });
    throw cannotWrite(path, cause);
  }
}
