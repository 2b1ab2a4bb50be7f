import type { EngineStatistics, NodeDescription } from '@meshwire/dataflow';
import { Controller, Get, Param, Res } from '@nestjs/common';
import type { Response } from 'express';
import * as z from 'zod';
import { SupervisedEngine } from '../engine/supervised-engine.js';
import { checked, Refusal } from '../refusal.js';

const keySchema = z.string().max(200);

@Controller('api')
export class EngineController {
  constructor(private readonly engine: SupervisedEngine) {}

  @Get('nodes')
  nodes(): Promise<NodeDescription[]> {
    return this.engine.catalogue();
  }

  @Get('engine')
  statistics(): Promise<EngineStatistics> {
    return this.engine.statistics();
  }

  @Get('bundles/:key')
  async bundle(@Param('key') key: string, @Res() response: Response): Promise<void> {
    const controller = new AbortController();
    response.on('close', () => controller.abort());
    const bytes = await this.engine.bundle(checked(keySchema, key, 'key'), controller.signal);
    if (!bytes) throw new Refusal(`No scene names the arrays "${key}".`, 404);
    response.set({
      'Cache-Control': 'private, max-age=31536000, immutable',
      'Content-Length': String(bytes.length),
      'Content-Type': 'application/octet-stream',
      Vary: 'Cookie',
    });
    response.end(bytes);
  }
}
