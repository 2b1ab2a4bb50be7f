import { ZONE_PART } from '@meshwire/kernels';
import { type Context, defineJob, F64, I32, type Reals } from '@meshwire/mesh';
import { quickselect } from 'd3-array';

const LEAF = 8;

/** Each span of `order` has its middle point between those before and after it, along the axis in `axes` there. */
interface Tree {
  points: Reals;
  order: Int32Array;
  axes: Int32Array;
}

function widestAxis({ points, order }: Tree, begin: number, end: number): number {
  const widths = [0, 1, 2].map((axis) => {
    let [least, most] = [Infinity, -Infinity];
    for (let i = begin; i < end; i++) {
      least = Math.min(least, points[3 * order[i] + axis]);
      most = Math.max(most, points[3 * order[i] + axis]);
    }
    return most - least;
  });
  return Math.max(0, widths.indexOf(Math.max(...widths)));
}

async function divide(tree: Tree, context: Context): Promise<void> {
  const { points, order, axes } = tree;
  const spans = [[0, order.length]];
  for (let span = spans.pop(); span; span = spans.pop()) {
    const [begin, end] = span;
    if (end - begin <= LEAF) continue;
    const middle = (begin + end) >> 1;
    const axis = (axes[middle] = widestAxis(tree, begin, end));
    const before = (a: number, b: number) => points[3 * a + axis] - points[3 * b + axis] || a - b;
    quickselect(order, middle, begin, end - 1, before as () => number);
    spans.push([begin, middle], [middle + 1, end]);
    if (end - begin > ZONE_PART / 8) await context.checkpoint(1 - end / order.length);
  }
}

function squaredDistance(points: Reals, a: number, b: number): number {
  if (a === b) return Infinity;
  return (
    (points[3 * a] - points[3 * b]) ** 2 +
    (points[3 * a + 1] - points[3 * b + 1]) ** 2 +
    (points[3 * a + 2] - points[3 * b + 2]) ** 2
  );
}

function search(tree: Tree, node: number, begin: number, end: number, best: number): number {
  const { points, order } = tree;
  let least = best;
  if (end - begin <= LEAF) {
    for (let i = begin; i < end; i++) least = Math.min(least, squaredDistance(points, node, order[i]));
    return least;
  }
  const middle = (begin + end) >> 1;
  const gap = points[3 * node + tree.axes[middle]] - points[3 * order[middle] + tree.axes[middle]];
  least = Math.min(least, squaredDistance(points, node, order[middle]));
  least = gap < 0 ? search(tree, node, begin, middle, least) : search(tree, node, middle + 1, end, least);
  if (!(gap * gap < least)) return least;
  return gap < 0 ? search(tree, node, middle + 1, end, least) : search(tree, node, begin, middle, least);
}

const findNearest = defineJob('nearestOthers', ({ tree, out }: { tree: Tree; out: Float64Array }, { begin, end }) => {
  for (let i = begin; i < end; i++)
    out[tree.order[i]] = Math.sqrt(search(tree, tree.order[i], 0, out.length, Infinity));
});

/** How far each point is from the nearest other one. */
export async function nearestDistances(points: Reals, context: Context): Promise<Reals> {
  const count = points.length / 3;
  const tree = { points, order: context.allocate(I32, count), axes: context.allocate(I32, count) };
  for (let node = 0; node < count; node++) tree.order[node] = node;
  await divide(tree, context);
  const out = context.allocate(F64, count);
  await context.parallel(findNearest, { tree, out }, count, ZONE_PART / 4);
  return out;
}
