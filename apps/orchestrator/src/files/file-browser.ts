import { type Dirent, existsSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { type FileEntry, type FolderListing, type FolderQuery, GRAPH_EXTENSION } from '@meshwire/dataflow';
import { FileAccess } from '@meshwire/engine';
import { isDataFile } from '@meshwire/nodes/formats';
import { Injectable } from '@nestjs/common';
import { Settings } from '../settings.js';
import { hasWildcard, nameFilter } from './name-filter.js';
import { refusing } from './refusing.js';
import { Samples } from './samples.js';
import { type Grouped, groupSeries } from './series.js';

/** A run's folder may hold a hundred thousand files. Only these are looked at, and the filter finds the rest. */
const MOST_LISTED = 500;

const collator = new Intl.Collator('en', { numeric: true });

const byName = (a: Grouped, b: Grouped) => collator.compare(a.name, b.name);

export const kindOfFile = (name: string): FileEntry['kind'] =>
  name.endsWith(GRAPH_EXTENSION) ? 'graph' : isDataFile(name) ? 'data' : 'other';

/** Nothing for a file that has gone meanwhile. */
export async function entryOf(folder: string, { name, count }: Grouped): Promise<FileEntry[]> {
  const path = join(folder, name);
  if (count !== undefined) return [{ name, path, kind: 'data', count }];
  const stats = await stat(path).catch(() => undefined);
  if (!stats) return [];
  const kind = stats.isDirectory() ? 'folder' : stats.isFile() ? kindOfFile(name) : 'other';
  return [{ name, path, kind, size: stats.size, changed: stats.mtime.toISOString() }];
}

@Injectable()
export class FileBrowser {
  constructor(
    private readonly files: FileAccess,
    private readonly samples: Samples,
    private readonly settings: Settings,
  ) {}

  /** Leaves out hidden files, and links that are broken or lead out of the roots. */
  async list(given = '.', { filter = '', series }: FolderQuery = {}): Promise<FolderListing> {
    const path = resolve(this.settings.startFolder, given.replace(/^~(?=$|[\\/])/, homedir));
    await this.samples.provideFor(path);
    const all = await refusing(this.files.folder(path));
    const { folders, files } = await this.contentsOf(path);

    const passes = nameFilter(filter);
    const names = files.filter(passes);
    // A pattern says which files are wanted, and must not bar the way to them.
    const shownFolders = (hasWildcard(filter) ? folders : folders.filter(passes)).map((name) => ({ name }));
    const shownFiles = series && !path.includes('*') ? groupSeries(names, all) : names.map((name) => ({ name }));
    const shown = [...shownFolders.sort(byName), ...shownFiles.sort(byName)];
    const entries = await Promise.all(shown.slice(0, MOST_LISTED).map((one) => entryOf(path, one)));
    const parent = dirname(path);
    return {
      path,
      parent: parent !== path && (await this.files.allows(parent)) ? parent : undefined,
      entries: entries.flat(),
      omitted: shown.length - entries.length,
      places: this.places(),
    };
  }

  private async contentsOf(folder: string): Promise<{ folders: string[]; files: string[] }> {
    const contents = { folders: [] as string[], files: [] as string[] };
    const add = (name: string, what?: Pick<Dirent, 'isDirectory'>) =>
      what && (what.isDirectory() ? contents.folders : contents.files).push(name);
    const links: string[] = [];
    for (const entry of await readdir(folder, { withFileTypes: true })) {
      if (entry.name.startsWith('.')) continue;
      if (entry.isSymbolicLink()) links.push(entry.name);
      else add(entry.name, entry);
    }
    const follow = async (name: string) => add(name, await stat(await this.files.check(join(folder, name))));
    await Promise.allSettled(links.map(follow));
    return contents;
  }

  private places(): FolderListing['places'] {
    const { roots, samplesFolder, uploadsFolder } = this.settings;
    const names = new Map([
      [homedir(), 'Home'],
      [samplesFolder, 'Samples'],
      [uploadsFolder, 'Uploads'],
    ]);
    return roots
      .filter((path) => path !== uploadsFolder || existsSync(path))
      .map((path) => ({ name: names.get(path) ?? (basename(path) || path), path }));
  }
}
