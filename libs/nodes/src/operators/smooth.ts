import { smoothDomain } from '@meshwire/kernels';
import * as z from 'zod';
import { brief } from '../define/captions.js';
import { defineOperator } from '../define/operator.js';
import { withMeta } from '../define/params.js';
import { zoneDimensions } from './zone-kinds.js';

const share = () => z.number().min(0).max(1);
const angle = () => z.number().min(0).max(180);
const section = 'Edges';

export const smooth = defineOperator({
  type: 'operator.smooth',
  title: 'Smooth',
  summary: 'Evens out jagged surfaces and lines by moving their nodes. Of 3D zones it takes the outer surface.',
  aliases: ['Laplacian smoothing', 'relax', 'smooth poly data', 'denoise'],
  params: z.strictObject({
    iterations: z.int().min(0).default(20).describe('The most passes to make.'),
    relaxation: share()
      .default(0.1)
      .describe('How far each pass moves a node towards the mean of the nodes joined to it by an edge.'),
    convergence: share()
      .default(0)
      .describe('It stops once no node moves further in a pass than this share of the diagonal of the bounds.'),
    boundary: withMeta(z.enum(['free', 'slide', 'fixed']), { section })
      .default('free')
      .describe('Whether the nodes of an open edge move like any other, move only along that edge, or stay.'),
    keepFeatures: withMeta(z.boolean(), { section })
      .default(false)
      .describe('Keeps sharp edges sharp: their nodes move only along them, and their corners stay.'),
    featureAngle: withMeta(angle(), { section, when: { keepFeatures: [true] } })
      .default(45)
      .describe('An edge is sharp where the normals of its faces differ by more degrees than this.'),
    edgeAngle: withMeta(angle(), { section })
      .default(15)
      .describe('A sharp edge or a sliding boundary has a corner where it turns by more degrees than this.'),
  }),
  async prepare(data, params, context) {
    if (data.info.isCurve) throw new Error('Smooth moves the nodes of a mesh, and this is a curve.');
    const dimensions = await zoneDimensions(data, context);
    if (Math.max(...dimensions) === 0) throw new Error('Smooth needs surfaces or lines, and the data has only points.');
    return params;
  },
  needs: () => ({ neighbours: true }),
  runDomain: ({ dataset, source }, smoothing, context) => smoothDomain(dataset, source, smoothing, context),
  caption: ({ iterations, relaxation, keepFeatures }) =>
    `${iterations} × ${brief(relaxation)}${keepFeatures ? ', sharp edges kept' : ''}`,
});
