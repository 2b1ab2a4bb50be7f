import { createHash } from 'node:crypto';
import type { FileStamp } from '@meshwire/dataflow';
import type { FileIdentity } from '@meshwire/mesh';

function digestOf(found: FileIdentity | string[] | undefined): string {
  if (!found) return 'unreadable';
  if (!Array.isArray(found)) return `${found.size} ${found.modified}`;
  // Programs write to a hidden name first, and no series holds one.
  const names = found.filter((name) => !name.startsWith('.'));
  return createHash('sha1').update(names.join('/')).digest('base64');
}

/** Sums up what a look at a file or a folder found. A look that failed has a stamp too. */
export async function stampOf(
  kind: FileStamp['kind'],
  path: string,
  look: Promise<FileIdentity | string[]>,
): Promise<FileStamp> {
  return { kind, path, digest: digestOf(await look.catch(() => undefined)) };
}
