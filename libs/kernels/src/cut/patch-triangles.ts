import { type Part, Shape } from '@meshwire/mesh';
import { type Cut, DROPPED } from './cut.js';

// A Buffer searches natively, and many times faster than a typed array.
const bytesOf = (array: Uint8Array) => Buffer.from(array.buffer, array.byteOffset, array.length);

export function isAllTriangles({ shapes }: Cut): boolean {
  return [Shape.point, Shape.line, Shape.quad, Shape.polygon].every((shape) => !bytesOf(shapes).includes(shape));
}

/** Fills each place that is marked `gone` with the last item that is not, and returns how many items are left. */
function fillGaps(marks: Uint8Array, gone: number, move: (from: number, to: number) => void): number {
  const bytes = bytesOf(marks);
  let count = marks.length;
  for (let gap = bytes.indexOf(gone); gap >= 0 && gap < count; gap = bytes.indexOf(gone, gap + 1)) {
    do count--;
    while (count > gap && marks[count] === gone);
    if (count > gap) move(count, gap);
  }
  return count;
}

/**
 * Removes a few dropped triangles and unused nodes in place, by moving the last ones into the gaps.
 * @param spans hold every zone that uses a node which may move
 */
export function patchTriangles(cut: Cut, used: Uint8Array, spans: Part[]): Cut {
  const { from, to, weights, points, shapes, offsets, connectivity, sources } = cut;
  const moved = new Map<number, number>();
  const nodes = fillGaps(used, 0, (last, gap) => {
    moved.set(last, gap);
    for (const array of [from, to, weights]) array[gap] = array[last];
    points.copyWithin(3 * gap, 3 * last, 3 * last + 3);
  });
  for (const { begin, end } of spans) {
    for (let corner = 3 * begin; corner < 3 * end; corner++) {
      if (connectivity[corner] >= nodes) connectivity[corner] = moved.get(connectivity[corner]) ?? -1;
    }
  }
  const zones = fillGaps(shapes, DROPPED, (last, gap) => {
    for (const array of [shapes, sources]) array[gap] = array[last];
    connectivity.copyWithin(3 * gap, 3 * last, 3 * last + 3);
  });
  return {
    from: from.subarray(0, nodes),
    to: to.subarray(0, nodes),
    weights: weights.subarray(0, nodes),
    points: points.subarray(0, 3 * nodes),
    shapes: shapes.subarray(0, zones),
    offsets: offsets.subarray(0, zones + 1),
    connectivity: connectivity.subarray(0, 3 * zones),
    sources: sources.subarray(0, zones),
  };
}
