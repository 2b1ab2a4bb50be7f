import { join } from 'node:path';
import { FORMAT_VERSION, type GraphDocument } from '@meshwire/dataflow';
import { SAMPLE_FILE } from './samples.js';

export { writeSamples } from './samples.js';

/** The graph that a first start opens on. `folder` is where `writeSamples` wrote. */
export function exampleDocument(folder: string): GraphDocument {
  return {
    meshwire: FORMAT_VERSION,
    name: 'Knotted jet',
    nodes: {
      database: { type: 'database', params: { path: join(folder, SAMPLE_FILE) } },
      slice: {
        type: 'operator.slice',
        inputs: { data: 'database' },
        params: { origin: [0, 0, -0.8], normal: [0, 0, 1] },
      },
      core: {
        type: 'operator.isosurface',
        inputs: { data: 'database' },
        params: { variable: 'pressure', levels: [0.68] },
      },
      floor: {
        type: 'plot.pseudocolor',
        inputs: { data: 'slice' },
        params: { variable: 'temperature', limits: 'current' },
      },
      knot: {
        type: 'plot.pseudocolor',
        inputs: { data: 'core' },
        params: { variable: 'velocity', colorTable: 'plasma', limits: 'current' },
      },
      window: { type: 'window', inputs: { plots: ['floor', 'knot'] }, params: { background: '#14161c' } },
    },
  };
}
