import type { Reader } from './reader.js';

export interface Format {
  /** What the `format` parameter calls it. */
  name: string;
  title: string;
  /** In lower case, with the dot. */
  extensions: string[];
  /** Whether a file that starts so is surely of this format. `head` has a character for each byte or UTF-16 unit. */
  sniff?: (head: string) => boolean;
  load: () => Promise<{ open: Reader }>;
}

export const FORMATS: readonly Format[] = [
  {
    name: 'vtk',
    title: 'VTK legacy',
    extensions: ['.vtk'],
    sniff: (head) => /^\s*#\s*vtk\s+DataFile/i.test(head),
    load: () => import('./vtk-legacy/index.js'),
  },
  {
    name: 'vtk-xml',
    title: 'VTK XML',
    extensions: '.vti .vtr .vts .vtu .vtp .pvti .pvtr .pvts .pvtu .pvtp .vtm .vtmb .vtpd .vtpc .pvd'.split(' '),
    sniff: (head) => /^\s*</.test(head) && /<VTKFile\s/.test(head),
    load: () => import('./vtk-xml/index.js'),
  },
  {
    name: 'visit',
    title: 'VisIt list',
    extensions: ['.visit'],
    sniff: (head) => /^\s*!NBLOCKS\s/i.test(head),
    load: () => import('./visit/index.js'),
  },
];

export function formatsByExtension(name: string): Format[] {
  const lower = name.toLowerCase();
  return FORMATS.filter(({ extensions }) => extensions.some((extension) => lower.endsWith(extension)));
}

/** Whether some reader claims the name's extension. */
export const isDataFile = (name: string): boolean => formatsByExtension(name).length > 0;
