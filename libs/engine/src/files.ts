import { constants } from 'node:fs';
import { access, readdir, realpath, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { messageOf } from '@meshwire/dataflow';
import type { FileIdentity } from '@meshwire/mesh';

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'it does not exist',
  ENOTDIR: 'it does not exist',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  ELOOP: 'its symbolic links make a loop',
};

/** A path that lies outside the roots. */
export class OutsideRootsError extends Error {}

/** Resolves links as far as the path exists, so that a refusal does not tell what exists outside the roots. */
async function realPathOf(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch {
    const parent = dirname(path);
    return parent === path ? path : join(await realPathOf(parent), basename(path));
  }
}

function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

async function explained<T>(path: string, work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (cause) {
    const reason = CAUSES[(cause as NodeJS.ErrnoException).code ?? ''] ?? messageOf(cause);
    throw new Error(`Cannot read "${path}": ${reason}.`, { cause });
  }
}

/** The folder rules: with roots, only what lies under one of them can be reached, wherever links lead. */
export class FileAccess {
  constructor(readonly roots?: readonly string[]) {}

  async allows(path: string): Promise<boolean> {
    if (!this.roots) return true;
    const [real, ...roots] = await Promise.all([path, ...this.roots].map((one) => realPathOf(resolve(one))));
    return roots.some((root) => isWithin(root, real));
  }

  /** The absolute path, or an `OutsideRootsError`. */
  async check(path: string): Promise<string> {
    const absolute = resolve(path);
    if (await this.allows(absolute)) return absolute;
    throw new OutsideRootsError(
      `"${absolute}" is outside the folders that Meshwire may use. Start Meshwire with --root FOLDER to allow it.`,
    );
  }

  async file(path: string): Promise<FileIdentity> {
    const absolute = await this.check(path);
    const [stats] = await explained(absolute, Promise.all([stat(absolute), access(absolute, constants.R_OK)]));
    // Reading a pipe or a device might never end.
    if (!stats.isFile())
      throw new Error(`Cannot read "${absolute}": it is ${stats.isDirectory() ? 'a folder' : 'no ordinary file'}.`);
    return { path: absolute, size: stats.size, modified: stats.mtimeMs };
  }

  async folder(path: string): Promise<string[]> {
    const absolute = await this.check(path);
    return explained(absolute, readdir(absolute));
  }
}
