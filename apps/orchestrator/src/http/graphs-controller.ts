import { resolve } from 'node:path';
import { type GraphListing, toDocument } from '@meshwire/dataflow';
import { Body, Controller, Get, Post } from '@nestjs/common';
import * as z from 'zod';
import { GraphLibrary } from '../graphs/graph-library.js';
import { checked } from '../refusal.js';
import { Settings } from '../settings.js';
import { GraphStore } from '../store/graph-store.js';
import { pathSchema } from './files-controller.js';

const newGraphSchema = z
  .strictObject({
    document: z.unknown().optional(),
    path: pathSchema.optional(),
    paths: z.array(pathSchema).min(1).optional(),
  })
  .refine((given) => Object.keys(given).length <= 1, 'Give only one of "document", "path" and "paths"');

@Controller('api/graphs')
export class GraphsController {
  constructor(
    private readonly store: GraphStore,
    private readonly library: GraphLibrary,
    private readonly settings: Settings,
  ) {}

  @Get()
  list(): Promise<GraphListing[]> {
    return this.store.list();
  }

  @Get('start')
  start(): Promise<GraphListing> {
    return this.library.start();
  }

  @Post()
  create(@Body() body: unknown): Promise<GraphListing> {
    const { document, path, paths = path && [path] } = checked(newGraphSchema, body ?? {}, 'new graph');
    if (paths) return this.library.fromFiles(paths.map((one) => resolve(this.settings.startFolder, one)));
    return this.library.create(document === undefined ? undefined : toDocument(document));
  }
}
