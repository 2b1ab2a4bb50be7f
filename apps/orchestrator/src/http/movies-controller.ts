import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { FPS_RANGE, framePath, isVideoFormat, LARGEST_SIDE, type MovieJob } from '@meshwire/dataflow';
import { FileAccess } from '@meshwire/engine';
import { Body, Controller, Delete, Get, HttpCode, Param, Post, Res } from '@nestjs/common';
import type { Response } from 'express';
import { ZipFile } from 'yazl';
import * as z from 'zod';
import { refusing } from '../files/refusing.js';
import { MovieJobs } from '../movies/movie-jobs.js';
import { checked, Refusal } from '../refusal.js';
import { pathSchema } from './files-controller.js';

const side = z.int().min(1).max(LARGEST_SIDE);

const newMovieSchema = z.strictObject({
  graphId: z.string().max(200),
  outputs: z
    .array(z.strictObject({ path: pathSchema, width: side, height: side }))
    .min(1)
    .max(16),
  windows: z.array(z.string().max(1000)).min(1).max(64),
  columns: z.int().min(1).optional(),
  eye: z.enum(['left', 'right', 'both']).optional(),
  fps: z.number().min(FPS_RANGE[0]).max(FPS_RANGE[1]).optional(),
  start: z.int().min(0).optional(),
  end: z.int().min(0).optional(),
  step: z.int().min(1).optional(),
  holdView: z.boolean().default(true),
  holdLimits: z.boolean().default(false),
  carryGraph: z.boolean().default(true),
  resume: z.boolean().default(true),
  transparent: z.boolean().optional(),
});

@Controller('api/movies')
export class MoviesController {
  constructor(
    private readonly jobs: MovieJobs,
    private readonly files: FileAccess,
  ) {}

  @Get()
  list(): MovieJob[] {
    return this.jobs.list();
  }

  @Post()
  start(@Body() body: unknown): Promise<MovieJob> {
    return this.jobs.start(checked(newMovieSchema, body, 'movie'));
  }

  @Post(':id/cancel')
  @HttpCode(200)
  cancel(@Param('id') id: string): Promise<MovieJob> {
    return this.jobs.cancel(id);
  }

  @Delete(':id')
  @HttpCode(204)
  forget(@Param('id') id: string): void {
    this.jobs.forget(id);
  }

  @Get(':id/results/:index')
  async download(@Param('id') id: string, @Param('index') index: string, @Res() response: Response): Promise<void> {
    const { results, settings } = this.jobs.find(id);
    const result = /^\d+$/.test(index) ? results.at(Number(index)) : undefined;
    if (!result) throw new Refusal(`This movie job has no result "${index}".`, 404);
    if (isVideoFormat(result.format)) {
      const { path, size } = await refusing(this.files.file(result.path));
      response.attachment(basename(path)).set('Content-Length', String(size));
      return pipeline(createReadStream(path), response);
    }
    const { start = 0, step = 1 } = settings;
    const paths = Array.from({ length: result.frames }, (_, i) => framePath(result.path, start + i * step));
    for (const path of paths) await refusing(this.files.file(path));
    const zip = new ZipFile();
    zip.on('error', () => response.destroy());
    for (const path of paths) zip.addFile(path, basename(path), { compress: false });
    zip.end();
    response.attachment(`${basename(result.path).replace(/[-_.]?#+|\.[^.]*$/g, '') || 'frames'}.zip`);
    await pipeline(zip.outputStream, response);
  }
}
