import { realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type { Settings } from '../settings.js';

export interface Places extends Pick<Settings, 'roots' | 'samplesFolder' | 'uploadsFolder' | 'startFolder'> {
  /** The paths that are no folders. */
  files: string[];
}

const statsOf = (path: string) => statSync(path, { throwIfNoEntry: false });

/** What the paths and roots of a command line come to. Given roots take the place of the home and current folders. */
export function placesOf(home: string, givenPaths: readonly string[], givenRoots: readonly string[]): Places {
  const paths = givenPaths.map((path) => resolve(path));
  const folders = paths.filter((path) => statsOf(path)?.isDirectory());
  const files = paths.filter((path) => !folders.includes(path));
  // A file that the user names can be read, even where it is a link to another folder.
  const linked = files.filter(statsOf).map((path) => realpathSync(path));
  const usual = givenRoots.length > 0 ? givenRoots.map((root) => resolve(root)) : [process.cwd(), homedir()];
  const samplesFolder = join(home, 'samples');
  const uploadsFolder = join(home, 'uploads');
  const roots = [
    ...new Set([...folders, ...[...files, ...linked].map(dirname), ...usual, samplesFolder, uploadsFolder]),
  ];
  return { files, roots, samplesFolder, uploadsFolder, startFolder: roots[0] };
}
