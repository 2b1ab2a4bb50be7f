import { messageOf, MOST_TABLE_ROWS, type TableAnswer } from '@meshwire/dataflow';
import { Body, Controller, Param, Post, Res } from '@nestjs/common';
import type { Response } from 'express';
import * as z from 'zod';
import { SupervisedEngine } from '../engine/supervised-engine.js';
import { OpenGraphs } from '../graphs/open-graphs.js';
import { checked } from '../refusal.js';

const querySchema = z.strictObject({
  node: z.string(),
  centering: z.enum(['node', 'zone']).optional(),
  domain: z.int().min(0),
  variables: z.array(z.string()).optional(),
  start: z.int().min(0),
  count: z.int().min(0).max(MOST_TABLE_ROWS),
});

@Controller('api/graphs/:id/table')
export class TableController {
  constructor(
    private readonly graphs: OpenGraphs,
    private readonly engine: SupervisedEngine,
  ) {}

  @Post()
  async page(
    @Param('id') id: string,
    @Body() body: unknown,
    @Res({ passthrough: true }) response: Response,
  ): Promise<TableAnswer> {
    const { node, ...query } = checked(querySchema, body, 'request for values');
    const controller = new AbortController();
    response.on('close', () => controller.abort());
    const plan = (await this.graphs.find(id))?.watcher.planOf(node);
    if (!plan) return { failure: `The node "${node}" has no values of its own, or its graph is not open.` };
    return this.engine.table({ ...query, plan, target: node }, controller.signal).then(
      (page) => ({ page }),
      (error: unknown) => ({ failure: messageOf(error) }),
    );
  }
}
