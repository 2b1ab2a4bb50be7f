import { randomBytes } from 'node:crypto';
import { access, constants, type FileHandle, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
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

const writing = <T>(path: string, work: Promise<T>): Promise<T> =>
  work.catch((cause: unknown) => Promise.reject(cannotWrite(path, cause)));

/** Finds out before the work is done whether its result could be saved. */
export async function checkWritable(path: string, { replacing = true } = {}): Promise<void> {
  try {
    await access(dirname(path), constants.W_OK);
    if (!replacing) return;
    const existing = await stat(path).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ENOENT') throw error;
    });
    if (existing && !existing.isFile()) throw new Error(`it is ${existing.isDirectory() ? 'a folder' : 'not a file'}`);
    if (existing) await access(path, constants.W_OK);
  } catch (cause) {
    throw cannotWrite(path, cause);
  }
}

/** Makes an empty file of each name, or none where one is taken. Of two processes that try, only one succeeds. */
export async function claimNames(paths: string[]): Promise<boolean> {
  for (const [i, path] of paths.entries()) {
    try {
      await writeFile(path, '', { flag: 'wx' });
    } catch (cause) {
      await Promise.all(paths.slice(0, i).map((claimed) => rm(claimed)));
      if ((cause as NodeJS.ErrnoException).code === 'EEXIST') return false;
      throw cannotWrite(path, cause);
    }
  }
  return true;
}

/**
 * A file that is written beside its place and then renamed, so that half a file never takes the place of a whole one.
 * Always discard it at the end, which does nothing once it is committed.
 */
export class AsideFile {
  private length = 0;

  private constructor(
    readonly path: string,
    private readonly target: string,
    private readonly aside: string,
    private readonly file: FileHandle,
  ) {}

  static async open(path: string): Promise<AsideFile> {
    const target = await realpath(path).catch(() => path);
    const aside = join(dirname(target), `.meshwire-${randomBytes(6).toString('hex')}.part`);
    return new AsideFile(path, target, aside, await writing(path, open(aside, 'wx')));
  }

  /** Appends, unless it is given a position. */
  async write(bytes: Uint8Array, position = this.length): Promise<void> {
    this.length = Math.max(this.length, position + bytes.length);
    for (let done = 0; done < bytes.length;) {
      const written = this.file.write(bytes, done, bytes.length - done, position + done);
      done += (await writing(this.path, written)).bytesWritten;
    }
  }

  /** It may be given another name in the same folder. */
  async commit(target = this.target): Promise<void> {
    await writing(this.path, this.file.close());
    await writing(this.path, rename(this.aside, target));
  }

  async discard(): Promise<void> {
    await this.file.close().catch(() => undefined);
    await rm(this.aside, { force: true });
  }
}

export async function saveFile(path: string, bytes: Uint8Array): Promise<void> {
  const file = await AsideFile.open(path);
  try {
    await file.write(bytes);
    await file.commit();
  } finally {
    await file.discard();
  }
}
