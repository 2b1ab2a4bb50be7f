import type { FileEntry, FileInformation, Relocation } from '@meshwire/dataflow';
import { Body, Controller, Get, Param, Post, Put, Query, Req, Res } from '@nestjs/common';
import type { Request, Response } from 'express';
import * as z from 'zod';
import { FileInspector } from '../files/file-inspector.js';
import { MovedData } from '../files/moved-data.js';
import { Uploads } from '../files/uploads.js';
import { OpenGraphs } from '../graphs/open-graphs.js';
import { checked } from '../refusal.js';
import { pathSchema } from './files-controller.js';

const dropSchema = z.string().regex(/^[\w-]{1,64}$/, 'It holds up to 64 letters, digits and hyphens');
const moveSchema = z.strictObject({ from: pathSchema, to: pathSchema });
const contentsSchema = z.object({
  path: pathSchema,
  state: z.coerce.number().int().min(0).default(0),
  format: z.string().max(100).optional(),
});

/** Whether a request's body is a file's bytes, which go to the disk unparsed. */
export const isUpload = ({ method, url }: { method?: string; url?: string }): boolean =>
  method === 'PUT' && /^\/api\/uploads\//i.test(url ?? '');

/** The data behind graphs: what a file holds, dropped files, and files that have changed or moved. */
@Controller('api')
export class DataController {
  constructor(
    private readonly inspector: FileInspector,
    private readonly uploads: Uploads,
    private readonly moved: MovedData,
    private readonly graphs: OpenGraphs,
  ) {}

  @Get('files/contents')
  async contents(@Query() query: unknown, @Res() response: Response): Promise<void> {
    const { path, state, format } = checked(contentsSchema, query, 'request');
    const controller = new AbortController();
    response.on('close', () => controller.abort());
    const information: FileInformation = await this.inspector.inspect(path, state, format, controller.signal);
    response.json(information);
  }

  @Put('uploads/:drop')
  upload(@Param('drop') drop: string, @Query('name') name: unknown, @Req() request: Request): Promise<void> {
    // The request must outlive a failed write, or the reason could not be sent.
    const chunks = request.iterator({ destroyOnReturn: false }) as AsyncIterable<Uint8Array>;
    const bytes = Number(request.headers['content-length'] ?? 0);
    return this.uploads.receive(checked(dropSchema, drop, 'drop'), checked(pathSchema, name, 'name'), chunks, bytes);
  }

  @Get('uploads/:drop')
  dropped(@Param('drop') drop: string, @Query('series') series: unknown): Promise<FileEntry[]> {
    return this.uploads.toOpen(checked(dropSchema, drop, 'drop'), series === '1');
  }

  @Post('graphs/:id/reopen')
  async reopen(@Param('id') id: string): Promise<void> {
    (await this.graphs.lease(id)).release();
  }

  @Get('graphs/:id/missing')
  missing(@Param('id') id: string): Promise<string[]> {
    return this.moved.missing(id);
  }

  @Post('graphs/:id/relocation')
  relocate(@Param('id') id: string, @Body() body: unknown): Promise<Relocation> {
    const { from, to } = checked(moveSchema, body, 'move');
    return this.moved.relocate(id, from, to);
  }
}
