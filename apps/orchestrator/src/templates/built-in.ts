import { join } from 'node:path';
import {
  FORMAT_VERSION,
  type GraphDocument,
  type GraphNode,
  type JsonObject,
  type Parameter,
  type Template,
} from '@meshwire/dataflow';
import { SAMPLE_BOUNDS, SAMPLE_FILE } from '../example/samples.js';

export const BUILT_IN_PREFIX = 'built-in-';

const KINDS = { temperature: 'scalar', pressure: 'scalar', vorticity: 'scalar', velocity: 'vector' };

const VARIABLE = { $param: 'variable' };

const variable = (name: string, label = 'Variable'): Parameter => ({ default: name, label });

const after = (data: string, type: string, params?: JsonObject, label?: string): GraphNode => ({
  type,
  ...(label && { label }),
  inputs: { data },
  ...(params && { params }),
});

const windowOf = (plots: string[], params?: JsonObject): GraphNode => ({
  type: 'window',
  inputs: { plots },
  ...(params && { params }),
});

const DARK = { background: '#14161c' };

/** Each starts from a node `database` that reads the parameter `file`. */
const LESSONS: Record<string, Omit<GraphDocument, 'meshwire'>> = {
  slice: {
    name: 'Flat slice with contours',
    description: 'A plane through the data, laid flat, with contour lines over its colours. Two plots share one slice.',
    parameters: { variable: variable('temperature'), normal: { default: [0, 0, 1], label: 'Normal' } },
    nodes: {
      slice: after('database', 'operator.slice', { normal: { $param: 'normal' }, project: true }),
      colours: after('slice', 'plot.pseudocolor', { variable: VARIABLE, colorTable: 'inferno', limits: 'current' }),
      lines: after('slice', 'plot.contour', {
        variable: VARIABLE,
        count: 6,
        color: '#ffffff',
        lineWidth: 1,
        legend: false,
      }),
      window: windowOf(['colours', 'lines']),
    },
  },
  isosurface: {
    name: 'Coloured isosurface',
    description:
      'The surface on which one variable is constant, coloured by another. Operators carry every variable along.',
    parameters: {
      variable: variable('pressure', 'Surface of'),
      percents: { default: [45], label: 'Percents' },
      colour: variable('velocity', 'Coloured by'),
    },
    nodes: {
      surface: after('database', 'operator.isosurface', { variable: VARIABLE, percents: { $param: 'percents' } }),
      plot: after('surface', 'plot.pseudocolor', {
        variable: { $param: 'colour' },
        colorTable: 'plasma',
        limits: 'current',
      }),
      window: windowOf(['plot'], DARK),
    },
  },
  slices: {
    name: 'Three slices in a group',
    description:
      'Three slices and their plot, folded into one node with its own parameters. Double-click it to look inside.',
    parameters: { variable: variable('temperature') },
    nodes: {
      slices: {
        ...after('database', 'group', { variable: VARIABLE }, 'Three slices'),
        graph: {
          parameters: { variable: {}, origin: { label: 'Through' }, colorTable: { default: 'viridis' } },
          inputs: { data: 'planes.data' },
          outputs: { plot: 'plot' },
          nodes: {
            planes: { type: 'operator.threeSlice', params: { origin: { $param: 'origin' } } },
            plot: after('planes', 'plot.pseudocolor', { variable: VARIABLE, colorTable: { $param: 'colorTable' } }),
          },
        },
      },
      window: windowOf(['slices']),
    },
  },
  cutaway: {
    name: 'Cutaway',
    description: 'Half of the data is clipped away, and a contour of the uncut data shows what was there.',
    parameters: { variable: variable('temperature'), contour: variable('pressure', 'Contour of') },
    nodes: {
      clip: after('database', 'operator.clip'),
      plot: after('clip', 'plot.pseudocolor', { variable: VARIABLE, colorTable: 'blueRed' }),
      contour: after('database', 'plot.contour', { variable: { $param: 'contour' }, percents: [45], color: '#f2b134' }),
      window: windowOf(['plot', 'contour']),
    },
  },
  maximum: {
    name: 'Slice through the maximum',
    description:
      'A query finds the greatest value, and its result is wired into a slice. Step through time: the slice follows.',
    parameters: { variable: variable('vorticity') },
    nodes: {
      extremes: after('database', 'query.minMax', { variable: VARIABLE }),
      slice: after('database', 'operator.slice', { origin: { $from: 'extremes.maxAt.point' } }),
      plot: after('slice', 'plot.pseudocolor', {
        variable: VARIABLE,
        colorTable: 'magma',
        max: { $from: 'extremes.max' },
      }),
      window: windowOf(['plot']),
    },
  },
  threshold: {
    name: 'Threshold and measure',
    description:
      'Keeps the zones above a value, shows them, and measures their volume. "meshwire run" prints the number.',
    parameters: { variable: variable('temperature'), min: { default: 350, label: 'At least' } },
    nodes: {
      threshold: after('database', 'operator.threshold', { variable: VARIABLE, min: { $param: 'min' } }),
      volume: after('threshold', 'query.volume'),
      plot: after('threshold', 'plot.pseudocolor', { variable: VARIABLE, colorTable: 'inferno' }),
      window: windowOf(['plot']),
    },
  },
  sweep: {
    name: 'Sweeping slice',
    description:
      'Keyframes carry a slice from the bottom of the data to the top, past a see-through contour. It makes a movie.',
    parameters: { variable: variable('temperature') },
    nodes: {
      slice: after('database', 'operator.slice', { origin: [0, 0, 0], normal: [0, 0, 1] }),
      plot: after('slice', 'plot.pseudocolor', { variable: VARIABLE }),
      shell: after('database', 'plot.contour', {
        variable: VARIABLE,
        percents: [55],
        color: '#ffffff',
        opacity: 0.4,
        legend: false,
      }),
      window: windowOf(['plot', 'shell'], DARK),
    },
    timeline: {
      frames: 60,
      fps: 30,
      tracks: {
        'slice.origin.2': [
          { frame: 0, value: -0.8, easing: 'easeInOut' },
          { frame: 59, value: 0.8 },
        ],
      },
    },
    clock: { frame: 22 },
  },
};

/** The templates that teach the product. `folder` is where `writeSamples` wrote. */
export function builtInTemplates(folder: string): Template[] {
  return Object.entries(LESSONS).map(([name, lesson]) => ({
    id: BUILT_IN_PREFIX + name,
    builtIn: true,
    document: {
      meshwire: FORMAT_VERSION,
      ...lesson,
      parameters: { file: { default: join(folder, SAMPLE_FILE), label: 'File' }, ...lesson.parameters },
      nodes: { database: { type: 'database', params: { path: { $param: 'file' } } }, ...lesson.nodes },
      template: { bounds: SAMPLE_BOUNDS, kinds: KINDS },
    },
  }));
}
