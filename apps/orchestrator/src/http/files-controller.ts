import type { FolderListing } from '@meshwire/dataflow';
import { Controller, Get, Query } from '@nestjs/common';
import * as z from 'zod';
import { FileBrowser } from '../files/file-browser.js';
import { checked } from '../refusal.js';

export const pathSchema = z
  .string()
  .min(1)
  .max(4096)
  .refine((path) => !path.includes('\0'), 'A path cannot hold a NUL character');

@Controller('api/files')
export class FilesController {
  constructor(private readonly browser: FileBrowser) {}

  @Get()
  list(
    @Query('path') path: unknown,
    @Query('filter') filter: unknown,
    @Query('series') series: unknown,
  ): Promise<FolderListing> {
    const query = { filter: checked(z.string().max(1000).optional(), filter, 'filter'), series: series === '1' };
    return this.browser.list(checked(pathSchema.optional(), path || undefined, 'path'), query);
  }
}
