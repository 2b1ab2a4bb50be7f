import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { type Catalogue, catalogueOf, changesBetween, compile, mapPaths, type Relocation } from '@meshwire/dataflow';
import { FileAccess } from '@meshwire/engine';
import { Injectable } from '@nestjs/common';
import { SupervisedEngine } from '../engine/supervised-engine.js';
import { GraphStore, type StoredGraph } from '../store/graph-store.js';
import { refusing } from './refusing.js';
import { Samples } from './samples.js';
import { fitsSeries } from './series.js';

/** The absolute paths that a graph reads. */
function pathsRead({ document, directory }: StoredGraph, catalogue: Catalogue): Set<string> {
  const paths = Object.values(compile(document, catalogue, { directory }).plan.nodes).flatMap(({ type, params }) => {
    const description = catalogue.get(type);
    if (!description || description.category === 'export') return [];
    const schemas = Object.entries(description.params.properties ?? {});
    return schemas.filter(([, { widget }]) => widget === 'path').map(([name]) => params[name]);
  });
  return new Set(paths.flatMap((path) => (typeof path === 'string' && path ? resolve(directory, path) : [])));
}

/** Where a path would be, had it moved along with `from`: with its folder, or with a folder above that. */
function placesAfterMove(path: string, from: string, to: string): string[] {
  const places: string[] = [];
  for (let [old, now] = [dirname(from), dirname(to)]; ; [old, now] = [dirname(old), dirname(now)]) {
    const way = relative(old, path);
    if (way.split(sep)[0] !== '..' && !isAbsolute(way)) places.push(join(now, way));
    if (old === dirname(old) || now === dirname(now)) return places;
  }
}

/** Finds the data that is not where a graph says, and mends the paths once the user has shown where one file went. */
@Injectable()
export class MovedData {
  constructor(
    private readonly store: GraphStore,
    private readonly engine: SupervisedEngine,
    private readonly files: FileAccess,
    private readonly samples: Samples,
  ) {}

  async missing(id: string): Promise<string[]> {
    const stored = await this.store.load(id);
    await this.samples.provideFor(stored.directory);
    const paths = [...pathsRead(stored, catalogueOf(await this.engine.catalogue()))];
    const found = await Promise.all(paths.map((path) => this.exists(path)));
    return paths.filter((_, index) => !found[index]);
  }

  async relocate(id: string, from: string, chosen: string): Promise<Relocation> {
    const to = await this.counterpart(from, await refusing(this.files.check(chosen)));
    const stored = await this.store.load(id);
    const { document, directory } = stored;
    const catalogue = catalogueOf(await this.engine.catalogue());
    const read = pathsRead(stored, catalogue);
    const named = new Set<string>();
    mapPaths(document, catalogue, (path) => (named.add(resolve(directory, path)), path));

    const moves = new Map<string, string>();
    if (named.delete(from)) moves.set(from, to);
    for (const path of named) {
      // A file that is yet to be written has moved if its folder has.
      const isAt = async (place: string) =>
        (await this.exists(place)) || (!read.has(path) && (await this.exists(dirname(place))));
      if (await isAt(path)) continue;
      for (const place of placesAfterMove(path, from, to)) {
        if (!moves.has(path) && (await isAt(place))) moves.set(path, place);
      }
    }
    const mended = mapPaths(document, catalogue, (path) => moves.get(resolve(directory, path)) ?? path);
    return { changes: changesBetween(document, mended), count: moves.size };
  }

  /** A series stays one where a member is chosen, and a file stays one where its series is. */
  private async counterpart(from: string, chosen: string): Promise<string> {
    const [olds, news] = [from.split(sep), chosen.split(sep)];
    const star = olds.findIndex((step) => step.includes('*'));
    const tail = olds.slice(star);
    const fits = tail.every((step, i) => {
      const other = news.at(i - tail.length) ?? '';
      return fitsSeries(step, other) || fitsSeries(other, step);
    });
    const same = [...news.slice(0, -tail.length), ...tail].join(sep);
    return fits && (await this.exists(same)) ? same : chosen;
  }

  /** What lies outside the roots does not. */
  private async exists(path: string): Promise<boolean> {
    const folder = dirname(path);
    if (folder.includes('*')) return this.exists(folder);
    const succeeds = (work: Promise<unknown>) => work.then(Boolean, () => false);
    if (!path.includes('*')) return (await succeeds(this.files.file(path))) || succeeds(this.files.folder(path));
    return succeeds(this.files.folder(folder).then((names) => names.some((name) => fitsSeries(basename(path), name))));
  }
}
