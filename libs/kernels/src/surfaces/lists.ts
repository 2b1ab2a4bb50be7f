import { type Context, I32 } from '@meshwire/mesh';

/** Owner i has the entries from `starts[i]` up to `starts[i + 1]`. */
export interface Lists {
  starts: Int32Array;
  entries: Int32Array;
}

/** @param each is called twice, and must add the same entries both times */
export function listsOf(
  owners: number,
  each: (add: (owner: number, entry: number) => void) => void,
  context: Context,
): Lists {
  const next = context.zeros(I32, owners + 2);
  each((owner) => next[owner + 2]++);
  for (let i = 2; i < next.length; i++) next[i] += next[i - 1];
  const entries = context.allocate(I32, next[owners + 1]);
  each((owner, entry) => (entries[next[owner + 1]++] = entry));
  return { starts: next.subarray(0, owners + 1), entries };
}
