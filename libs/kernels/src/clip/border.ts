import type { Reals } from '@meshwire/mesh';
import { IntList, Rings } from './rings.js';

/** How far from parallel, or from one plane, two loops may be and still bound one face. */
const FLATNESS = 1e-4;

/** The border of a set of polygons: their edges, less those that two of them share. */
export class Border {
  private readonly from = new IntList();
  private readonly to = new IntList();
  private readonly path = new IntList();
  private readonly loops = new Rings();

  addRing(nodes: Int32Array, start: number, size: number): void {
    const { from, to } = this;
    for (let i = start, a = nodes[start + size - 1]; i < start + size; a = nodes[i++]) {
      let twin = from.indexOf(nodes[i]);
      while (twin >= 0 && to.items[twin] !== a) twin = from.indexOf(nodes[i], twin + 1);
      if (twin >= 0) this.take(twin);
      else {
        from.push(a);
        to.push(nodes[i]);
      }
    }
  }

  /**
   * Empties the border into loops, which run as the polygons did. The next call overwrites them.
   * @param skipped non-zero for the nodes to leave out
   */
  trace(skipped?: Uint8Array): Rings {
    const { from, path, loops } = this;
    loops.clear();
    while (from.length > 0) {
      path.length = 0;
      path.push(from.items[0]);
      for (let edge = 0; edge >= 0; edge = from.indexOf(path.items[path.length - 1])) {
        const node = this.take(edge);
        const visit = path.indexOf(node);
        if (visit < 0) {
          path.push(node);
          continue;
        }
        for (let i = visit; i < path.length; i++) if (!skipped?.[path.items[i]]) loops.add(path.items[i]);
        loops.close();
        path.length = visit + 1;
      }
    }
    return loops;
  }

  /** Removes an edge, and returns its end. */
  private take(edge: number): number {
    const { from, to } = this;
    const end = to.items[edge];
    from.items[edge] = from.items[--from.length];
    to.items[edge] = to.items[--to.length];
    return end;
  }
}

/** Whether there are just two loops, of which one is a hole in the other. */
export function hasHole(loops: Rings, points: Reals, mustBeFlat: boolean): boolean {
  if (loops.count !== 2) return false;
  let agreement = 0;
  let area = 0;
  let lift = 0;
  let gap = 0;
  for (let axis = 0; axis < 3; axis++) {
    const normal = loops.normal(0, points, axis);
    const step = points[3 * loops.at(1, 0) + axis] - points[3 * loops.at(0, 0) + axis];
    agreement += normal * loops.normal(1, points, axis);
    area += normal * normal;
    lift += normal * step;
    gap += step * step;
  }
  return agreement < 0 && (!mustBeFlat || Math.abs(lift) <= FLATNESS * Math.sqrt(area * gap));
}

/** The place of the loop's last node along a direction that no mesh is aligned with, or with -1 its first. */
function extreme(loops: Rings, loop: number, points: Reals, way: number): number {
  let best = 0;
  for (let i = 0, most = -Infinity; i < loops.size(loop); i++) {
    const at = 3 * loops.at(loop, i);
    const reach = way * (0.7549 * points[at] + 0.5698 * points[at + 1] + 0.3247 * points[at + 2]);
    if (reach <= most) continue;
    most = reach;
    best = i;
  }
  return best;
}

/** Makes two polygons of a loop and its hole. Only positions count, so both zones at a face do alike. */
export function bridgeHole(loops: Rings, points: Reals, out: Rings): void {
  for (let way = -1; way <= 1; way += 2) {
    for (let loop = 0; loop < 2; loop++) {
      const first = extreme(loops, loop, points, loop === 0 ? way : -way);
      const last = extreme(loops, loop, points, loop === 0 ? -way : way);
      for (let i = first; i <= (last < first ? last + loops.size(loop) : last); i++) out.add(loops.at(loop, i));
    }
    out.close();
  }
}
