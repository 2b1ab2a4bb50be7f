import { resolve } from 'node:path';
import { graphToCarry, LARGEST_SIDE, noSuch, type PictureRequest, type Plan } from '@meshwire/dataflow';
import { UsageError, wholeNumber } from './command.js';
import { catalogue } from './engine.js';
import type { LoadedGraph } from './graph-options.js';

const DEFAULT_SIZE = '1600x1200';

/** The options of every command that draws windows. */
export const PICTURE_OPTIONS = {
  output: { type: 'string', short: 'o' },
  window: { type: 'string', multiple: true },
  'all-windows': { type: 'boolean' },
  columns: { type: 'string' },
  size: { type: 'string' },
  stereo: { type: 'boolean' },
  eye: { type: 'string' },
  transparent: { type: 'boolean' },
  'no-graph': { type: 'boolean' },
} as const;

export const PICTURE_OPTIONS_HELP = `  --window ID       the window to draw, if the graph has several; repeat it to tile windows side by side
  --all-windows     tile every window
  --columns N       how many tiled windows go in a row (default: a grid that is about square)
  --size WxH        of the whole picture, up to ${LARGEST_SIDE} pixels each way (default: ${DEFAULT_SIZE})
  --stereo          save a pair for the two eyes, with -left and -right added to the name
  --eye left|right  save the view of one eye
  --transparent     leave the background out, in formats that can
  --no-graph        leave the graph, which holds paths, out of a PNG or MP4`;

export interface PictureValues {
  window?: string[];
  'all-windows'?: boolean;
  columns?: string;
  size?: string;
  stereo?: boolean;
  eye?: string;
  transparent?: boolean;
  'no-graph'?: boolean;
}

export interface PictureOptions {
  /** The ids of the window nodes, in the order of their tiles. */
  windows: string[];
  size: { width: number; height: number };
  columns?: number;
  /** One for each file. Where there are two, each name gets its eye as a suffix. */
  eyes: PictureRequest['eye'][];
  transparent?: boolean;
}

export function sizeOf(text = DEFAULT_SIZE): { width: number; height: number } {
  const [, width, height] = (/^(\d+)[x×](\d+)$/i.exec(text) ?? []).map(Number);
  if ([width, height].every((side) => side >= 1 && side <= LARGEST_SIDE)) return { width, height };
  throw new UsageError(`--size takes a width and height from 1 to ${LARGEST_SIDE}, such as 1600x1200, not "${text}".`);
}

export function windowsOf({ nodes }: Plan, { window: chosen, 'all-windows': all }: PictureValues): string[] {
  const windows = Object.keys(nodes).filter((id) => catalogue.get(nodes[id].type)?.category === 'window');
  if (windows.length === 0) throw new UsageError('The graph has no window. Add one, and wire a plot into it.');
  if (chosen && all) throw new UsageError('Give --window or --all-windows, not both.');
  const unknown = chosen?.find((id) => !windows.includes(id));
  if (unknown !== undefined) throw new UsageError(noSuch('window', unknown, windows));
  if (chosen || all || windows.length === 1) return chosen ?? windows;
  const names = windows.map((id) => `"${id}"`).join(', ');
  throw new UsageError(`The graph has ${windows.length} windows: ${names}. Choose with --window, or --all-windows.`);
}

export function eyesOf({ stereo, eye }: PictureValues): PictureOptions['eyes'] {
  if (stereo && eye !== undefined) throw new UsageError('Give --stereo or --eye, not both.');
  if (eye === undefined || eye === 'left' || eye === 'right') return stereo ? ['left', 'right'] : [eye];
  throw new UsageError(`--eye takes left or right, not "${eye}".`);
}

export const pictureOptionsOf = (plan: Plan, values: PictureValues): PictureOptions => ({
  windows: windowsOf(plan, values),
  size: sizeOf(values.size),
  columns: wholeNumber('--columns', values.columns, 1),
  eyes: eyesOf(values),
  transparent: values.transparent,
});

/** The text that a PNG or MP4 carries, unless --no-graph is given. */
export function graphTextOf({ document, plan }: LoadedGraph, values: PictureValues, frame?: number) {
  if (values['no-graph']) return undefined;
  return graphToCarry(document, catalogue, (path) => resolve(plan.directory, path), frame);
}
