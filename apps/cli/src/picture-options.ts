import { noSuch, type Plan } from '@meshwire/dataflow';
import { LARGEST_SIDE } from '@meshwire/orchestrator/headless';
import { UsageError } from './command.js';
import { catalogue } from './engine.js';

const DEFAULT_SIZE = '1600x1200';

/** The options of every command that draws a window. */
export const PICTURE_OPTIONS = {
  output: { type: 'string', short: 'o' },
  window: { type: 'string' },
  size: { type: 'string' },
} as const;

export const PICTURE_OPTIONS_HELP = `  --window ID       the window to draw, if the graph has several
  --size WxH        in pixels, up to ${LARGEST_SIDE} each way (default: ${DEFAULT_SIZE})`;

export function sizeOf(text = DEFAULT_SIZE): { width: number; height: number } {
  const [, width, height] = (/^(\d+)[x×](\d+)$/i.exec(text) ?? []).map(Number);
  if ([width, height].every((side) => side >= 1 && side <= LARGEST_SIDE)) return { width, height };
  throw new UsageError(`--size takes a width and height from 1 to ${LARGEST_SIDE}, such as 1600x1200, not "${text}".`);
}

export function windowOf({ nodes }: Plan, chosen: string | undefined): string {
  const windows = Object.keys(nodes).filter((id) => catalogue.get(nodes[id].type)?.category === 'window');
  if (windows.length === 0) throw new UsageError('The graph has no window. Add one, and wire a plot into it.');
  if (chosen !== undefined && !windows.includes(chosen)) throw new UsageError(noSuch('window', chosen, windows));
  if (chosen !== undefined || windows.length === 1) return chosen ?? windows[0];
  const names = windows.map((id) => `"${id}"`).join(', ');
  throw new UsageError(`The graph has ${windows.length} windows: ${names}. Choose one with --window.`);
}
