import { IMAGE_FORMATS, type ImageFormat, imageFormatOf, withSuffix } from '../pictures/image-formats.js';
import type { PictureRequest } from './render.js';

// Movie jobs, over HTTP like the routes in editor.ts:
//
//   GET    /api/movies                  MovieJob[], the newest first
//   POST   /api/movies                  NewMovie → MovieJob
//   POST   /api/movies/ID/cancel        MovieJob, once it has stopped
//   DELETE /api/movies/ID               forgets a job that has ended, and leaves its files
//   GET    /api/movies/ID/results/N     a result's file, or its frames as a ZIP file

export const DEFAULT_MOVIE_SIZE = { width: 1280, height: 720 };
export const MOST_MOVIE_FRAMES = 1_000_000;
export const FPS_RANGE = [0.01, 240] as const;
/** Browsers show a GIF that asks for more at ten frames a second. */
export const FASTEST_GIF_FPS = 50;

/** A simulation has few states, and each deserves a look. */
export const defaultFps = (timeline?: { fps?: number }): number => (timeline ? (timeline.fps ?? 30) : 10);

export const VIDEO_FORMATS = {
  mp4: { title: 'MP4 (H.264)', extensions: ['.mp4'] },
  webm: { title: 'WebM (VP9)', extensions: ['.webm'] },
  gif: { title: 'GIF', extensions: ['.gif'] },
};

export type VideoFormat = keyof typeof VIDEO_FORMATS;
/** An image format makes a file of each frame. */
export type MovieFormat = VideoFormat | ImageFormat;

export const MOVIE_FORMATS: Record<MovieFormat, { title: string; extensions: string[] }> = {
  ...VIDEO_FORMATS,
  ...IMAGE_FORMATS,
};

export const isVideoFormat = (format: string): format is VideoFormat => Object.hasOwn(VIDEO_FORMATS, format);

export const movieFormatOf = (name: string): MovieFormat | undefined =>
  Object.keys(VIDEO_FORMATS)
    .filter(isVideoFormat)
    .find((format) => name.toLowerCase().endsWith(`.${format}`)) ?? imageFormatOf(name);

interface Size {
  width: number;
  height: number;
}

/** H.264 has no odd sizes, and its encoder takes nothing below 16 pixels. */
const h264Side = (side: number) => Math.max(16, side + (side % 2));

export const storedSize = (format: MovieFormat, { width, height }: Size): Size =>
  format === 'mp4' ? { width: h264Side(width), height: h264Side(height) } : { width, height };

const NUMBER_PLACE = /(?:(#+)|%(?:0(\d))?d)(?=[^#%/\\]*$)/;

/** The file of one frame. Its number takes the place of `####` or `%04d`, or else goes before the extension. */
export function framePath(pattern: string, frame: number | '#'): string {
  const padded = (digits: number) => String(frame).padStart(digits, frame === '#' ? '#' : '0');
  if (NUMBER_PLACE.test(pattern))
    return pattern.replace(NUMBER_PLACE, (_, signs?: string, digits?: string) =>
      padded(signs?.length ?? Number(digits ?? 1)),
    );
  return withSuffix(pattern, (/\d\.[^.]*$/.test(pattern) ? '-' : '') + padded(4));
}

export interface MovieOutput extends Size {
  /** Its extension chooses the format. */
  path: string;
}

export interface MovieSettings {
  outputs: MovieOutput[];
  /** Several are tiled. */
  windows: string[];
  columns?: number;
  /** With `both`, each output is made twice, with `-left` and `-right` added to its name. */
  eye?: 'left' | 'right' | 'both';
  fps?: number;
  /** Frames of the timeline, or time states where there is none. */
  start?: number;
  end?: number;
  step?: number;
  holdView: boolean;
  holdLimits: boolean;
  carryGraph: boolean;
  /** Keeps the image frames of an earlier run that would come out the same. */
  resume: boolean;
  transparent?: boolean;
}

export interface MovieProgress {
  /** The survey looks at the frames for what is to be held. */
  phase: 'survey' | 'draw';
  done: number;
  total: number;
  /** In this phase. */
  secondsLeft?: number;
}

export interface MovieResult extends MovieOutput {
  format: MovieFormat;
  frames: number;
  /** Image frames that an earlier run had made. */
  kept: number;
}

export interface NewMovie extends MovieSettings {
  graphId: string;
}

export interface MovieJob {
  id: string;
  graphId: string;
  settings: MovieSettings;
  state: 'waiting' | 'running' | 'done' | 'failed' | 'cancelled';
  progress?: MovieProgress;
  /** Why it failed. */
  message?: string;
  warnings: string[];
  results: MovieResult[];
}

/** One video file that the headless page encodes. */
export interface MovieStream {
  id: number;
  format: VideoFormat;
  fps: number;
  frames: number;
  /** From `graphToCarry`. Only an MP4 takes it. */
  graph?: string;
}

/**
 * The next frame of some streams. A stream opens at its first frame and ends at its last. The answer is a bundle of the
 * bytes to write, in order, each named `ORDER STREAM POSITION`.
 */
export interface MovieFrameRequest extends PictureRequest {
  index: number;
  streams: MovieStream[];
}

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function describeProgress({ phase, done, total, secondsLeft }: MovieProgress): string {
  const left = secondsLeft && done < total ? `, about ${duration(secondsLeft)} left` : '';
  return `${phase === 'survey' ? 'Surveyed' : 'Drew'} ${done} of ${total} frame${total === 1 ? '' : 's'}${left}`;
}
