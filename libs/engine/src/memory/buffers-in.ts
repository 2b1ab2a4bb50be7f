/** The buffers of all typed arrays that a value holds in objects, arrays, maps and sets. */
export function buffersIn(value: unknown): ArrayBufferLike[] {
  const buffers = new Set<ArrayBufferLike>();
  const seen = new Set([value]);
  for (const item of seen) {
    if (typeof item !== 'object' || item === null) continue;
    if (ArrayBuffer.isView(item)) {
      buffers.add(item.buffer);
      continue;
    }
    const members: Iterable<unknown> = item instanceof Map || item instanceof Set ? item.values() : Object.values(item);
    for (const member of members) if (typeof member === 'object') seen.add(member);
  }
  return [...buffers];
}
