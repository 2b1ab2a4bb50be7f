import { mkdir } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import {
  framePath,
  isVideoFormat,
  messageOf,
  MOVIE_FORMATS,
  type MovieFormat,
  movieFormatOf,
  type MovieOutput,
  type MovieSettings,
  withSuffix,
} from '@meshwire/dataflow';
import { checkWritable } from '../headless/save-file.js';
import { Refusal } from '../refusal.js';

/** A file, or a sequence of them, and the eye that it is for. */
export interface Target extends MovieOutput {
  format: MovieFormat;
  eye?: 'left' | 'right';
}

/** Throws for a path that may not be written. */
export type Permit = (path: string) => Promise<unknown>;

const EXTENSIONS = Object.values(MOVIE_FORMATS).flatMap(({ extensions }) => extensions);

/** Finds out before any work is done whether the outputs can be written. It makes the folder of image frames. */
export async function targetsOf({ outputs, eye, start = 0 }: MovieSettings, permit?: Permit): Promise<Target[]> {
  const targets = outputs.flatMap((output): Target[] => {
    const format = movieFormatOf(output.path);
    if (!format)
      throw new Refusal(`The name of a movie must end in ${EXTENSIONS.join(', ')}, unlike "${output.path}".`);
    const path = isVideoFormat(format) ? output.path : framePath(output.path, '#');
    if (eye !== 'both') return [{ ...output, path, format, eye }];
    return (['left', 'right'] as const).map((one) => ({
      ...output,
      path: withSuffix(path, `-${one}`),
      format,
      eye: one,
    }));
  });
  const taken = new Set<string>();
  for (const { path, format } of targets) {
    const file = isVideoFormat(format) ? path : framePath(path, start);
    if (taken.has(resolve(file))) throw new Refusal(`Two outputs are named "${path}". Give each its own name.`);
    taken.add(resolve(file));
    await permit?.(file);
    // Why it could not be made comes out in the check.
    if (!isVideoFormat(format)) await mkdir(dirname(file), { recursive: true }).catch(() => undefined);
    await checkWritable(file).catch((error: unknown) => Promise.reject(new Refusal(messageOf(error))));
  }
  return targets;
}
