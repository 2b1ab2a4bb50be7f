import * as z from 'zod';
import { defineNode } from '../catalogue/define-node.js';
import { catalogueOf, type InputSocket, type OutputSocket } from '../catalogue/description.js';

const data: InputSocket = { name: 'data', type: 'data' };
const triple = z.tuple([z.number(), z.number(), z.number()]);

function describe(type: string, inputs: InputSocket[], outputs: OutputSocket[], shape: z.ZodRawShape = {}) {
  const title = type[0].toUpperCase() + type.slice(1);
  const params = z.strictObject(shape);
  return defineNode({ type, title, category: 'operator', summary: '', inputs, outputs, params, evaluate: () => ({}) })
    .description;
}

/** A few node types with every kind of socket. */
export const testCatalogue = catalogueOf([
  describe('database', [], [data], { path: z.string().meta({ widget: 'path' }).optional(), state: z.int().optional() }),
  describe('slice', [data], [data], { origin: triple.optional(), normal: triple.default([0, 0, 1]) }),
  describe(
    'range',
    [data],
    [
      { name: 'curve', type: 'data' },
      { name: 'min', type: 'value' },
      { name: 'max', type: 'value' },
    ],
  ),
  describe('plot', [data], [{ name: 'plot', type: 'plot' }], {
    max: z.number().optional(),
    variable: z.string().optional(),
  }),
  describe(
    'window',
    [
      { name: 'plots', type: 'plot', many: true },
      { name: 'link', type: 'link', optional: true },
    ],
    [],
  ),
]);
