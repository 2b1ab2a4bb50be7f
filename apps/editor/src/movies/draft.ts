import {
  DEFAULT_MOVIE_SIZE,
  isVideoFormat,
  MOVIE_FORMATS,
  type MovieFormat,
  type MovieOutput,
  type MovieSettings,
} from '@meshwire/dataflow';
import { fileNameOf } from '../export/file-name.js';

export interface DraftOutput extends Omit<MovieOutput, 'path'> {
  format: MovieFormat;
}

/** What the dialog edits. */
export interface Draft extends Omit<MovieSettings, 'outputs'> {
  outputs: DraftOutput[];
  folder: string;
  /** Left out, it is the graph's. */
  name?: string;
}

export const FIRST_DRAFT: Draft = {
  outputs: [{ format: 'mp4', ...DEFAULT_MOVIE_SIZE }],
  folder: '',
  windows: [],
  holdView: true,
  holdLimits: false,
  carryGraph: true,
  resume: true,
};

/** Outputs of one format are told apart by their size, and image frames get a folder of their own. */
export function settingsOf({ outputs, folder, name, ...rest }: Draft): MovieSettings {
  const pathOf = ({ format, width, height }: DraftOutput) => {
    const isShared = outputs.filter((other) => other.format === format).length > 1;
    const base = fileNameOf(name, 'movie') + (isShared ? `-${width}x${height}` : '');
    const file = isVideoFormat(format) ? base : `${base}/${base}-####`;
    return `${folder.replace(/[\\/]+$/, '')}/${file}${MOVIE_FORMATS[format].extensions[0]}`;
  };
  return { ...rest, outputs: outputs.map((one) => ({ path: pathOf(one), width: one.width, height: one.height })) };
}
