import {
  catalogueOf,
  type FitAnswer,
  fitTemplate,
  previewTemplate,
  spellSpecialNumbers,
  type Template,
  thumbnailSchema,
  toDocument,
} from '@meshwire/dataflow';
import { Body, Controller, Delete, Get, HttpCode, Param, Patch, Post, Res } from '@nestjs/common';
import type { Response } from 'express';
import * as z from 'zod';
import { SupervisedEngine } from '../engine/supervised-engine.js';
import { checked } from '../refusal.js';
import { Settings } from '../settings.js';
import { TemplateLibrary } from '../templates/template-library.js';
import { pathSchema } from './files-controller.js';

const newSchema = z.strictObject({ document: z.unknown() });

const changeSchema = z.strictObject({
  name: z.string().trim().min(1).optional(),
  description: z.string().optional(),
  thumbnail: thumbnailSchema.optional(),
});

const fitSchema = newSchema.extend({
  directory: pathSchema.optional(),
  fixed: z.array(z.array(z.string())).optional(),
  within: z.string().optional(),
  sameData: z.boolean().optional(),
});

@Controller('api/templates')
export class TemplatesController {
  constructor(
    private readonly library: TemplateLibrary,
    private readonly engine: SupervisedEngine,
    private readonly settings: Settings,
  ) {}

  @Get()
  list(): Promise<Template[]> {
    return this.library.list();
  }

  @Post()
  add(@Body() body: unknown): Promise<Template> {
    return this.library.add(toDocument(checked(newSchema, body, 'new template').document));
  }

  @Post('fit')
  async fit(@Body() body: unknown, @Res() response: Response): Promise<void> {
    const { document, directory = this.settings.startFolder, ...rest } = checked(fitSchema, body, 'request');
    const controller = new AbortController();
    response.on('close', () => controller.abort());
    const catalogue = catalogueOf(await this.engine.catalogue());
    const options = { ...rest, directory, catalogue, engine: this.engine, signal: controller.signal };
    try {
      const fitted = await fitTemplate(toDocument(document), options);
      const answer: FitAnswer = { ...fitted, ...(await previewTemplate(fitted.document, options)) };
      response.status(200).type('json').send(JSON.stringify(answer, spellSpecialNumbers));
    } catch (error) {
      if (!controller.signal.aborted) throw error;
    }
  }

  @Patch(':id')
  change(@Param('id') id: string, @Body() body: unknown): Promise<Template> {
    return this.library.change(id, checked(changeSchema, body, 'change'));
  }

  @Delete(':id')
  @HttpCode(204)
  remove(@Param('id') id: string): Promise<void> {
    return this.library.remove(id);
  }
}
