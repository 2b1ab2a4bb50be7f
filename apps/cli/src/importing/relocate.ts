import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** A search below the data folder gives up after this many folders. */
const MOST_FOLDERS = 20_000;

function entriesOf(folder: string) {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** A pattern for a series exists if any file fits it. */
function exists(path: string): boolean {
  if (!basename(path).includes('*')) return existsSync(path);
  const literals = basename(path).split('*');
  const pattern = new RegExp(`^${literals.map((text) => text.replace(/\W/g, '\\$&')).join('.*')}$`);
  return entriesOf(dirname(path)).some(({ name }) => pattern.test(name));
}

/** The shallowest first. Links are not followed, as they can loop. */
function foldersUnder(root: string): string[] {
  const folders = [root];
  for (let i = 0; i < folders.length && folders.length < MOST_FOLDERS; i++) {
    const inner = entriesOf(folders[i]).filter((entry) => entry.isDirectory() && !entry.name.startsWith('.'));
    for (const { name } of inner) folders.push(join(folders[i], name));
  }
  return folders;
}

/**
 * Gives a function that lists where a file may be now: where it was, or else those places that keep the most of its
 * path, anywhere under `dataFolder` or else just under `nearFolder`.
 */
export function relocator(nearFolder: string, dataFolder: string | undefined): (path: string) => string[] {
  let dataFolders: string[] | undefined;
  return (path) => {
    if (exists(path)) return [path];
    dataFolders ??= dataFolder === undefined ? [] : foldersUnder(dataFolder);
    // The path may come from another system.
    const steps = path.split(/[/\\]/).filter((step) => step !== '' && step !== '..');
    for (const folders of [dataFolders, [nearFolder]]) {
      for (let first = 0; first < steps.length; first++) {
        const found = folders.map((folder) => join(folder, ...steps.slice(first))).filter(exists);
        if (found.length > 0) return found;
      }
    }
    return [];
  };
}
