import { readFile } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import {
  catalogueOf,
  compile,
  emptyDocument,
  fittingPlot,
  GRAPH_EXTENSION,
  type GraphDocument,
  GraphError,
  type GraphListing,
  type GraphNode,
  messageOf,
  parseDocument,
} from '@meshwire/dataflow';
import { FileAccess } from '@meshwire/engine';
import { Injectable } from '@nestjs/common';
import { SupervisedEngine } from '../engine/supervised-engine.js';
import { exampleDocument } from '../example/index.js';
import { isGraphFile, isSeriesPattern } from '../files/names.js';
import { refusing } from '../files/refusing.js';
import { Samples } from '../files/samples.js';
import { Queue } from '../queue.js';
import { Refusal } from '../refusal.js';
import { MAX_MESSAGE_BYTES, MAX_MESSAGE_SIZE, Settings } from '../settings.js';
import { GraphShelf } from '../store/graph-shelf.js';
import { GraphStore } from '../store/graph-store.js';
import { digestOf, originOf, originOfFile } from './origins.js';

const MOST_DATA_FILES = 8;

/** The ways in which a stored graph comes to be. */
@Injectable()
export class GraphLibrary {
  private readonly queue = new Queue();

  constructor(
    private readonly store: GraphStore,
    private readonly shelf: GraphShelf,
    private readonly engine: SupervisedEngine,
    private readonly files: FileAccess,
    private readonly samples: Samples,
    private readonly settings: Settings,
  ) {}

  create(document = emptyDocument()): Promise<GraphListing> {
    return this.store.create(document, this.settings.startFolder);
  }

  /** The most recently changed graph, or the example where there is none. */
  async start(): Promise<GraphListing> {
    const { samplesFolder } = this.settings;
    const latest = (await this.store.list()).at(0);
    if (latest) return latest;
    await this.samples.provideFor(samplesFolder);
    return this.findOrMake(originOf('example'), samplesFolder, () => exampleDocument(samplesFolder));
  }

  /** Imports each graph file, and makes one graph of all the data files. Gives the graph of the first path. */
  async fromFiles(paths: string[]): Promise<GraphListing> {
    const dataPaths = paths.filter((path) => !isGraphFile(path));
    if (dataPaths.length > MOST_DATA_FILES) {
      const advice = 'To open them as one time series, give a pattern in quotes, such as "run*.vtk".';
      throw new Refusal(`At most ${MOST_DATA_FILES} data files open together, not ${dataPaths.length}. ${advice}`);
    }
    const imported: GraphListing[] = [];
    for (const path of paths.filter(isGraphFile)) imported.push(await this.fromGraphFile(path));
    const made = dataPaths.length > 0 ? await this.fromDataFiles(dataPaths) : undefined;
    return made && paths[0] === dataPaths[0] ? made : imported[0];
  }

  /** A copy of a graph file: the one made before, unless the file has changed since. */
  private async fromGraphFile(given: string): Promise<GraphListing> {
    const { path, size } = await refusing(this.files.file(given));
    const lead = `Cannot read the graph "${path}".`;
    if (size > MAX_MESSAGE_BYTES) throw new Refusal(`${lead} It is larger than ${MAX_MESSAGE_SIZE}.`, 413);
    const bytes = await readFile(path);
    let document: GraphDocument;
    try {
      document = parseDocument(bytes);
    } catch (error) {
      throw error instanceof GraphError ? new Refusal(`${lead} ${messageOf(error)}`) : error;
    }
    const origin = originOfFile(path, document);
    const named = { name: basename(path, GRAPH_EXTENSION), ...document };
    const graph = await this.findOrMake(origin, dirname(path), () => named);
    // Saving to the copy of a dropped file would leave the user's own as it was.
    const canSaveThere = path.endsWith(GRAPH_EXTENSION) && !path.startsWith(this.settings.uploadsFolder);
    if (canSaveThere) await this.shelf.tieToFile(graph.id, { path, digest: digestOf(bytes) }, origin);
    return graph;
  }

  /** Data files, each wired to a fitting plot in one window, or the graph that this gave before. */
  private async fromDataFiles(given: string[]): Promise<GraphListing> {
    const paths = await refusing(Promise.all(given.map((path) => this.checkData(path))));
    return this.findOrMake(originOf('data', ...paths), dirname(paths[0]), async () => {
      const nodes: Record<string, GraphNode> = {};
      const plots: string[] = [];
      for (const [index, path] of paths.entries()) {
        const numbered = (stem: string) => (index === 0 ? stem : `${stem}${index + 1}`);
        const database = (nodes[numbered('database')] = { type: 'database', params: { path } });
        nodes[numbered('plot')] = { ...(await this.plotFor(database)), inputs: { data: numbered('database') } };
        plots.push(numbered('plot'));
      }
      nodes.window = { type: 'window', inputs: { plots } };
      return { ...emptyDocument(), name: paths.map((path) => basename(path)).join(', '), nodes };
    });
  }

  private async checkData(path: string): Promise<string> {
    return isSeriesPattern(path) ? this.files.check(path) : (await this.files.file(path)).path;
  }

  private async plotFor(database: GraphNode): Promise<GraphNode> {
    const catalogue = catalogueOf(await this.engine.catalogue());
    const document = { ...emptyDocument(), nodes: { database } };
    const { plan } = compile(document, catalogue, { directory: this.settings.startFolder });
    // A file that cannot be read still gets its graph, where the database node says why.
    const { data } = await this.engine.evaluate({ plan, target: 'database', summarize: true });
    return fittingPlot(data);
  }

  private async findOrMake(origin: string, directory: string, make: () => GraphDocument | Promise<GraphDocument>) {
    const found = await this.store.findByOrigin(origin);
    if (found) return found;
    const document = await make();
    // Another request may have made it meanwhile.
    return this.queue.run(
      async () => (await this.store.findByOrigin(origin)) ?? this.store.create(document, directory, origin),
    );
  }
}
