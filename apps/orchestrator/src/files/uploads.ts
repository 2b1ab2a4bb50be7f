import { mkdir, readdir, readFile, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { type FileEntry, messageOf, tooLargeToUpload, UPLOAD_LIMITS } from '@meshwire/dataflow';
import { FileAccess } from '@meshwire/engine';
import { Injectable } from '@nestjs/common';
import { AsideFile } from '../headless/save-file.js';
import { Refusal } from '../refusal.js';
import { MAX_MESSAGE_BYTES, Settings } from '../settings.js';
import { entryOf, kindOfFile } from './file-browser.js';
import { refusing } from './refusing.js';
import { groupSeries } from './series.js';

/** Files that name other files. */
const INDEXES = /\.(pvd|visit|vtmb?|vtp[dc]|pvt[irsup])$/i;

/** `*` would make a series of the path. Windows takes several more signs, and some names, for devices and streams. */
const UNSAFE = process.platform === 'win32' ? /[*?:"<>|]|[. ]$|^(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$))/gi : /\*/g;

/** The steps of a path within a drop. Names stay as they are where they can, since files name each other. */
function safeSteps(name: string): string[] {
  const steps = name.split('/');
  if (steps.some((step) => step === '' || step.startsWith('.') || /[\\\p{Cc}]/u.test(step))) {
    const rule = 'No part of a name may be empty, start with a dot, or hold a backslash or a control character.';
    throw new Refusal(`Cannot upload ${JSON.stringify(name)}. ${rule}`);
  }
  return steps.map((step) => step.replace(UNSAFE, '_'));
}

async function filesUnder(folder: string): Promise<[folder: string, names: string[]][]> {
  const entries = (await readdir(folder, { withFileTypes: true })).filter(({ name }) => !name.startsWith('.'));
  const deeper = entries.filter((entry) => entry.isDirectory()).map(({ name }) => filesUnder(join(folder, name)));
  const names = entries.filter((entry) => entry.isFile()).map(({ name }) => name);
  return [[folder, names], ...(await Promise.all(deeper)).flat()];
}

/** The paths that an index may mean: whatever stands in quotes or on a line of its own. */
async function namedBy(index: string): Promise<string[]> {
  if ((await stat(index)).size > MAX_MESSAGE_BYTES) return [];
  const words = (await readFile(index, 'utf8')).split(/["'\r\n]/);
  return words.map((word) => join(dirname(index), word.trim().replaceAll('\\', '/')));
}

/** Files dropped on the editor. Each drop has a folder of its own, in which its files find each other. */
@Injectable()
export class Uploads {
  constructor(
    private readonly files: FileAccess,
    private readonly settings: Settings,
  ) {}

  /** A file that does not arrive whole leaves nothing behind. */
  async receive(drop: string, name: string, chunks: AsyncIterable<Uint8Array>, declaredBytes = 0): Promise<void> {
    const path = await refusing(this.files.check(join(this.settings.uploadsFolder, drop, ...safeSteps(name))));
    if (declaredBytes > UPLOAD_LIMITS.bytes) throw new Refusal(tooLargeToUpload(name), 413);
    let file: AsideFile | undefined;
    try {
      await mkdir(dirname(path), { recursive: true });
      file = await AsideFile.open(path);
      let bytes = 0;
      for await (const chunk of chunks) {
        if ((bytes += chunk.length) > UPLOAD_LIMITS.bytes) throw new Refusal(tooLargeToUpload(name), 413);
        await file.write(chunk);
      }
      await file.commit();
    } catch (error) {
      throw error instanceof Refusal ? error : new Refusal(`Cannot upload "${name}". ${messageOf(error)}`);
    } finally {
      await file?.discard();
    }
  }

  /** A drop's graph files, or else its data less the files that another of them names. */
  async toOpen(drop: string, asSeries: boolean): Promise<FileEntry[]> {
    const top = join(this.settings.uploadsFolder, drop);
    await refusing(this.files.folder(top));
    const folders = await filesUnder(top);
    const paths = folders.flatMap(([folder, names]) => names.map((name) => join(folder, name)));
    const members = new Set<string>();
    for (const index of paths.filter((path) => INDEXES.test(path))) {
      for (const path of await namedBy(index)) if (path !== index) members.add(path);
    }
    const kinds = new Set(paths.map((path) => kindOfFile(basename(path))));
    // Without a known extension among them, the readers go by the content.
    const wanted = (['graph', 'data', 'other'] as const).find((kind) => kinds.has(kind));
    const entries = folders.flatMap(([folder, all]) => {
      const names = all.filter((name) => kindOfFile(name) === wanted && !members.has(join(folder, name)));
      return (asSeries ? groupSeries(names, all) : names.map((name) => ({ name }))).map((one) => entryOf(folder, one));
    });
    return (await Promise.all(entries)).flat();
  }
}
