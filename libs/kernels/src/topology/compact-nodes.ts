import { type Context, defineJob, I32, type Mesh, type Reals } from '@meshwire/mesh';
import { LIGHT_PART } from '../basics/parts.js';
import { allocatePoints, NodeReader } from './node-reader.js';

/** Where each part's output starts, given their sizes. The last entry is the total. */
export function startsOf(sizes: readonly number[]): number[] {
  const starts = [0];
  for (const size of sizes) starts.push(starts[starts.length - 1] + size);
  return starts;
}

const countMarks = defineJob('countMarks', (marks: Uint8Array, { begin, end }) => {
  let count = 0;
  for (let i = begin; i < end; i++) count += marks[i];
  return count;
});

export interface CompactNodes {
  points: Reals;
  /** Each kept node's old number. */
  sources: Int32Array;
  /** By old number, a kept node's new one. The other entries are arbitrary. */
  numbers: Int32Array;
}

const copyMarkedNodes = defineJob(
  'copyMarkedNodes',
  (args: CompactNodes & { mesh: Mesh; marks: Uint8Array; starts: number[] }, { index, begin, end }) => {
    const { marks, points, sources, numbers } = args;
    const reader = new NodeReader(args.mesh);
    for (let node = begin, next = args.starts[index]; node < end; node++) {
      if (marks[node] === 0) continue;
      reader.read(node, points, 3 * next);
      sources[next] = node;
      numbers[node] = next++;
    }
  },
);

/** The nodes that are marked with 1, in their old order. */
export async function compactNodes(mesh: Mesh, marks: Uint8Array, context: Context): Promise<CompactNodes> {
  const starts = startsOf(await context.parallel(countMarks, marks, marks.length, LIGHT_PART));
  const count = starts[starts.length - 1];
  const kept = {
    points: allocatePoints(mesh, count, context),
    sources: context.allocate(I32, count),
    numbers: context.allocate(I32, marks.length),
  };
  await context.parallel(copyMarkedNodes, { ...kept, mesh, marks, starts }, marks.length, LIGHT_PART);
  return kept;
}
