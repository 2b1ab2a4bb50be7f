import { lstat, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { type FileEntry, type FolderListing, GRAPH_EXTENSION } from '@meshwire/dataflow';
import { FileAccess } from '@meshwire/engine';
import { isDataFile } from '@meshwire/nodes/formats';
import { Injectable } from '@nestjs/common';
import { Settings } from '../settings.js';
import { refusing } from './refusing.js';
import { Samples } from './samples.js';

const collator = new Intl.Collator('en', { numeric: true });

const foldersFirst = (a: FileEntry, b: FileEntry) =>
  Number(b.kind === 'folder') - Number(a.kind === 'folder') || collator.compare(a.name, b.name);

const kindOfFile = (name: string) => (name.endsWith(GRAPH_EXTENSION) ? 'graph' : isDataFile(name) ? 'data' : 'other');

@Injectable()
export class FileBrowser {
  constructor(
    private readonly files: FileAccess,
    private readonly samples: Samples,
    private readonly settings: Settings,
  ) {}

  /** Leaves out hidden files, and links that are broken or lead out of the roots. */
  async list(given = '.'): Promise<FolderListing> {
    const path = resolve(this.settings.startFolder, given);
    await this.samples.provideFor(path);
    const names = (await refusing(this.files.folder(path))).filter((name) => !name.startsWith('.'));
    const entries = await Promise.all(names.map((name) => this.entry(path, name).catch(() => undefined)));
    const parent = dirname(path);
    return {
      path,
      parent: parent !== path && (await this.files.allows(parent)) ? parent : undefined,
      entries: entries.filter((entry) => entry !== undefined).sort(foldersFirst),
      places: this.settings.roots.map((root) => ({ name: this.placeName(root), path: root })),
    };
  }

  private async entry(folder: string, name: string): Promise<FileEntry> {
    const path = join(folder, name);
    let stats = await lstat(path);
    if (stats.isSymbolicLink()) stats = await stat(await this.files.check(path));
    const kind = stats.isDirectory() ? 'folder' : stats.isFile() ? kindOfFile(name) : 'other';
    return { name, path, kind, size: stats.size, changed: stats.mtime.toISOString() };
  }

  private placeName(root: string): string {
    if (root === this.settings.samplesFolder) return 'Samples';
    return root === homedir() ? 'Home' : basename(root) || root;
  }
}
