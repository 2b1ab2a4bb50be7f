import {
  catalogueOf,
  type GraphDocument,
  type GraphFile,
  type GraphListing,
  type GraphOverview,
  type SaveResult,
  type VersionListing,
} from '@meshwire/dataflow';
import { Body, Controller, Delete, Get, Param, Patch, Post } from '@nestjs/common';
import * as z from 'zod';
import { SupervisedEngine } from '../engine/supervised-engine.js';
import { GraphSaver } from '../graphs/graph-saver.js';
import { OpenGraphs } from '../graphs/open-graphs.js';
import { checked, Refusal } from '../refusal.js';
import { GraphShelf } from '../store/graph-shelf.js';
import { GraphStore } from '../store/graph-store.js';
import { VersionStore } from '../store/version-store.js';
import { pathSchema } from './files-controller.js';

const nameSchema = z.string().trim().max(1000);
const patchSchema = z.strictObject({ name: nameSchema.optional(), deleted: z.boolean().optional() });
const saveSchema = z.strictObject({ path: pathSchema, replace: z.boolean().optional() });
const versionSchema = z.strictObject({ name: nameSchema.min(1) });

/** Keeping stored graphs: their names, copies, files and versions, and the bin. */
@Controller('api/graphs')
export class ShelfController {
  constructor(
    private readonly store: GraphStore,
    private readonly shelf: GraphShelf,
    private readonly versions: VersionStore,
    private readonly saver: GraphSaver,
    private readonly graphs: OpenGraphs,
    private readonly engine: SupervisedEngine,
  ) {}

  @Get('overview')
  async overview(): Promise<GraphOverview[]> {
    return this.shelf.overview(catalogueOf(await this.engine.catalogue()));
  }

  @Patch(':id')
  async change(@Param('id') id: string, @Body() body: unknown): Promise<void> {
    const { name, deleted } = checked(patchSchema, body, 'change');
    if (name !== undefined) {
      const changes = [{ path: ['name'], ...(name && { value: name }) }];
      await this.graphs.edit(id, { label: 'Rename the graph', changes });
    }
    if (deleted !== undefined) await this.shelf.setDeleted(id, deleted);
  }

  @Delete(':id')
  erase(@Param('id') id: string): Promise<void> {
    if (this.graphs.isOpen(id)) throw new Refusal('That graph is open in another tab. Close the tab first.', 409);
    return this.shelf.erase(id);
  }

  @Post(':id/copies')
  async copy(@Param('id') id: string): Promise<GraphListing> {
    const { document, directory } = await this.store.load(id);
    const taken = new Set((await this.store.list()).map(({ name }) => name));
    const stem = `${(document.name || 'Untitled').replace(/ copy( \d+)?$/, '')} copy`;
    let name = stem;
    for (let n = 2; taken.has(name); n++) name = `${stem} ${n}`;
    return this.store.create({ ...document, name }, directory);
  }

  @Get(':id/file')
  async file(@Param('id') id: string): Promise<GraphFile> {
    return { path: (await this.shelf.fileOf(id))?.path };
  }

  @Post(':id/file')
  save(@Param('id') id: string, @Body() body: unknown): Promise<SaveResult> {
    return this.saver.save(id, checked(saveSchema, body, 'request to save'));
  }

  @Get(':id/versions')
  listVersions(@Param('id') id: string): Promise<VersionListing[]> {
    return this.versions.list(id);
  }

  @Post(':id/versions')
  addVersion(@Param('id') id: string, @Body() body: unknown): Promise<VersionListing> {
    return this.versions.create(id, checked(versionSchema, body, 'version').name);
  }

  @Get(':id/versions/:version')
  version(@Param('id') id: string, @Param('version') version: string): Promise<GraphDocument> {
    return this.versions.load(id, version);
  }

  @Delete(':id/versions/:version')
  eraseVersion(@Param('id') id: string, @Param('version') version: string): Promise<void> {
    return this.versions.erase(id, version);
  }
}
