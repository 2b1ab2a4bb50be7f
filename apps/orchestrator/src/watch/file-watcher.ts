import type { FileStamp } from '@meshwire/dataflow';
import { type FileAccess, stampOf } from '@meshwire/engine';
import { Observable } from 'rxjs';

export const POLL_MILLISECONDS = 1000;

/** The rest after a look is at least this many times as long as the look, so thousands of files cost little. */
const REST_FACTOR = 20;

const keyOf = ({ kind, path }: FileStamp) => `${kind} ${path}`;

/** Tells whether what a stamp was taken of has changed since. */
export type IsOutdated = (stamp: FileStamp) => boolean;

/**
 * Looks at the stamped files and folders now and then. It polls, since the network disks that simulations write to
 * send no events. A file counts as changed once two looks agree, so that one is not read while it is being written.
 */
export function watchFiles(files: Pick<FileAccess, 'file' | 'folder'>, stamps: () => FileStamp[]) {
  return new Observable<IsOutdated>((subscriber) => {
    let before = new Map<string, string>();
    const look = async () => {
      const start = performance.now();
      const known = new Set(stamps());
      const now = new Map<string, string>();
      for (const [key, { kind, path }] of new Map([...known].map((stamp) => [keyOf(stamp), stamp]))) {
        now.set(key, (await stampOf(kind, path, files[kind](path))).digest);
        if (subscriber.closed) return;
      }
      const earlier = before;
      before = now;
      subscriber.next((stamp) => {
        const key = keyOf(stamp);
        const isSettled = stamp.kind === 'folder' || now.get(key) === earlier.get(key);
        return known.has(stamp) && isSettled && now.get(key) !== stamp.digest;
      });
      timer = later(REST_FACTOR * (performance.now() - start));
    };
    const later = (rest = 0) => setTimeout(() => void look(), Math.max(POLL_MILLISECONDS, rest)).unref();
    let timer = later();
    return () => clearTimeout(timer);
  });
}
