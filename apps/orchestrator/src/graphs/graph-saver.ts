import { readFile, stat } from 'node:fs/promises';
import { dirname, isAbsolute, parse, relative, resolve, sep } from 'node:path';
import {
  catalogueOf,
  formatDocument,
  GRAPH_EXTENSION,
  mapPaths,
  messageOf,
  parseDocument,
  type SaveRequest,
  type SaveResult,
} from '@meshwire/dataflow';
import { FileAccess } from '@meshwire/engine';
import { Injectable } from '@nestjs/common';
import { SupervisedEngine } from '../engine/supervised-engine.js';
import { refusing } from '../files/refusing.js';
import { checkWritable, saveFile } from '../headless/save-file.js';
import { Queue } from '../queue.js';
import { Refusal } from '../refusal.js';
import { MAX_MESSAGE_BYTES, Settings } from '../settings.js';
import { GraphShelf } from '../store/graph-shelf.js';
import { GraphStore } from '../store/graph-store.js';
import { digestOf, originOfFile } from './origins.js';

/** Data up to this many folders above a graph file is taken to be of one project with it, and to move with it. */
const MOST_STEPS_UP = 2;

/** A path that starts at `directory`, as a graph file in `folder` spells it. */
export function pathFrom(folder: string, directory: string, path: string): string {
  if (folder === directory && !isAbsolute(path)) return path;
  const absolute = resolve(directory, path);
  const way = relative(folder, absolute);
  const ups = way.split(sep).filter((step) => step === '..');
  const isNear = !isAbsolute(way) && ups.length <= MOST_STEPS_UP && resolve(folder, ...ups) !== parse(folder).root;
  return isNear ? way.replaceAll(sep, '/') || '.' : absolute;
}

const refuse = (error: unknown) => Promise.reject(new Refusal(messageOf(error)));

/** Writes stored graphs to graph files. */
@Injectable()
export class GraphSaver {
  private readonly queue = new Queue();

  constructor(
    private readonly store: GraphStore,
    private readonly shelf: GraphShelf,
    private readonly engine: SupervisedEngine,
    private readonly files: FileAccess,
    private readonly settings: Settings,
  ) {}

  save(id: string, { path: given, replace }: SaveRequest): Promise<SaveResult> {
    return this.queue.run(async () => {
      if (!given.endsWith(GRAPH_EXTENSION)) throw new Refusal(`A graph file's name must end in ${GRAPH_EXTENSION}.`);
      const path = await refusing(this.files.check(resolve(this.settings.startFolder, given)));
      const { document, directory } = await this.store.load(id);
      await checkWritable(path).catch(refuse);
      const conflict = replace ? undefined : await this.conflictAt(path, id);
      if (conflict) return { path, conflict };

      const catalogue = catalogueOf(await this.engine.catalogue());
      const moved = mapPaths(document, catalogue, (one) => pathFrom(dirname(path), directory, one));
      const text = formatDocument(moved, catalogue);
      await saveFile(path, Buffer.from(text)).catch(refuse);
      await this.shelf.tieToFile(id, { path, digest: digestOf(text) }, originOfFile(path, parseDocument(text)));
      return { path };
    });
  }

  private async conflictAt(path: string, id: string): Promise<SaveResult['conflict']> {
    const existing = await stat(path).catch(() => undefined);
    if (!existing) return undefined;
    const own = await this.shelf.fileOf(id);
    if (own?.path !== path) return 'other';
    return existing.size <= MAX_MESSAGE_BYTES && digestOf(await readFile(path)) === own.digest ? undefined : 'changed';
  }
}
