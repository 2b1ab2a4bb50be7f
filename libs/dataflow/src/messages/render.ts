import type { ImageFormat } from '../pictures/image-formats.js';
import type { MovieFrameRequest } from './movie.js';

/** A `Picture` of libs/scene, for the processes that pass scenes on without looking into them. */
export interface PictureRequest {
  scenes: object[];
  width: number;
  height: number;
  columns?: number;
  eye?: 'left' | 'right';
  transparent?: boolean;
}

/** A picture, and the kind of file to make of it. */
export interface ImageRequest extends PictureRequest {
  format: ImageFormat;
  /** Of a JPEG, from 1 to 100. */
  quality?: number;
  /** Pixels to the inch, which sets the size in print. */
  dpi?: number;
  /** From `graphToCarry`. Only a PNG takes it. */
  graph?: string;
  /** The most samples that are drawn at once. */
  tileSamples?: number;
}

export type RenderRequest = ImageRequest | MovieFrameRequest;

/** One image, or one frame of a movie, for the headless page to make. */
export type RenderJob = RenderRequest & { id: number };

/** Relative to the headless page. A key or a job's id follows those that end in a slash. */
export const RENDER_ROUTES = {
  /** An event stream with a message for each job. */
  jobs: 'jobs',
  bundle: 'bundle/',
  /** The next bytes of a job's answer. The last go to `image`. */
  piece: 'piece/',
  image: 'image/',
  failure: 'failure/',
} as const;

/** Numbers that JSON lacks travel in an object, as a string could be the user's own text. */
export const encodeRenderJob = (job: RenderJob): string =>
  JSON.stringify(job, (_, value: unknown) =>
    typeof value === 'number' && !Number.isFinite(value) ? { $number: String(value) } : value,
  );

export const decodeRenderJob = (text: string): RenderJob =>
  JSON.parse(text, (_, value: unknown) =>
    typeof value === 'object' && value !== null && '$number' in value ? Number(value.$number) : value,
  ) as RenderJob;
