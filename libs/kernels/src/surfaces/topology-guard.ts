import { type Context, U8 } from '@meshwire/mesh';
import { listsOf } from './lists.js';

/** For each connected piece: its faces, its nodes − edges + faces, and its nodes where it is no plain sheet. */
const [FACES, EULERIAN, FLAWS, MEASURES] = [0, 1, 2, 3];
const [ON_BORDER, FLAWED] = [1, 2];

/** Sets of nodes that can be joined. Each goes by one of its nodes. */
class Groups {
  readonly parents: Int32Array;

  constructor(count: number) {
    this.parents = new Int32Array(count).map((_, node) => node);
  }

  of(member: number): number {
    const { parents } = this;
    let node = member;
    while (parents[node] !== node) node = parents[node] = parents[parents[node]];
    return node;
  }

  /** False where they were in one already. */
  join(a: number, b: number): boolean {
    const first = this.of(a);
    const second = this.of(b);
    this.parents[second] = first;
    return first !== second;
  }
}

/**
 * The simplifier may pinch a thin neck, close a small hole or drop a small piece. This finds where it has, and locks
 * the nodes there for another try. Within it, a node goes by its first twin.
 */
export class TopologyGuard {
  /** By node: 1 for one that must stay. */
  readonly locks: Uint8Array;
  /** By node: the number of its connected piece. */
  private readonly pieces: Int32Array;
  private pieceCount = 0;
  private readonly borders: Groups;
  private readonly fans: Groups;
  private readonly wanted: Int32Array;
  /** By node, as of the last triangles that were measured. */
  private readonly marks: Uint8Array;
  private readonly firstMarks: Uint8Array;
  /** By piece, as of the last triangles that were checked. */
  private changed: boolean[] = [];
  private lost: boolean[] = [];

  constructor(
    triangles: Uint32Array,
    private readonly twins: Int32Array,
    context: Context,
  ) {
    const joined = new Groups(twins.length);
    for (let i = 0; i < triangles.length; i++) joined.join(twins[triangles[i - (i % 3)]], twins[triangles[i]]);
    this.pieces = new Int32Array(twins.length).fill(-1);
    for (const node of triangles) {
      const root = joined.of(twins[node]);
      if (this.pieces[root] < 0) this.pieces[root] = this.pieceCount++;
      this.pieces[twins[node]] = this.pieces[root];
    }
    this.borders = new Groups(twins.length);
    this.fans = joined;
    this.marks = context.allocate(U8, twins.length);
    this.wanted = this.measure(triangles, context, this.borders);
    this.firstMarks = this.marks.slice();
    this.locks = this.marks.map((_, node) => +(this.marks[twins[node]] === FLAWED));
  }

  /** Whether the triangles have the topology of the first ones. */
  accepts(triangles: Uint32Array, context: Context): boolean {
    const found = this.measure(triangles, context);
    const differs = (at: number) => found[at] !== this.wanted[at];
    this.lost = Array.from({ length: this.pieceCount }, (_, piece) => found[MEASURES * piece + FACES] === 0);
    this.changed = this.lost.map(
      (isLost, piece) => isLost || differs(MEASURES * piece + EULERIAN) || differs(MEASURES * piece + FLAWS),
    );
    return !this.changed.includes(true);
  }

  /** After a refusal, locks the faults that can be placed, in the triangles that were simplified. False for none. */
  lockFaults(before: Uint32Array): boolean {
    const { marks, firstMarks, borders, pieces, lost } = this;
    const isOpen = new Uint8Array(marks.length);
    marks.forEach((mark, node) => mark !== 0 && (isOpen[borders.of(node)] = 1));
    return this.lockAround(
      before,
      (node) =>
        lost[pieces[node]] || marks[node] === FLAWED || (firstMarks[node] === ON_BORDER && !isOpen[borders.of(node)]),
    );
  }

  /** The last resort: locks all of each piece that changed. */
  lockPieces(before: Uint32Array): void {
    this.lockAround(before, () => true);
  }

  private lockAround(triangles: Uint32Array, isSuspect: (node: number) => boolean): boolean {
    const { twins, locks, pieces, changed } = this;
    let isAnyNew = false;
    for (let at = 0; at < triangles.length; at += 3) {
      const a = twins[triangles[at]];
      const b = twins[triangles[at + 1]];
      const c = twins[triangles[at + 2]];
      if (!changed[pieces[a]] || !(isSuspect(a) || isSuspect(b) || isSuspect(c))) continue;
      isAnyNew ||= (locks[a] & locks[b] & locks[c]) === 0;
      locks[a] = locks[b] = locks[c] = 1;
    }
    twins.forEach((twin, node) => (locks[node] |= locks[twin]));
    return isAnyNew;
  }

  private measure(triangles: Uint32Array, context: Context, borders?: Groups): Int32Array {
    const { twins, pieces, marks, fans } = this;
    // For each node, the far edge of each triangle at it, as two entries.
    const { starts, entries } = listsOf(
      twins.length,
      (add) => {
        for (let at = 0; at < triangles.length; at += 3) {
          for (let corner = 0; corner < 3; corner++) {
            add(twins[triangles[at + corner]], twins[triangles[at + ((corner + 1) % 3)]]);
            add(twins[triangles[at + corner]], twins[triangles[at + ((corner + 2) % 3)]]);
          }
        }
      },
      context,
    );
    const uses = new Int32Array(twins.length);
    const found = new Int32Array(MEASURES * this.pieceCount);
    marks.fill(0);
    for (let node = 0; node < twins.length; node++) {
      const [first, last] = [starts[node], starts[node + 1]];
      if (first === last) continue;
      let edges = 0;
      for (let i = first; i < last; i++) {
        if (uses[entries[i]]++ === 0) edges++;
        fans.parents[entries[i]] = entries[i];
      }
      let sheets = edges;
      for (let i = first; i < last; i += 2) sheets -= +fans.join(entries[i], entries[i + 1]);
      const faces = (last - first) / 2;
      let isFlawed = sheets > 1 || (faces === 2 && edges === 2);
      for (let i = first; i < last; i++) {
        if (uses[entries[i]] === 1) {
          marks[node] = ON_BORDER;
          borders?.join(node, entries[i]);
        }
        isFlawed ||= uses[entries[i]] > 2;
        uses[entries[i]] = 0;
      }
      if (isFlawed) marks[node] = FLAWED;
      const at = MEASURES * pieces[node];
      found[at + FACES] += faces;
      // In sixths, since an edge is seen from two nodes and a face from three.
      found[at + EULERIAN] += 6 - 3 * edges + 2 * faces;
      found[at + FLAWS] += +isFlawed;
    }
    return found;
  }
}
