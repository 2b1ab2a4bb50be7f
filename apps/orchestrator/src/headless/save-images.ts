import { readdir } from 'node:fs/promises';
import { basename, dirname, extname } from 'node:path';
import { type PictureRequest, withSuffix } from '@meshwire/dataflow';
import { AsideFile, claimNames } from './save-file.js';

type Eye = PictureRequest['eye'];

export interface ImagePlace {
  path: string;
  /** One for each file. Where there are two, each name gets its eye. */
  eyes: Eye[];
  /** Adds the number after the highest in the folder, and so replaces nothing. */
  family?: boolean;
}

/** The files' names: `wave.png`, `wave-left.png`, or with a number `wave0003-left.png`. */
export function imagePaths({ path, eyes }: ImagePlace, number?: number): string[] {
  const numbered = number === undefined ? '' : String(number).padStart(4, '0');
  return eyes.map((eye) => withSuffix(path, eyes.length > 1 ? `${numbered}-${eye}` : numbered));
}

async function nextInFamily(path: string): Promise<number> {
  const extension = extname(path);
  const stem = basename(path, extension);
  return (await readdir(dirname(path)))
    .filter((name) => name.startsWith(stem) && name.endsWith(extension))
    .map((name) => /^(\d{4,9})(-left|-right)?$/.exec(name.slice(stem.length, -extension.length)))
    .reduce((next, match) => (match ? Math.max(next, Number(match[1]) + 1) : next), 0);
}

/** Saves an image or a stereo pair, and gives the paths. No file is put in place until all are whole. */
export async function saveImages(
  place: ImagePlace,
  fill: (file: AsideFile, eye: Eye) => Promise<void>,
): Promise<string[]> {
  let number = place.family ? await nextInFamily(place.path) : undefined;
  const files: AsideFile[] = [];
  try {
    for (const [i, path] of imagePaths(place, number).entries()) {
      files.push(await AsideFile.open(path));
      await fill(files[i], place.eyes[i]);
    }
    // Another run may have taken the number meanwhile.
    while (number !== undefined && !(await claimNames(imagePaths(place, number)))) number++;
    const paths = imagePaths(place, number);
    for (const [i, file] of files.entries()) await file.commit(place.family ? paths[i] : undefined);
    return paths;
  } finally {
    await Promise.all(files.map((file) => file.discard()));
  }
}
