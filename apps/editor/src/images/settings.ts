import {
  DEFAULT_DPI,
  DEFAULT_QUALITY,
  IMAGE_FORMATS,
  type ImageFormat,
  LARGEST_SIDE,
  shellWord,
} from '@meshwire/dataflow';

export interface ImageSettings {
  format: ImageFormat;
  width: number;
  height: number;
  /** Width over height, while it is locked. It is kept apart so that rounding never wears it away. */
  aspect?: number;
  dpi: number;
  quality: number;
  columns?: number;
  transparent: boolean;
  stereo: boolean;
  carryGraph: boolean;
  toFolder: boolean;
  folder: string;
  family: boolean;
}

export const FIRST_SETTINGS: ImageSettings = {
  format: 'png',
  width: 1600,
  height: 1200,
  dpi: DEFAULT_DPI,
  quality: DEFAULT_QUALITY,
  transparent: false,
  stereo: false,
  carryGraph: true,
  toFolder: false,
  folder: '',
  family: false,
};

export const SIZE_PRESETS = [
  { label: 'Standard', width: 1600, height: 1200 },
  { label: 'Slide', width: 1920, height: 1080 },
  { label: '4K', width: 3840, height: 2160 },
  { label: 'Square', width: 2048, height: 2048 },
  { label: 'One column', width: 2100, height: 1575, dpi: 600 },
  { label: 'Two columns', width: 4200, height: 2625, dpi: 600 },
  { label: 'Poster', width: 9600, height: 7200, dpi: 300 },
];

/** Sets one side. A locked aspect moves the other, and holds both back where that would be too long. */
export function resized(settings: ImageSettings, side: 'width' | 'height', length: number): Partial<ImageSettings> {
  const { aspect } = settings;
  if (!aspect) return { [side]: length };
  const sides = side === 'width' ? [length, length / aspect] : [length * aspect, length];
  const shrink = Math.min(1, LARGEST_SIDE / Math.max(...sides));
  const [width, height] = sides.map((one) => Math.max(1, Math.round(one * shrink)));
  return { width, height };
}

export const isTransparent = ({ transparent, format }: ImageSettings): boolean =>
  transparent && IMAGE_FORMATS[format].hasAlpha === true;

/** The call of `meshwire render` that saves the same image. */
export function renderCommand(graphFile: string, path: string, windows: string[], settings: ImageSettings): string {
  const { format, width, height, columns, quality, dpi } = settings;
  const when = (holds: unknown, ...words: unknown[]) => (holds ? words.map(String) : []);
  const file = (name: string) => (name.startsWith('-') ? `./${name}` : name);
  return [
    ...['meshwire', 'render', file(graphFile), '-o', file(path), '--size', `${width}x${height}`],
    ...windows.flatMap((id) => (id.startsWith('-') ? `--window=${id}` : ['--window', id])),
    ...when(windows.length > 1 && columns, '--columns', columns),
    ...when(format === 'jpeg' && quality !== DEFAULT_QUALITY, '--quality', quality),
    ...when(dpi !== DEFAULT_DPI, '--dpi', dpi),
    ...when(isTransparent(settings), '--transparent'),
    ...when(settings.stereo, '--stereo'),
    ...when(settings.toFolder && settings.family, '--family'),
    ...when(format === 'png' && !settings.carryGraph, '--no-graph'),
  ]
    .map(shellWord)
    .join(' ');
}
